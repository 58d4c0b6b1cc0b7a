import { pipeline } from '../pipeline.ts';
import type { Chapter } from './exercise.ts';

const FAILURES = pipeline('source=weblogs', 'where status >= 500');
const INVENTORY = pipeline('source=services', "where service = 'inventory'");
const LATER_ORDERS = pipeline('source=weblogs', "where status = 201 and @timestamp >= '2025-03-12 15:40:00'");

export const joins: Chapter = {
  title: 'Combine datasets',
  exercises: [
    {
      id: 'lookup',
      title: 'Look values up',
      teaching:
        'The dataset `services` has the `team` and `owner` of each `service`. `lookup` finds the row of another dataset with the same key, and adds its fields.',
      example: pipeline('source=weblogs', 'lookup services service append owner', 'fields url, owner'),
      task: 'Count the failures of each `team`.',
      starter: FAILURES,
      hint: 'Append `team` from `services`, and then use `stats`.',
      solution: pipeline(FAILURES, 'lookup services service append team', 'stats count() by team'),
      finding: 'One release by the Warehouse team caused trouble for two other teams.',
      topics: ['command/lookup'],
    },
    {
      id: 'join',
      title: 'Join',
      teaching:
        '`join` pairs rows on any condition, and keeps the fields of both. `left=` and `right=` name the two sides. The other dataset comes last.',
      example: pipeline(
        'source=travelers',
        'join left=t right=a on t.nearestAirport = a.airport airports',
        'fields name, city',
      ),
      task: "Who knows this service best? Find its `owner` in `employees`, and show that person's `name` and `title`.",
      starter: INVENTORY,
      hint: 'With `left=s right=e`, the condition is `s.owner = e.name`.',
      solution: pipeline(INVENTORY, 'join left=s right=e on s.owner = e.name employees', 'fields name, title'),
      finding: 'Luca owns inventory, and is the one to ask about the leak.',
      topics: ['command/join'],
    },
    {
      id: 'subsearch',
      title: 'A query inside a query',
      teaching:
        'A subsearch is a query in square brackets. After `in`, its one column is the list of values to accept.',
      example: pipeline('source=employees', 'where name in [ source=services | fields owner ]'),
      task: 'This counts the customers who ordered after the rollback. Count only those who had met a 504 from `checkout`.',
      starter: pipeline(LATER_ORDERS, 'stats dc(user_id)'),
      hint: 'Before `stats`, add `where user_id in [ … ]`. Inside, filter `weblogs` and end with `fields user_id`.',
      solution: pipeline(
        LATER_ORDERS,
        "where user_id in [ source=weblogs | where service = 'checkout' and status = 504 | fields user_id ]",
        'stats dc(user_id)',
      ),
      finding: 'Of the 46 customers whom checkout turned away, only 12 came back and ordered that day.',
      topics: ['command/where'],
    },
  ],
};
