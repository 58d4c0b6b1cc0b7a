// JSON with arrays reads back as it was written, however it arrives.

import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { BATCH_ROWS } from '../src/engine/exec/batch.ts';
import { createEngine } from '../src/library/index.ts';
import { chunking } from './small-chunks.ts';

vi.mock('../src/ingest/containers/chunks.ts', async (original) =>
  (await import('./small-chunks.ts')).inSmallChunks(original),
);

const write = (row) =>
  JSON.stringify(row, (_, value) => (typeof value === 'bigint' ? `#${value}#` : value)).replace(/"#(-?\d+)#"/g, '$1');

async function loaded(lines, chunkSize) {
  chunking.size = chunkSize;
  const engine = createEngine();
  await engine.load('t', new TextEncoder().encode(lines.join('\n')), { fileName: 't.ndjson' });
  return (pipeline) => engine.query({ query: `source=t | ${pipeline}` });
}

const arrayOf = (item) => fc.array(item, { maxLength: 3 });
const orNull = (item) => fc.option(item, { freq: 6 });
const objectOf = (members) =>
  fc
    .shuffledSubarray(Object.keys(members))
    .chain((keys) => fc.tuple(...keys.map((key) => members[key].map((value) => [key, value]))))
    .map(Object.fromEntries);
/** A value here, and there an array or arrays of arrays of them. */
const oneOrMany = (item) =>
  orNull(fc.oneof(item, arrayOf(orNull(item)), arrayOf(fc.oneof(item, arrayOf(orNull(item))))));

// Each member keeps to one type, because a mixture is read as text.
const scalars = {
  n: oneOrMany(fc.oneof(fc.integer(), fc.constantFrom(2n ** 53n + 1n, -(2n ** 63n)))),
  d: oneOrMany(fc.nat(99).map((n) => n + 0.5)),
  s: oneOrMany(fc.string({ unit: fc.constantFrom(...'aé"\\\n😀]', '\ud83d'), maxLength: 4 })),
  b: oneOrMany(fc.boolean()),
};
const inner = objectOf({ n: scalars.n, s: scalars.s });
const typed = objectOf({ ...scalars, o: oneOrMany(inner), 'p.n': scalars.n, 'p.o': oneOrMany(inner) });
const typedValue = oneOrMany(typed);

/** Outside arrays, a null member is an absent one, a dotted key is a path, and the members have no order. */
function asStored(value) {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  const object = {};
  for (const [key, item] of Object.entries(value)) {
    const [first, second] = key.split('.');
    if (second) object[first] = { ...object[first], ...asStored({ [second]: item }) };
    else if (item !== null) object[key] = asStored(item);
  }
  return object;
}

/** Lines that break off, or go wrong at their end, each with the place that it takes. */
const brokenLines = (value) =>
  fc.array(
    fc.tuple(value, fc.nat(), fc.boolean(), fc.nat()).map(([x, cut, isCut, place]) => {
      const line = write({ id: -1, x });
      return {
        line: isCut ? line.slice(0, 1 + (cut % (line.length - 1))).toWellFormed() : `${line.slice(0, -1)}]`,
        place,
      };
    }),
    { maxLength: 2 },
  );

function withBroken(lines, broken) {
  const all = [...lines];
  for (const { line, place } of broken) all.splice(1 + (place % (all.length - 1)), 0, line);
  return all;
}

const linesOf = (values) => values.map((x, id) => write({ id, x }));
const sizes = fc.integer({ min: 1, max: 60 });
const rowsOf = (value) => fc.array(value, { minLength: 2, maxLength: 5 });

test('values of one type for each member read back exactly', () =>
  fc.assert(
    fc.asyncProperty(rowsOf(typedValue), brokenLines(typedValue), sizes, async (values, broken, chunkSize) => {
      const ask = await loaded(withBroken(linesOf(values), broken), chunkSize);
      const actual = (await ask('fields x')).datarows.flat();
      expect(actual).toEqual(values.map(asStored));
      expect(write(actual.filter(Array.isArray))).toBe(write(values.filter(Array.isArray)));
    }),
    { seed: 1, numRuns: 200 },
  ));

test('neither the chunks nor broken lines change how any JSON loads', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(null, 1, 2.5, 2n ** 60n, true, 'é', '2024-01-02T03:04:05Z'),
      arrayOf(tie('value')),
      arrayOf(fc.tuple(fc.constantFrom('a', 'b', 'a.b'), tie('value'))).map(Object.fromEntries),
    ),
  }));
  return fc.assert(
    fc.asyncProperty(rowsOf(value), brokenLines(value), sizes, async (values, broken, chunkSize) => {
      const whole = await loaded(linesOf(values), 1 << 20);
      const cut = await loaded(withBroken(linesOf(values), broken), chunkSize);
      expect(await cut('fields *')).toEqual(await whole('fields *'));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each([1, 40])('arrays in one row of %i read back over several batches, in any order', async (every) => {
  const pool = fc.sample(typedValue, { seed: every, numRuns: 211 });
  const values = Array.from({ length: BATCH_ROWS + 500 }, (_, id) =>
    id % every === 0 ? pool[id % pool.length] : undefined,
  );
  const ask = await loaded(linesOf(values), 4099);
  const rows = values.map((value, id) => [id, asStored(value ?? null)]);
  for (const [pipeline, expected] of [
    ['where id >= 0', rows],
    ['sort - id', rows.toReversed()],
    ['where id % 3 = 1', rows.filter(([id]) => id % 3 === 1)],
  ]) {
    const { datarows } = await ask(`${pipeline} | fields id, x`);
    // `toEqual` is many times slower, and is needed only to show a difference.
    if (!isDeepStrictEqual(datarows, expected)) expect(datarows).toEqual(expected);
  }
});

test('a member whose arrays lie only in later objects is not expanded', async () => {
  const engine = createEngine();
  await engine.load('t', '{"id":0,"x":[{"a":1},{"b":[1,2]}]}');
  expect((await engine.query({ query: 'source=t | mvexpand x.b | fields id, x.b' })).datarows).toEqual([[0, null]]);
});
