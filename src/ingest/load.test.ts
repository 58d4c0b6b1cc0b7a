import { describe, expect, test } from 'vitest';
import { columnsOf, failure, inChunks } from '../../test/loading.ts';
import { loadTable } from './load.ts';

const load = async (source, properties, extra) =>
  columnsOf(await loadTable(source, { mapping: properties && { mappings: { properties, ...extra } } }));

const column = (...values) => values.map((value) => `{"x":${value}}`).join('\n');

test.each([
  ['an array', '[{"a":1},\n {"a":2}]'],
  ['lines', '{"a":1}\r\n\r\n{"a":2}\n'],
  ['objects side by side', '{\n"a": 1\n}{"a":2}'],
  ['a byte order mark', '\ufeff[{"a":1},{"a":2}]'],
  ['joined files with byte order marks', '\ufeff{"a":1}\n\ufeff{"a":2}'],
  ['a Blob', new Blob(['{"a":1}{"a":2}'])],
])('reads %s', async (_, source) => expect(await load(source)).toEqual({ 'a:bigint': [1, 2] }));

test.each(['', ' \n', '[]'])('%j is an empty dataset', async (source) => {
  expect(await loadTable(source)).toMatchObject({ rowCount: 0, fields: [] });
});

test.each([
  [['1', '-70000', 'null'], 'bigint', [1, -70000, null]],
  [['1', '2.5', '1e3'], 'double', [1, 2.5, 1000]],
  [['1.0'], 'double', [1]],
  [['-9223372036854775808', '1'], 'bigint', [-(2n ** 63n), 1]],
  [['18446744073709551615', '1'], 'string', ['18446744073709551615', '1']],
  [['9007199254740993', '0.5'], 'string', ['9007199254740993', '0.5']],
  [['1.50', 'true', '"n/a"', '{"b":1}'], 'string', ['1.50', 'true', 'n/a', '{"b":1}']],
  [['"00501"', '""'], 'string', ['00501', '']],
  [['true', 'false'], 'boolean', [true, false]],
  [['"2024-02-29"', '"2024-03-01 10:00:00-01:30"'], 'timestamp', ['2024-02-29 00:00:00', '2024-03-01 11:30:00']],
  [['"9999-12-31T23:59:59.999999999Z"'], 'timestamp', ['9999-12-31 23:59:59.999999999']],
  [['"2024-03-01"', '"2023-02-29"'], 'string', ['2024-03-01', '2023-02-29']],
  [['[1,[2.5,null]]', '3', '[]'], 'double', [[1, [2.5, null]], 3, []]],
  [['["2024-03-01T10:00Z"]'], 'timestamp', [['2024-03-01 10:00:00']]],
])('%j is %s', async (values, type, expected) => {
  expect((await load(column(...values)))[`x:${type}`]).toEqual(expected);
});

test('objects become structs and members, and a dotted key is a member', async () => {
  expect(await load('{"a":{"b":1,"c":{}}}{"a.b":2}{"a":[{"b":3},{"b":4,"d":true}]}{}')).toEqual({
    'a:struct': [{ b: 1, c: {} }, { b: 2 }, [{ b: 3 }, { b: 4, d: true }], null],
    'a.b:bigint': [1, 2, 3, null],
    'a.c:struct': [{}, null, null, null],
    'a.d:boolean': [null, null, null, null],
  });
});

test('__proto__ is only a key', async () => {
  const fields = await load('{"a":{"__proto__":{"polluted":1}},"b":[{"__proto__":2}]}');
  expect(JSON.stringify([fields['a:struct'], fields['b:struct']])).toBe(
    '[[{"__proto__":{"polluted":1}}],[[{"__proto__":2}]]]',
  );
  expect({}.polluted).toBeUndefined();
});

