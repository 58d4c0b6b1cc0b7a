import { pipeline } from '../pipeline.ts';
import type { Chapter } from './exercise.ts';

export const basics: Chapter = {
  title: 'A first look',
  exercises: [
    {
      id: 'source',
      title: 'Read a dataset',
      teaching:
        'Customers say that the web shop was down, and you are to find out why. A query starts with `source=` and the name of a dataset, which gives all of its rows.',
      example: 'source=employees',
      task: 'The editor reads the wrong dataset. Change it to read `weblogs`, then press Check.',
      starter: 'source=accounts',
      hint: 'Replace the word `accounts`.',
      solution: 'source=weblogs',
      finding: 'Two days of requests, one in each row. The outage is somewhere among these 4,994.',
      topics: ['command/search'],
    },
    {
      id: 'head',
      title: 'Add a command',
      teaching:
        'A pipe, `|`, hands the rows to the next command. `head` keeps the first few. Here those are the first in the file, while a cluster gives any few unless you sort. Line breaks mean nothing, so give each command a line.',
      example: pipeline('source=employees', 'head 3'),
      task: 'Show only the first 5 requests.',
      starter: 'source=weblogs',
      hint: 'After `source=weblogs`, type a pipe, `head` and a number.',
      solution: pipeline('source=weblogs', 'head 5'),
      finding: 'Each request has a time, a service, a status and a message. The other fields can wait.',
      topics: ['command/head'],
    },
    {
      id: 'fields',
      title: 'Choose columns',
      teaching:
        '`fields` keeps the columns that you list. The editor suggests their names as you type, and the `@` of `@timestamp` is part of its name.',
      example: pipeline('source=employees', 'fields name, title'),
      task: 'Show `@timestamp`, `service`, `status` and `message` for every request.',
      starter: 'source=weblogs',
      hint: 'Add `| fields` and the four names, with commas between them.',
      solution: pipeline('source=weblogs', 'fields @timestamp, service, status, message'),
      finding: 'Most have the status 200, which means success. A status of 500 or more means that the shop failed.',
      topics: ['command/fields'],
    },
    {
      id: 'where',
      title: 'Filter rows',
      teaching:
        '`where` keeps the rows for which a condition is true. Compare with `=`, `!=`, `<`, `<=`, `>` and `>=`.',
      example: pipeline('source=employees', 'where age < 30'),
      task: 'Keep these four columns, but only the failures: requests whose `status` is 500 or more.',
      starter: pipeline('source=weblogs', 'fields @timestamp, service, status, message'),
      hint: 'Add a `where` that compares `status` with `>=`.',
      solution: pipeline('source=weblogs', 'fields @timestamp, service, status, message', 'where status >= 500'),
      finding: '253 failures. The editor shows how many rows each stage leaves: click a count to see those rows.',
      topics: ['command/where'],
    },
    {
      id: 'conditions',
      title: 'Combine conditions',
      teaching:
        'Join conditions with `and`, `or` and `not`. Text goes in quotes, because a bare word is the name of a field.',
      example: pipeline('source=employees', "where department = 'Sales' and age > 30"),
      task: 'The complaints were about paying for orders. Keep only the failures of the `checkout` service.',
      starter: pipeline('source=weblogs', 'fields @timestamp, service, status, message', 'where status >= 500'),
      hint: "Add `and` to the condition, and compare `service` with `'checkout'`.",
      solution: pipeline(
        'source=weblogs',
        'fields @timestamp, service, status, message',
        "where status >= 500 and service = 'checkout'",
      ),
      finding: 'The customers were right: checkout failed 67 times, and all but one were timeouts.',
      topics: ['command/where'],
    },
    {
      id: 'sort',
      title: 'Sort',
      teaching:
        '`sort` puts the smallest first, or with `-` the largest. Commands run from top to bottom, so `sort` and then `head` gives a top ten.',
      example: pipeline('source=employees', 'sort - age', 'head 3'),
      task: 'Show these columns for the 10 slowest requests, slowest first.',
      starter: pipeline('source=weblogs', 'fields @timestamp, service, latency_ms'),
      hint: 'Sort by `latency_ms` with a minus sign, and only then take the first 10.',
      solution: pipeline('source=weblogs', 'fields @timestamp, service, latency_ms', 'sort - latency_ms', 'head 10'),
      orderedBy: ['latency_ms'],
      finding:
        'All ten took over five seconds, on the afternoon of 12 March. And they are in storefront, not checkout.',
      topics: ['command/sort', 'command/head'],
    },
  ],
};
