import { pipeline } from '../pipeline.ts';
import type { Chapter } from './exercise.ts';

const FAILURES = pipeline('source=weblogs', 'where status >= 500');
const HEALTH = pipeline('source=weblogs', 'stats count() as requests, count(eval(status >= 500)) as errors by service');

export const counting: Chapter = {
  title: 'Count and compute',
  exercises: [
    {
      id: 'stats',
      title: 'Count by group',
      teaching: '`stats` sums rows up. `count()` alone gives one number, and `by` gives one for each value of a field.',
      example: pipeline('source=employees', 'stats count() by department'),
      task: 'Count the failures of each `service`.',
      starter: FAILURES,
      hint: 'Add `stats count()`, and group it `by` the field.',
      solution: pipeline(FAILURES, 'stats count() by service'),
      view: 'chart',
      finding: 'Three services stand out: inventory, storefront and checkout. The other four barely failed.',
      topics: ['command/stats', 'aggregate/count'],
    },
    {
      id: 'aggregates',
      title: 'Several summaries',
      teaching:
        '`stats` also has `sum`, `avg`, `min`, `max` and more. List several with commas, and name each with `as`.',
      example: pipeline('source=employees', 'stats min(age) as youngest, avg(age) as mean by department'),
      task: 'For each `service`, show the average of `latency_ms` as `typical`, and its maximum as `worst`.',
      starter: 'source=weblogs',
      hint: 'One `stats` does it: `avg(…) as typical`, a comma, the maximum, and then `by`.',
      solution: pipeline('source=weblogs', 'stats avg(latency_ms) as typical, max(latency_ms) as worst by service'),
      named: ['typical', 'worst'],
      finding: 'Inventory averages 303 ms, and once took 2,680. The same three services have the worst times.',
      topics: ['command/stats', 'aggregate/avg', 'aggregate/max'],
    },
    {
      id: 'eval',
      title: 'Compute a field',
      teaching:
        '`eval` adds a field. Put spaces around `*` and `-`, which can also be part of a name. Dividing whole numbers drops the fraction, so bring in a decimal such as `100.0` first.',
      example: pipeline('source=accounts', 'eval thousands = round(balance / 1000.0, 2)'),
      task: 'This query counts requests and errors. Add `percent`: the errors as a percentage of the requests, rounded to 1 decimal place.',
      starter: HEALTH,
      hint: 'The percentage is `100.0 * errors / requests`. Put it inside `round(…, 1)`.',
      solution: pipeline(HEALTH, 'eval percent = round(100.0 * errors / requests, 1)'),
      named: ['percent'],
      finding: 'Over one in ten requests to checkout and inventory failed, and that is across two whole days.',
      topics: ['command/eval', 'function/round'],
    },
    {
      id: 'distinct',
      title: 'Count distinct values',
      teaching:
        'One customer can fail many times. `distinct_count`, or `dc` for short, counts each value once. Like most aggregates, it skips nulls.',
      example: pipeline('source=employees', 'stats dc(title)'),
      task: 'How many different signed-in customers (`user_id`) met a failure?',
      starter: FAILURES,
      hint: 'Use `stats` with `dc`, and no `by`.',
      solution: pipeline(FAILURES, 'stats dc(user_id)'),
      finding: '115 customers. That number will go in the report.',
      topics: ['aggregate/distinct_count'],
    },
    {
      id: 'top',
      title: 'The commonest values',
      teaching: '`top` counts, sorts and cuts in one step. `rare` does the same for the least common values.',
      example: pipeline('source=employees', 'top 2 department'),
      task: 'Was it an attack? Show the 3 busiest values of `client_ip` with their counts, busiest first.',
      starter: 'source=weblogs',
      hint: '`top` takes a number and then a field.',
      solution: pipeline('source=weblogs', 'top 3 client_ip'),
      orderedBy: ['count'],
      finding: 'A suspect: 203.0.113.77 made over three times as many requests as anyone else.',
      topics: ['command/top', 'command/rare'],
    },
  ],
};
