import { pipeline } from '../pipeline.ts';
import type { Chapter } from './exercise.ts';

const OWNER = pipeline('source=employees', "where name = 'Luca'");
const CALLERS = "graphLookup services start='inventory' edge=service-->calls maxDepth=5 supportArray=true as callers";

const FAILED_HOSTS = pipeline(
  'source=weblogs',
  "where status >= 500 and service = 'inventory'",
  'stats values(host) as hosts by service',
);

export const graphs: Chapter = {
  title: 'Follow links',
  exercises: [
    {
      id: 'graph-lookup',
      title: 'Walk a hierarchy',
      teaching:
        '`graphLookup` joins again and again. `edge=a-->b` leads from a row to those whose `b` equals its `a`. It begins with the rows whose `b` is the `start` value, and takes up to `maxDepth` more steps.',
      example: pipeline(
        'source=employees',
        "where name = 'Ingrid'",
        'graphLookup employees start=name edge=name-->reportsTo maxDepth=5 as staff',
      ),
      task: "The report goes to all of Luca's managers, up to the top. Show one row: the `name` Luca, and the array of those managers.",
      starter: OWNER,
      hint: 'The example walks down. To walk up, start at `reportsTo` and turn the edge around. End with `fields`.',
      solution: pipeline(
        OWNER,
        'graphLookup employees start=reportsTo edge=reportsTo-->name maxDepth=5 as managers',
        'fields name, managers',
      ),
      view: 'graph',
      finding: 'Mei, Ingrid, Kenji and Marisol. The Graph tab draws the walk.',
      topics: ['command/graphLookup'],
    },
    {
      id: 'array-length',
      title: 'Count what a walk found',
      teaching:
        'This walk finds every service that calls inventory, directly or not. It needs `supportArray`, because `calls` holds lists. `array_length` counts the elements of an array.',
      example: pipeline(
        "graphLookup employees start='Mei' edge=name-->reportsTo as staff",
        'eval size = array_length(staff)',
      ),
      task: 'How many services were at risk? Show only their number.',
      starter: CALLERS,
      hint: 'Compute `array_length(callers)` with `eval`, and keep only that field.',
      solution: pipeline(CALLERS, 'eval at_risk = array_length(callers)', 'fields at_risk'),
      finding:
        'Four. Kiosk and restocking depend on inventory too, and they write nothing to these logs. They need checking.',
      topics: ['function/array_length', 'command/graphLookup'],
    },
    {
      id: 'expand',
      title: 'From an array to rows',
      teaching:
        '`values` gathers the distinct values of a group into an array, and `expand` makes a row of each element.',
      example: pipeline(
        'source=employees',
        "where name = 'Ingrid'",
        "eval words = split(title, ' ')",
        'expand words as word',
        'fields word',
      ),
      task: 'Was one machine to blame? Show the `service` and each `host` that failed, one host in a row.',
      starter: FAILED_HOSTS,
      hint: 'Add `expand hosts as host`.',
      solution: pipeline(FAILED_HOSTS, 'expand hosts as host'),
      named: ['host'],
      finding: 'All three hosts of inventory failed, so the fault was in the service and not in a machine.',
      topics: ['command/expand', 'aggregate/values'],
    },
  ],
};
