import { pipeline } from '../pipeline.ts';
import type { Chapter } from './exercise.ts';

const COLUMNS = 'fields @timestamp, message';
const STARTER = pipeline('source=weblogs', COLUMNS);

export const search: Chapter = {
  title: 'Search',
  exercises: [
    {
      id: 'search',
      title: 'Search for a word',
      teaching:
        'A word after the dataset, before any pipe, is searched for in every field, in upper or lower case. The table marks what it finds.',
      example: 'source=weblogs declined',
      task: 'Outages often follow a release. Show these columns for the rows that have the word `deployed`.',
      starter: STARTER,
      hint: 'Put the word on the first line, after `weblogs` and a space.',
      solution: pipeline('source=weblogs deployed', COLUMNS),
      finding: 'Three releases. Inventory 2.4.0 went out at 14:05, ten minutes before the first timeout.',
      topics: ['command/search'],
    },
    {
      id: 'phrases',
      title: 'Search for a phrase',
      teaching: 'Double quotes make a phrase: those words, next to each other and in that order.',
      example: 'source=weblogs "wrong password"',
      task: 'Searching for `connection` also finds some unrelated resets. Find only the phrase `connection pool`.',
      starter: pipeline('source=weblogs connection', COLUMNS),
      hint: 'Put both words inside one pair of double quotes.',
      solution: pipeline('source=weblogs "connection pool"', COLUMNS),
      finding: 'Here are most of those warnings. Four minutes after the release, a pool of connections began to fill.',
      topics: ['command/search', 'function/match_phrase'],
    },
    {
      id: 'search-logic',
      title: 'Combine searches',
      teaching:
        'A search also takes `field=value`, `OR`, `NOT` and brackets. Terms side by side must all match. The best matches come first, unless you sort.',
      example: 'source=weblogs service=payments (declined OR reset)',
      task: 'Show these columns for the rows of the `inventory` service that say `deployed` or `rolled back`, oldest first.',
      starter: STARTER,
      hint: 'Follow `service=inventory` with a word and a phrase in brackets, with `OR` between them. Then sort.',
      solution: pipeline('source=weblogs service=inventory (deployed OR "rolled back")', COLUMNS, 'sort @timestamp'),
      orderedBy: ['@timestamp'],
      finding: 'The release was rolled back at 15:40, just when the timeouts stopped. Now to show how it did the harm.',
      topics: ['command/search'],
    },
  ],
};