test('rare fields, and text that seldom repeats, read back', async () => {
  const rows = Array.from({ length: 140_000 }, (_, i) => ({
    text: i % 1000 === 0 ? `ñ${i}` : i === 5 ? 'x'.repeat(70_000) : `row ${i}`,
    ...(i % 9999 === 1 && { rare: i % 2 ? [i] : i }),
  }));
  const fields = await load(JSON.stringify(rows));
  expect(fields['text:string']).toEqual(rows.map((row) => row.text));
  expect(fields['rare:bigint']).toEqual(rows.map((row) => row.rare ?? null));
});

test('elements that are not objects go into a field called value', async () => {
  expect(await load('[1,[2],null]')).toEqual({ 'value:bigint': [1, [2], null] });
});

test.each([
  ['objects', `${'{"a":'.repeat(102)}1${'}'.repeat(102)}`, 'at most 100 deep'],
  ['arrays', `{"a":${'['.repeat(100_000)}`, 'at most 100 deep'],
  [
    'fields',
    JSON.stringify(Object.fromEntries(Array.from({ length: 10_001 }, (_, i) => [`f${i}`, 1]))),
    '10,000 fields',
  ],
  ['rows', '{}'.repeat(10_000_001), '10,000,000 rows'],
])('too many %s is a LIMIT', async (_, text, limit) => {
  expect(await failure(loadTable(text))).toMatch(new RegExp(`^LIMIT: .*${limit}`));
});

describe('a mapping', () => {
  test.each([
    [{ type: 'integer' }, ['"7"', '2.9'], 'int', [7, 2]],
    [{ type: 'float' }, ['0.1', '16777217'], 'float', [0.1, 16777216]],
    [{ type: 'keyword' }, ['1.50', '"2024-01-01"'], 'string', ['1.50', '2024-01-01']],
    [{ type: 'boolean' }, ['"true"', '""'], 'boolean', [true, false]],
    [{ type: 'date' }, ['86400001', '"1969-12-31"'], 'timestamp', ['1970-01-02 00:00:00.001', '1969-12-31 00:00:00']],
    [{ type: 'date', format: 'epoch_second' }, ['"60"'], 'timestamp', ['1970-01-01 00:01:00']],
    [
      { type: 'date', format: 'dd/MMM/yyyy:HH:mm:ss Z' },
      ['"31/Mar/2024:16:05:00 +0200"'],
      'timestamp',
      ['2024-03-31 14:05:00'],
    ],
    [
      { type: 'date', format: 'basic_week_date||yyyy-DDD' },
      ['"2025W011"', '"2024-060"'],
      'date',
      ['2024-12-30', '2024-02-29'],
    ],
    [
      { type: 'date', format: 'strict_t_time||hh:mm a' },
      ['"T14:05:00.5Z"', '"12:30 AM"'],
      'time',
      ['14:05:00.5', '00:30:00'],
    ],
    [
      { type: 'date_nanos', format: 'epoch_second' },
      ['"60.000000001"'],
      'timestamp',
      ['1970-01-01 00:01:00.000000001'],
    ],
    [{ type: 'object', enabled: false }, ['{"a..b":1,"c":2}'], 'struct', [{ c: 2 }]],
    [{ type: 'ip' }, ['"::FFFF:1.2.3.4"'], 'ip', ['1.2.3.4']],
    [{ type: 'geo_point' }, ['[2,1]', '"1,2"', '{"lat":1,"lon":2}'], 'geo_point', Array(3).fill({ lat: 1, lon: 2 })],
    [{ type: 'geo_point' }, ['"u"'], 'geo_point', [{ lat: 45, lon: 0 }]],
    [{ type: 'nested' }, ['{"a":1}', '[{"a":2}]'], 'array<struct>', [[{ a: 1 }], [{ a: 2 }]]],
    [{ type: 'byte', ignore_malformed: true }, ['128', '"x"', '5'], 'tinyint', [null, null, 5]],
  ])('%j', async (x, values, type, expected) => {
    expect((await load(column(...values), { x }))[`x:${type}`]).toEqual(expected);
  });

  test('adds its own fields and aliases, and hides those that PPL ignores', async () => {
    const properties = { 'o.k': { type: 'long' }, v: { type: 'knn_vector' }, b: { type: 'alias', path: 'a' } };
    expect(await load('{"v":[1],"a":1}', properties)).toEqual({
      'a:bigint': [1],
      'o:struct': [null],
      'o.k:bigint': [null],
      'b:bigint': [1],
    });
  });

  test('with dynamic: false leaves other fields out', async () => {
    expect(await load('{"a":1,"b":2}', { a: { type: 'long' } }, { dynamic: false })).toEqual({ 'a:bigint': [1] });
  });

  test('refuses a value of another type, naming its row', async () => {
    expect(await failure(load(column('1', '"two"'), { x: { type: 'long' } }))).toBe(
      'DATA: The mapping makes x a field of type long, but it holds "two" (row 2).',
    );
  });

  test('must be an index definition', async () => {
    expect(await failure(loadTable('', { mapping: { x: 'long' } }))).toContain('DATA: The mapping must be an index');
  });
});

