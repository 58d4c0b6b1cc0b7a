import { pipeline } from '../pipeline.ts';
import type { Chapter } from './exercise.ts';

const OWNER = pipeline('source=employees', "where name = 'Luca'");
const CALLERS = "graphLookup services start='inventory' edge=service-->calls maxDepth=5 supportArray=true as callers";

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
      id: 'expand',
      title: 'From an array to rows',
      teaching:
        'This walk finds every service that calls inventory, directly or not. `expand` makes a row of each element of an array, and a dot reaches inside an object.',
      example: pipeline(
        "graphLookup employees start='Mei' edge=name-->reportsTo as staff",
        'expand staff as person',
        'fields person.title',
      ),
      task: 'What else was at risk? List the `service` of each caller, one in a row.',
      starter: CALLERS,
      hint: 'Add `expand callers as caller`, and keep only `caller.service`.',
      solution: pipeline(CALLERS, 'expand callers as caller', 'fields caller.service'),
      finding:
        'Kiosk and restocking depend on inventory too, and they write nothing to these logs. They need checking.',
      topics: ['command/expand', 'command/graphLookup'],
    },
  ],
};
