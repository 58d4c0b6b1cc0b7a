// Queries on long ids and on text in any script against plain definitions, over more than one batch.

import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BATCH_ROWS } from '../src/engine/exec/batch.ts';
import { createEngine } from '../src/library/index.ts';

const ROWS = BATCH_ROWS + 700;
const sample = (arbitrary, seed, numRuns = ROWS) => fc.sample(arbitrary, { seed, numRuns, unbiased: true });
const sometimesNull = (arbitrary) => fc.option(arbitrary, { freq: 12 });
const asInteger = (value) => (typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value);
const order = (a, b) => (a === b ? 0 : a === null || (b !== null && a < b) ? -1 : 1);
const present = (rows, name) => rows.map((row) => row[name]).filter((value) => value !== null);
const ids = (rows) => rows.map(({ id }) => [id]);
const total = (values) => values.reduce((sum, value) => sum + BigInt(value), 0n);

function groupsOf(rows, name) {
  const groups = new Map();
  for (const row of rows)
    groups
      .set(row[name], groups.get(row[name]) ?? [])
      .get(row[name])
      .push(row);
  return [...groups].sort(([a], [b]) => order(a, b));
}

const WRITERS = {
  JSON: (rows) =>
    rows
      .map((row) => JSON.stringify(row, (_, value) => (typeof value === 'bigint' ? `#${value}#` : value)))
      .join('\n')
      .replace(/"#(-?\d+)#"/g, '$1'),
  CSV: (rows) => [Object.keys(rows[0]), ...rows.map(Object.values)].join('\n'),
};

/** Loads two tables, `t` and `u`, whose fields take their values from the same arbitraries. */
async function tablesOf(fields, write) {
  const engine = createEngine();
  const [rows, others] = [1, 2].map((seed) =>
    sample(fc.record({ few: fc.nat(4), ...fields }), seed).map((row, id) => ({ id, ...row })),
  );
  await engine.load('t', write(rows));
  await engine.load('u', write(others));
  const ask = async (pipeline) => (await engine.query({ query: `source=t | ${pipeline}` })).datarows;
  async function gives(pipeline, expected) {
    const [actual, exact] = [await ask(pipeline), expected.map((row) => row.map(asInteger))];
    // `toEqual` is many times slower, and is needed only to show a difference.
    if (!isDeepStrictEqual(actual, exact)) expect(actual, pipeline.slice(0, 200)).toEqual(exact);
  }
  return { rows, others, ask, gives };
}

const check = (numRuns, ...property) =>
  fc.assert(fc.asyncProperty(...property), { seed: 1, numRuns, endOnFailure: true });

const COMPARISONS = {
  '=': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** The tests that hold for a key of any type. */
function testKeys({ rows, others, ask, gives }, names, constant, literal) {
  const name = fc.constantFrom(...names);
  const operator = fc.constantFrom(...Object.keys(COMPARISONS));

  test('comparisons with a constant', () =>
    check(60, name, operator, constant, (key, sign, value) =>
      gives(
        `where ${key} ${sign} ${literal(value)} | fields id`,
        ids(rows.filter((row) => row[key] !== null && COMPARISONS[sign](row[key], value))),
      ),
    ));

  test('comparisons of two fields', () =>
    check(10, name, operator, name, (a, sign, b) =>
      gives(
        `where ${a} ${sign} ${b} | fields id`,
        ids(rows.filter((row) => row[a] !== null && row[b] !== null && COMPARISONS[sign](row[a], row[b]))),
      ),
    ));

  test('a sort is stable, and under a head it gives the same rows, ties and all', () => {
    const keys = fc.uniqueArray(fc.tuple(fc.constantFrom('few', ...names), fc.constantFrom(1, -1)), {
      minLength: 1,
      maxLength: 3,
      selector: ([key]) => key,
    });
    return check(30, keys, fc.constantFrom(1, 10, 300, 1500, ROWS), (by, count) => {
      const sorted = rows.toSorted((a, b) =>
        by.reduce((found, [key, sign]) => found || sign * order(a[key], b[key]), 0),
      );
      const sort = `sort ${by.map(([key, sign]) => `${sign < 0 ? '-' : '+'} ${key}`).join(', ')}`;
      return gives(`${sort}${count < ROWS ? ` | head ${count}` : ''} | fields id`, ids(sorted.slice(0, count)));
    });
  });

  test.each(names)('groups, extremes and distinct counts of %s', async (key) => {
    const counts = groupsOf(rows, key).map(([value, group]) => [group.length, value]);
    await gives(`stats count() by ${key} | sort ${key}`, counts);
    await gives(
      `stats count() by few, ${key} | sort few, ${key}`,
      groupsOf(rows, 'few').flatMap(([few, part]) =>
        groupsOf(part, key).map(([value, group]) => [group.length, few, value]),
      ),
    );
    await gives(
      `stats min(${key}), max(${key}), dc(${key}) by few | sort few`,
      groupsOf(rows, 'few').map(([few, group]) => {
        const values = present(group, key).sort(order);
        return [values[0], values.at(-1), new Set(values).size, few];
      }),
    );
  });

  test.each(names)('a head over the groups of %s gives the first of them all', async (key) => {
    for (const sort of ['', '| sort - n', '| sort n', `| sort - n, - ${key}`]) {
      const pipeline = `stats count() as n by ${key} ${sort}`;
      const all = await ask(pipeline);
      for (const count of [1, 10, 500]) await gives(`${pipeline} | head ${count}`, all.slice(0, count));
    }
  });

  test('joins and subsearches', () =>
    check(8, name, name, async (left, right) => {
      const byKey = new Map(
        groupsOf(
          others.filter((row) => row.few > 0 && row[right] !== null),
          right,
        ),
      );
      const matched = rows.filter((row) => byKey.has(row[left]));
      const side = 'source=u | where few > 0';
      await gives(`where ${left} in [ ${side} | fields ${right} ] | fields id`, ids(matched));
      await gives(
        `where id % 9 = 0 | inner join left = l right = r on l.${left} = r.other [ ${side} | eval other = ${right}, n = id | fields other, n ] | stats count(), sum(n) by id | sort id`,
        matched
          .filter(({ id }) => id % 9 === 0)
          .map((row) => [byKey.get(row[left]).length, total(present(byKey.get(row[left]), 'id')), row.id]),
      );
    }));
}

const EDGES = [
  0n,
  1n,
  -1n,
  2n ** 32n,
  2n ** 53n - 1n,
  2n ** 53n,
  2n ** 53n + 1n,
  -(2n ** 53n) - 1n,
  2n ** 63n - 1n,
  -(2n ** 63n),
];
const anyLong = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);
const knownLong = fc.oneof(fc.constantFrom(...EDGES), fc.constantFrom(...sample(anyLong, 3, 200)));
const LONGS = {
  repeated: sometimesNull(knownLong),
  varied: sometimesNull(fc.oneof({ arbitrary: anyLong, weight: 5 }, knownLong)),
  rare: fc.oneof({ arbitrary: fc.constant(null), weight: 30 }, knownLong),
  small: sometimesNull(fc.bigInt(-40n, 40n)),
  // Beyond what a double holds, with a sum that fits 64 bits.
  summed: sometimesNull(fc.bigInt(-(2n ** 54n), 2n ** 54n)),
};

