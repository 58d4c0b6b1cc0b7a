import { expect, test } from 'vitest';
import { stringify } from '../common/json.ts';
import { aggregates } from '../engine/aggregates/registry.ts';
import { functions } from '../engine/builtins/functions.ts';
import { commands } from '../engine/commands/registry.ts';
import { createEngine } from '../library/index.ts';
import { referencePages } from '../services/reference.ts';
import { findPage, searchPages, topicOf } from './reference.ts';
import { samples } from './samples/index.ts';

const pages = structuredClone(referencePages());
const engine = createEngine();
for (const { name, ndjson } of samples) await engine.load(name, ndjson());

test('each entry has a page that its link finds', () => {
  expect(pages).toHaveLength(commands.entries.length + aggregates.entries.length + functions.entries.length);
  for (const page of pages) expect(findPage(pages, topicOf(page))).toBe(page);
});

test.each(pages)('the examples of the $kind $name run as they are shown', async ({ examples }) => {
  expect(examples).not.toEqual([]);
  for (const { query, value } of examples) {
    const { datarows } = await engine.query({ query });
    expect(datarows).not.toEqual([]);
    if (value) expect(stringify(datarows)).toBe(`[[${value}]]`);
  }
});

test.each([
  ['command/table', 'command/fields'],
  ['command/GRAPHLOOKUP', 'command/graphLookup'],
  ['aggregate/dc', 'aggregate/distinct_count'],
  ['command/upper', undefined],
  ['', undefined],
])('the link %s leads to %s', (topic, expected) => {
  const page = findPage(pages, topic);
  expect(page && topicOf(page)).toBe(expected);
});

test.each([
  ['stats', ['command/stats', 'command/eventstats']],
  ['MAX(', ['aggregate/max', 'function/max']],
  ['max function', ['function/max']],
  ['dc', ['aggregate/distinct_count']],
  ['rmunit', ['command/convert']],
  ['maxdepth', ['command/graphLookup']],
  ['moving average', ['command/trendline']],
  ['timechrat', ['command/timechart']],
])('a search for %s starts with %s', (text, first) => {
  expect(searchPages(pages, text).map(topicOf).slice(0, first.length)).toEqual(first);
});

test.each(['zzzzzz', '(['])('a search for %s finds nothing', (text) => expect(searchPages(pages, text)).toEqual([]));