test('a long file whose rows get shorter and whose fields come and go reads back', async () => {
  const rows = Array.from({ length: 90_000 }, (_, i) => ({
    n: i,
    ...(i < 30_000 ? { early: `${'x'.repeat(100)}${i}` } : { late: i / 2 }),
  }));
  const columns = await load(new Blob([rows.map((row) => JSON.stringify(row)).join('\n')]));
  expect(Object.values(columns)).toEqual(['n', 'early', 'late'].map((name) => rows.map((row) => row[name] ?? null)));
});

test('many short texts in arrays stay apart, and so do those that differ in one byte', async () => {
  const tags = Array.from({ length: 20_000 }, (_, i) => ['', 'é', 'Aa', 'BB'][i % 4] + (i >> 3).toString(36));
  expect(Object.values(await load(JSON.stringify({ id: 1, tags })))).toEqual([[1], [tags]]);
});

test('texts that wait for their codes survive repeated keys, other kinds of value, broken lines and cuts', async () => {
  const oddities = [
    (text) => [`{"x":"lost","x":"${text}"}`, text],
    (text) => [`{"x":"${text}","x":null}`, null],
    (text) => [`{"x":"${text}","x":1.5}`, '1.5'],
    (text) => [`{"x":"é${text}"}`, `é${text}`],
    (text) => [`{"x":"${text.repeat(40)}"}`, text.repeat(40)],
    (text) => [`{"x":"${text}",?}`, undefined],
    () => ['{}', null],
  ];
  const lines = Array.from({ length: 30_000 }, (_, row) => {
    const text = `v${row % 9000}`;
    return oddities[row % 173]?.(text) ?? [`{"x":"${text}"}`, text];
  });
  const values = lines.map(([, value]) => value).filter((value) => value !== undefined);
  // Past the first megabyte, which is read in one piece.
  const file = lines.map(([line]) => line.padEnd(60)).join('\n');
  expect(await load(inChunks(file, 4999))).toEqual({ 'x:string': values });
});

test('escapes are undone in short and long texts, which are one with the same text spelt otherwise', async () => {
  const spellings = [String.raw`a\"\\\/\b\f\n\r\tz`, String.raw`\u0061\"`, String.raw`a\"`, String.raw`é\n`, '\\\\'];
  const long = [16_381, 16_382, 16_383, 16_384].map((length) => `${'x'.repeat(length)}\\n`);
  const cells = [...spellings, ...long].map((text) => `"${text}"`);
  const table = await loadTable(column(...cells));
  expect(columnsOf(table)).toEqual({ 'x:string': cells.map((cell) => JSON.parse(cell)) });
  expect(table.fields[0].column.codes[1]).toBe(table.fields[0].column.codes[2]);
});

test('a long file loads although its stream never reports the end', async () => {
  const bytes = new TextEncoder().encode(`{"x":1}${' '.repeat(5_000_000)}{"x":2}`);
  const file = new Blob([bytes]);
  file.stream = () => new ReadableStream({ type: 'bytes', start: (controller) => controller.enqueue(bytes) });
  expect(await load(file)).toEqual({ 'x:bigint': [1, 2] });
});