describe.each(Object.keys(WRITERS))('long ids from %s', async (format) => {
  const tables = await tablesOf(LONGS, WRITERS[format]);
  const { rows, ask, gives } = tables;
  testKeys(tables, ['repeated', 'varied', 'rare', 'small'], fc.oneof(knownLong, anyLong), String);

  test('sums are exact, with a constant added too', () =>
    check(
      20,
      fc.constantFrom('summed', 'small'),
      fc.oneof(fc.bigInt(-9n, 9n), fc.bigInt(-(2n ** 48n), 2n ** 48n)),
      (key, k) =>
        gives(
          `stats sum(${key}), sum(${key} + ${k}), sum(${k} - ${key}) by few | sort few`,
          groupsOf(rows, 'few').map(([few, group]) => {
            const [sum, added] = [total(present(group, key)), k * BigInt(present(group, key).length)];
            return [sum, sum + added, added - sum, few];
          }),
        ),
    ));

  test.each(Object.keys(LONGS))('the mean of %s', async (key) => {
    const [[mean]] = await ask(`stats avg(${key})`);
    const values = present(rows, key);
    expect(mean / (Number(total(values)) / values.length)).toBeCloseTo(1, 10);
  });
});

const UNITS = [...'abABßİıiЖжé 東😀𐐀\ufeff\uffff', '\ud83d', '\ude00', 'e\u0301'];
const textOf = (minLength, maxLength) => fc.string({ unit: fc.constantFrom(...UNITS), minLength, maxLength });
/** The grammar takes no lone surrogate in a literal. */
const literalOf = (minLength, maxLength) => textOf(minLength, maxLength).filter((text) => text.isWellFormed());
const HUGE = ['a', 'Ж', '😀'].map((last) => 'ж'.repeat(70_000) + last);

describe('text in any script', async () => {
  const fields = {
    repeated: sometimesNull(textOf(0, 2)),
    varied: sometimesNull(fc.oneof({ arbitrary: textOf(0, 10), weight: 600 }, fc.constantFrom(...HUGE))),
  };
  const tables = await tablesOf(fields, WRITERS.JSON);
  const { rows, gives } = tables;
  testKeys(tables, Object.keys(fields), literalOf(0, 2), (text) => `'${text}'`);

  test('text reads back as it was written', () =>
    gives(
      'fields repeated, varied',
      rows.map((row) => [row.repeated, row.varied]),
    ));

  test('like finds a start, an end or a part', () => {
    const shapes = fc.constantFrom(['', '%', 'startsWith'], ['%', '', 'endsWith'], ['%', '%', 'includes']);
    return check(
      80,
      fc.constantFrom(...Object.keys(fields)),
      literalOf(1, 3),
      shapes,
      (key, text, [before, after, method]) =>
        gives(
          `where like(${key}, '${before}${text}${after}', true) | fields id`,
          ids(rows.filter((row) => row[key]?.[method](text))),
        ),
    );
  });

  test('like without case finds in a field what it finds in a computed copy', () =>
    check(40, fc.constantFrom(...Object.keys(fields)), literalOf(1, 3), async (key, text) => {
      const filter = (operand) => `where like(${operand}, '%${text}%', false) | fields id`;
      await gives(filter(key), await tables.ask(filter(`concat(${key}, '')`)));
    }));
});
