import { expect, test } from 'vitest';
import { READ_OPTIONS } from '../ingest/read-options.ts';
import { createEngine } from './index.ts';

async function rowsOf(data, options) {
  const engine = createEngine();
  await engine.load('t', data, options);
  return (await engine.query({ query: 'source=t' })).datarows;
}

const CASES = {
  mapping: ['{"a":"1"}', { mapping: { properties: { a: { type: 'integer' } } } }, [[1]]],
  recordPath: ['{"a":[{"x":1}],"b":[{"y":2}]}', { recordPath: ['b'] }, [[2]]],
  types: ['{"constructor":"1"}', { types: { constructor: 'bigint' } }, [[1]]],
  unfitAsNull: ['{"a":"1"}{"a":"x"}', { types: { a: 'bigint' }, unfitAsNull: true }, [[1], [null]]],
  dateOrder: ['a,b\n03/04/2024,1', { dateOrder: 'dayFirst' }, [['2024-04-03 00:00:00', 1]]],
  decimalMark: ['a;b\n1,234;1', { decimalMark: ',' }, [[1.234, 1]]],
  encoding: [Uint8Array.of(0x93, 0xfa), { encoding: 'shift_jis' }, [['日']]],
};

test.each(Object.keys(READ_OPTIONS))('load takes the read option %s', async (name) => {
  const [data, options, rows] = CASES[name];
  expect(await rowsOf(data, options)).toEqual(rows);
});

test('a wrong read option is named, and a null or unknown one is left out', async () => {
  await expect(rowsOf('{"a":1}', { dateOrder: 'dmy' })).rejects.toMatchObject({
    code: 'ARGUMENT',
    message: 'The read option dateOrder must be "dayFirst" or "monthFirst".',
  });
  expect(await rowsOf('{"a":1}', { mapping: null, encoding: null, checkpoint: 5 })).toEqual([[1]]);
  expect(await rowsOf('{"a":1}', null)).toEqual([[1]]);
});
