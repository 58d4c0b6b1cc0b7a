import { pipeline } from '../pipeline.ts';
import type { Chapter } from './exercise.ts';

const latencyEach = (width: string): string =>
  pipeline('source=weblogs', `stats avg(latency_ms) as ms by span(@timestamp, ${width}) as time`);

export const anomalies: Chapter = {
  title: 'Catch it next time',
  exercises: [
    {
      id: 'eventstats',
      title: 'Compare with the usual',
      teaching: '`eventstats` computes what `stats` would, but keeps every row and adds the summary to each.',
      example: pipeline('source=employees', 'eventstats avg(age) as mean by department', 'where age > mean'),
      task: 'An alert would have saved an hour. Show `time` and `ms` for the hours in which `ms` is over 3 times its average.',
      starter: latencyEach('1h'),
      hint: 'Add `avg(ms) as usual` with `eventstats`, keep `ms > 3 * usual`, and then choose the two columns.',
      solution: pipeline(latencyEach('1h'), 'eventstats avg(ms) as usual', 'where ms > 3 * usual', 'fields time, ms'),
      finding: 'Just the two hours of the outage. But someone had to choose the 3.',
      topics: ['command/eventstats', 'command/streamstats'],
    },
    {
      id: 'ad',
      title: 'Detect anomalies',
      teaching:
        '`ad` learns what a series usually does, and adds an `anomaly_grade` from 0 to 1. It learns from every field that reaches it, so give it only a time and numbers. A cluster finds the same clear anomalies, with other grades.',
      example: pipeline('source=nyc_taxi', 'fields timestamp, value', "ad time_field='timestamp'"),
      task: 'Run `ad` on this series. Show `time` and `ms` where the grade is above 0.5.',
      starter: latencyEach('15m'),
      hint: "Add `ad time_field='time'`, and then `where` and `fields`.",
      solution: pipeline(latencyEach('15m'), "ad time_field='time'", 'where anomaly_grade > 0.5', 'fields time, ms'),
      finding: 'It flags the quarter of an hour from 14:15, before checkout began to fail.',
      topics: ['command/ad'],
    },
    {
      id: 'report',
      title: 'Write the report',
      teaching: 'Long queries are short ones in a row. Add one stage at a time, and look at the rows after each.',
      example: pipeline(
        'source=weblogs declined',
        'stats count() as declines by service',
        'lookup services service append team',
      ),
      task: 'For each `service` that timed out, show what it waited for as `cause`, the count as `timeouts`, the first time as `began`, and its `owner`. Put the earliest first.',
      starter: 'source=weblogs timeout',
      hint: 'You need `rex`, `stats` by two fields, `lookup` and `sort`, in that order.',
      solution: pipeline(
        'source=weblogs timeout',
        "rex field=message 'waiting for (?<cause>\\w+)'",
        'stats count() as timeouts, min(@timestamp) as began by service, cause',
        'lookup services service append owner',
        'sort began',
      ),
      named: ['cause', 'timeouts', 'began'],
      orderedBy: ['began'],
      finding:
        'Case closed: inventory 2.4.0 leaked database connections, and took checkout and storefront down with it. Now drop a file of your own on the page, and ask it something.',
      topics: ['command/rex', 'command/stats', 'command/lookup'],
    },
  ],
};
