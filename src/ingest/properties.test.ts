import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { inChunks, loaded } from '../../test/loading.ts';
import { chunking } from '../../test/small-chunks.ts';
import { PplError } from '../common/errors.ts';

vi.mock('./containers/chunks.ts', async (original) =>
  (await import('../../test/small-chunks.ts')).inSmallChunks(original),
);

const sizes = fc.integer({ min: 1, max: 40 });

function load(data, chunkSize, options) {
  chunking.size = chunkSize;
  return loaded(inChunks(data, chunkSize), options);
}

/** `JSON.parse`'s value as a table holds it: a null member is an absent one, and there is one zero. */
function stored(value) {
  if (Array.isArray(value)) return value.map(stored);
  if (typeof value !== 'object' || value === null) return value === 0 ? 0 : value;
  return new Map(Object.entries(value).flatMap(([key, item]) => (item === null ? [] : [[key, stored(item)]])));
}

/** Where the values of a field differ in type it is text, which must then spell the same value. */
function expectSame(actual, expected) {
  if (typeof actual === 'string' && typeof expected !== 'string') expectSame(JSON.parse(actual), expected);
  else if (typeof actual === 'bigint') expect(Number(actual)).toBe(expected);
  else if (typeof expected !== 'object' || expected === null) expect(actual ?? null).toBe(expected);
  else if (Array.isArray(expected)) {
    expect(actual).toHaveLength(expected.length);
    for (const [index, item] of expected.entries()) expectSame(actual[index], item);
  } else {
    expect([...stored(actual).keys()].sort()).toEqual([...expected.keys()].sort());
    for (const [key, item] of expected) expectSame(actual[key], item);
  }
}

// A dotted key is a path, which has its own test.
const key = fc.oneof(
  fc.constantFrom('a', 'b', '__proto__', 'constructor', ''),
  fc.string({ unit: 'grapheme' }).map((text) => text.replaceAll('.', '')),
);
const { value: anyJson } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.jsonValue({ maxDepth: 0, stringUnit: 'binary' }),
    fc.integer(),
    fc.array(tie('value'), { maxLength: 4 }),
    fc.array(fc.tuple(key, tie('value')), { maxLength: 4 }).map(Object.fromEntries),
  ),
}));

test('any JSON values, split at any boundary, load as JSON.parse reads them', async () => {
  const layouts = fc.constantFrom(
    (rows) => JSON.stringify(rows),
    (rows) => JSON.stringify({ data: rows }, null, '\t'),
    (rows) => rows.map((row) => JSON.stringify(row)).join('\n'),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(anyJson, { minLength: 1, maxLength: 4 }),
      layouts,
      sizes,
      async (values, write, chunkSize) => {
        const { columns } = await load(write(values.map((x, id) => ({ id, x }))), chunkSize);
        const [, actual] = Object.entries(columns).find(([name]) => /^x:\w+$/.test(name));
        expectSame(actual, stored(JSON.parse(JSON.stringify(values))));
      },
    ),
    { seed: 5, numRuns: 600 },
  );
}, 60_000);

test('any text cells, split at any boundary, load as they were written', async () => {
  const cell = fc.string({ unit: fc.constantFrom(...'aé€ ",;\t\r\n1') }).map((text) => `x${text}`);
  const options = fc.tuple(fc.constantFrom(...',;\t|'), fc.constantFrom('\n', '\r\n', '\r'));
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(cell, cell), { minLength: 1 }),
      options,
      sizes,
      async (rows, [separator, end], chunkSize) => {
        const quoted = rows.map((row) => row.map((text) => `"${text.replaceAll('"', '""')}"`));
        const { columns } = await load([['a', 'b'], ...quoted].map((row) => row.join(separator)).join(end), chunkSize);
        expect(columns).toEqual({ 'a:string': rows.map(([a]) => a), 'b:string': rows.map(([, b]) => b) });
      },
    ),
    { seed: 5, numRuns: 200 },
  );
}, 60_000);

test('corrupted input loads or gives a PplError, the same however it is split', async () => {
  const files = [
    '{"a":1,"b":{"c":[1,"é"]}}\n{"a":2.5e3,"d":"03/04/2024"}\n{"a":NaN} // c\n{"e":null}',
    '{"page":1,"data":[{"a":1}, /* c */ {"a":[true,{"b":2}]},]}',
    '{"index":{}}\n{"a":1}\n{"update":{"_id":1}}\n{"doc":{"a":2}}\n',
    '{"schema":[{"name":"a.b","type":"double"}],"datarows":[[1],[null]]}',
    '{"resourceLogs":[{"scopeLogs":[{"logRecords":[{"timeUnixNano":"1000","body":{"intValue":"1"}}]}]}]}',
    'Title\r\na;b.c;d\r\n1,5;"x;""y";2024-01-01\r\n2;é;\r\n',
  ].flatMap((text) => [Buffer.from(text), Buffer.from(text), Buffer.from(text, 'utf16le'), gzipSync(text)]);
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('{}[]",:;/*\\\r\n')));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), fc.array(byte, { maxLength: 2 })), {
    minLength: 1,
    maxLength: 3,
  });
  const refusal = (error) => {
    expect(error).toBeInstanceOf(PplError);
    expect(error.code).toBe('DATA');
    // What is quoted after "found" may be cut by the chunk, and a decompressor words its own failures.
    return error.message.replace(/found ".*"|cut off: .*/s, '');
  };
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...files), edits, sizes, async (file, changes, chunkSize) => {
      const bytes = [...file];
      for (const [at, removed, added] of changes) bytes.splice(at % (bytes.length + 1), removed, ...added);
      const outcome = (cut) =>
        load(Uint8Array.from(bytes), cut).then(
          ({ skippedLines, ...rest }) => [rest, skippedLines.map(({ line }) => line)],
          refusal,
        );
      expect(await outcome(chunkSize)).toEqual(await outcome(1000));
    }),
    { seed: 5, numRuns: 1000 },
  );
}, 60_000);
