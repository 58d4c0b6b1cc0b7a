import { pipeline } from '../pipeline.ts';
import type { Chapter } from './exercise.ts';

const FAILURES = pipeline('source=weblogs', 'where status >= 500');
const POOL = pipeline('source=weblogs "connection pool"', "rex field=message '(?<used>\\d+) of 50'");

export const text: Chapter = {
  title: 'Take text apart',
  exercises: [
    {
      id: 'patterns',
      title: 'Find the kinds of message',
      teaching:
        '`patterns` with `method=brain` puts `<*>` in the place of what varies between messages, and gives the result as `patterns_field`.',
      example: pipeline('source=otellogs', 'patterns body method=brain', 'fields body, patterns_field'),
      task: 'Almost every failure has a message of its own. Count the failures by the pattern of their `message` instead.',
      starter: pipeline(FAILURES, 'stats count() by message'),
      hint: 'Put `patterns message method=brain` before `stats`, and group by `patterns_field`.',
      solution: pipeline(FAILURES, 'patterns message method=brain', 'stats count() by patterns_field'),
      finding: 'There are only six kinds, and the three big ones each name what they were waiting for.',
      topics: ['command/patterns'],
    },
    {
      id: 'rex',
      title: 'Extract a field',
      teaching:
        '`rex` looks for a regular expression in a field. Each named group, `(?<name>…)`, becomes a new field. `\\w+` matches a word, and `\\d+` a number.',
      example: pipeline('source=weblogs service=search', "rex field=url 'q=(?<term>\\w+)'", 'fields url, term'),
      task: 'Extract the word after `waiting for` as `cause`. Then count the timeouts by `service` and `cause`.',
      starter: pipeline('source=weblogs timeout', 'fields service, message'),
      hint: "The expression is `'waiting for (?<cause>\\w+)'`. `by` takes several fields, with commas.",
      solution: pipeline(
        'source=weblogs timeout',
        "rex field=message 'waiting for (?<cause>\\w+)'",
        'stats count() by service, cause',
      ),
      named: ['cause'],
      finding: 'A chain: storefront waited for checkout, checkout for inventory, and inventory for the database.',
      topics: ['command/rex', 'command/parse', 'command/grok'],
    },
    {
      id: 'cast',
      title: 'Turn text into numbers',
      teaching: 'What `rex` extracts is text, in which 9 sorts after 10. `cast` gives it another type.',
      example: pipeline(
        'source=weblogs timeout',
        "rex field=message 'after (?<waited>\\d+)ms'",
        'eval waited = cast(waited as int)',
        'stats avg(waited)',
      ),
      task: 'Make `used` a number, and show its maximum in each 5 minutes.',
      starter: pipeline(POOL, 'fields @timestamp, used'),
      hint: 'Use `eval` with `cast(used as int)`, and then `stats max(…)` by a `span`.',
      solution: pipeline(POOL, 'eval used = cast(used as int)', 'stats max(used) by span(@timestamp, 5m)'),
      view: 'chart',
      finding:
        'The pool was full at 14:15, the minute of the first timeout, and stayed full. The release leaked connections.',
      topics: ['function/cast', 'command/convert'],
    },
  ],
};
