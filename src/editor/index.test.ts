import { CompletionContext } from '@codemirror/autocomplete';
import { ensureSyntaxTree } from '@codemirror/language';
import { EditorState } from '@codemirror/state';
import { expect, test } from 'vitest';
import { assistantForFields } from '../services/assist/field-lists.ts';
import { ppl } from './index.ts';

const datasets = {
  logs: [
    { name: 'status', type: 'integer' },
    { name: 'bytes', type: 'bigint' },
    { name: '@timestamp', type: 'date' },
    { name: 'message', type: 'text' },
    { name: 'user', type: 'object' },
    { name: 'user.name', type: 'keyword' },
    { name: 'tags', type: 'array' },
    { name: 'extra' },
  ],
};

async function offered(doc, config, explicit = false) {
  const state = EditorState.create({ doc, extensions: ppl(config) });
  const [source] = state.languageDataAt('autocomplete', doc.length);
  const result = await source(new CompletionContext(state, doc.length, explicit));
  return result?.options.map(({ label, detail }) => (detail ? `${label}: ${detail}` : label));
}

test('the editor gets the grammar', () => {
  const state = EditorState.create({ doc: 'source=logs | head', extensions: ppl() });
  expect(ensureSyntaxTree(state, state.doc.length, Infinity).toString()).toContain('HeadCommand');
});

test('completion knows the listed datasets and fields', async () => {
  expect(await offered('source=', { datasets })).toEqual(['logs']);
  expect(await offered('source=logs | fields status, @timestamp, user.name | sort ', { datasets })).toEqual([
    'status: int',
    '@timestamp: timestamp',
    'user.name: keyword',
  ]);
  expect(await offered('source=any | ')).toContain('stats');
});

test('a finished word opens no list, unless one is asked for', async () => {
  expect(await offered('source=logs', { datasets })).toBeUndefined();
  expect(await offered('source=logs', { datasets }, true)).toEqual(['logs']);
});

test.each([
  ['source=logs | where staus > 1', datasets, 'Did you mean status?'],
  ['source=log', datasets, 'Did you mean logs?'],
  [
    "source=logs error earliest=-1d | where match(message, 'x') and extra > 1 | timechart count() by user.name",
    datasets,
  ],
  ['source=logs | flatten user | expand tags | eval n = array_length(array(tags))', datasets],
  ['source=logs | stats sum(extra), max(bytes) by span(@timestamp, 1h) | eval x = 1', datasets],
  ['source=any | where staus > 1', undefined],
  ['source=any | where a >', undefined, 'Something is missing'],
  ['source=any | revers', undefined, 'Did you mean reverse?'],
  ['select a from b', undefined, 'This is SQL'],
])('lint: %s', async (query, lists, message) => {
  const remarks = await assistantForFields(lists).lint(query);
  expect(remarks.map((remark) => remark.message)).toEqual(message ? [expect.stringContaining(message)] : []);
});

test('fields that are not a list are refused by name', () => {
  expect(() => ppl({ datasets: { logs: { status: 'int' } } })).toThrow('The fields of logs must be a list');
});
