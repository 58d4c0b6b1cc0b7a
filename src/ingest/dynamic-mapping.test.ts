import { expect, test } from 'vitest';
import { loadTable } from './load.ts';
import { describeRisks } from './mapping-risks.ts';

const risksOf = async (values: readonly string[], mapping?: object): Promise<unknown[]> => {
  const { report } = await loadTable(values.map((value) => `{"n":1,"a":${value}}\n`).join(''), { mapping });
  return report.mappingRisks.map(({ kind }) => kind);
};

test.each([
  ['longText', ['"a"', `"${'x'.repeat(257)}"`]],
  ['longText', [`["${'é'.repeat(257)}"]`]],
  ['timeAsText', ['"2025-06-02 00:00:00"']],
  ['timeAsText', ['"25/06/2025"']],
  ['truncated', ['1', '2', '0.5']],
  ['float', ['0.5', '48.8583701']],
  ['float', ['0.5', '16777217']],
  ['absent', ['[]', 'null']],
  ['emptyArray', ['[]', '["a"]']],
  ['refused', ['1', '"n/a"']],
  ['refused', ['true', '1']],
  ['refused', ['"a"', '{"b":1}']],
  ['refused', ['"2025-06-02"', '"soon"']],
  ['refused', ['"2025-06-02T00:00:00Z"', '"2025-06-02 00:00:00"']],
])('a dynamic mapping would give %s for %j', async (kind, values) => expect(await risksOf(values)).toEqual([kind]));

test.each([
  [[`"${'x'.repeat(256)}"`]],
  [['"2025-06-02T00:00:00.123+01:00"', '"2025-06-03"']],
  [['"2025/06/02 10:00:00"']],
  [['1.0', '0.1', '1234.567', '3']],
  [['1', '2.0']],
  [['1', '"7"']],
  [['"a"', '1', 'true']],
])('a dynamic mapping would keep %j', async (values) => expect(await risksOf(values)).toEqual([]));

test('a mapped field is at no risk, nor is what the mapping leaves out', async () => {
  expect(await risksOf(['1', '0.5'], { properties: { a: { type: 'double' } } })).toEqual([]);
  expect(await risksOf(['1', '0.5'], { dynamic: false, properties: { n: { type: 'long' } } })).toEqual([]);
});

test('fields of one kind share a sentence', () => {
  const risks = (['lat', 'lon'] as const).map((field) => ({ field, kind: 'float' }) as const);
  expect(describeRisks(risks)).toEqual(['round lat and lon to about seven digits']);
});
