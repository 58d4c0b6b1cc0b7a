import { pipeline } from '../pipeline.ts';
import type { Chapter } from './exercise.ts';

const FAILURES = pipeline('source=weblogs', 'where status >= 500');
const SUSPECT = pipeline('source=weblogs', "where client_ip = '203.0.113.77'");
const OUTAGES = pipeline(
  'source=weblogs',
  'where status >= 503',
  'stats min(@timestamp) as began, max(@timestamp) as ended by service',
);

export const time: Chapter = {
  title: 'Time',
  exercises: [
    {
      id: 'span',
      title: 'Group by time',
      teaching:
        'After `by`, `span` groups times into buckets. Its width is a number and a unit: `30s`, `15m`, `1h` or `1d`.',
      example: pipeline('source=weblogs', 'stats sum(bytes) by span(@timestamp, 1d)'),
      task: 'When did it happen? Count the failures in each hour.',
      starter: FAILURES,
      hint: 'Use `stats count() by span(…)`, with `@timestamp` and a width of one hour.',
      solution: pipeline(FAILURES, 'stats count() by span(@timestamp, 1h)'),
      view: 'chart',
      finding: 'One spike: 223 of the 253 failures came between 14:00 and 16:00 on 12 March.',
      topics: ['command/stats'],
    },
    {
      id: 'first-and-last',
      title: 'First and last',
      teaching: 'Times compare like numbers, so `min` gives the earliest and `max` the latest.',
      example: pipeline('source=weblogs', 'stats max(@timestamp) as last_seen by host'),
      task: 'Does the busy client have an alibi? Show the time of its first request as `arrived`, and of its last as `departed`.',
      starter: SUSPECT,
      hint: 'Take `min` and `max` of `@timestamp` in one `stats`.',
      solution: pipeline(SUSPECT, 'stats min(@timestamp) as arrived, max(@timestamp) as departed'),
      named: ['arrived', 'departed'],
      finding: 'It came at 03:00 and was gone by 03:45, ten hours before the spike. A scraper, but not the cause.',
      topics: ['aggregate/min', 'aggregate/max'],
    },
    {
      id: 'time-range',
      title: 'Filter by time',
      teaching: "Compare a time with text of the form `'2025-03-11 09:30:00'`. Times are in UTC.",
      example: pipeline('source=weblogs', "where @timestamp < '2025-03-11 01:00:00'"),
      task: 'Count by `level` only the requests from 14:00 up to 16:00 on 12 March 2025.',
      starter: pipeline('source=weblogs', 'stats count() by level'),
      hint: 'Put a `where` with two comparisons before `stats`. After it, `@timestamp` is gone.',
      solution: pipeline(
        'source=weblogs',
        "where @timestamp >= '2025-03-12 14:00:00' and @timestamp < '2025-03-12 16:00:00'",
        'stats count() by level',
      ),
      finding: 'Nearly half were errors. There are 26 warnings too, which will be worth reading.',
      topics: ['command/where'],
    },
    {
      id: 'timechart',
      title: 'Chart over time',
      teaching: '`timechart` is `stats` by a span of `@timestamp`. With `by`, each value gets a line in the Chart tab.',
      example: pipeline('source=weblogs', 'timechart span=6h avg(bytes) by method'),
      task: 'The timeouts have the status 503 or 504. Count them in each 15 minutes, for each `service`.',
      starter: pipeline('source=weblogs', 'where status >= 503'),
      hint: 'Write `timechart`, `span=15m`, the aggregate, and then `by`.',
      solution: pipeline('source=weblogs', 'where status >= 503', 'timechart span=15m count() by service'),
      view: 'chart',
      finding: 'They did not fail together. Inventory went first, then checkout, then storefront.',
      topics: ['command/timechart'],
    },
    {
      id: 'durations',
      title: 'Measure a duration',
      teaching: '`timestampdiff` counts the whole units from one time to another. The unit is a bare word.',
      example: pipeline('source=weblogs', "eval hours = timestampdiff(HOUR, '2025-03-11 00:00:00', @timestamp)"),
      task: 'Add `minutes`: how long each service was timing out. Put the longest first.',
      starter: OUTAGES,
      hint: 'Use `eval` with `timestampdiff(MINUTE, …, …)`, and then `sort`.',
      solution: pipeline(OUTAGES, 'eval minutes = timestampdiff(MINUTE, began, ended)', 'sort - minutes'),
      named: ['minutes'],
      orderedBy: ['minutes'],
      finding: 'Inventory failed for 82 minutes from 14:15, and all three had recovered by 15:40. What happened then?',
      topics: ['function/timestampdiff', 'command/eval'],
    },
  ],
};
