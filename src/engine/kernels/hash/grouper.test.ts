import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gather } from '../../../columnar/column.ts';
import { encodeLongs } from '../../../columnar/longs.ts';
import { boxedVector, dictionaryVector, numberVector, valueAt } from '../../../columnar/vector.ts';
import { loadTable } from '../../../ingest/load.ts';
import { BATCH_ROWS } from '../../exec/batch.ts';
import { Grouper } from './grouper.ts';

const NUMBERS = [0, -0, Number.NaN, 1, 2, -1, 0.5, 2 ** 21, 2 ** 53 - 1, Number.MIN_VALUE];
const LONGS = [0n, 1n, -1n, 2n ** 53n - 1n, 2n ** 53n, 2n ** 63n - 1n, -(2n ** 63n)];
const TEXTS = ['', 'a', 'A', '1', 'é', '😀', '\ud83d', 'null'];
const ANY = [null, ...NUMBERS, ...LONGS.slice(4), ...TEXTS];

async function textDictionary(texts) {
  const { fields } = await loadTable(JSON.stringify(texts.map((text) => ({ text }))));
  return gather(fields[0].column, { start: 0, length: texts.length }).dictionary;
}

const DICTIONARIES = [
  { kind: 'integers', size: 5, isRepetitive: true },
  { kind: 'integers', size: 3000, isRepetitive: true },
  {
    kind: 'list',
    size: 2 * ANY.length,
    isRepetitive: true,
    entries: [...ANY, ...ANY].map((value) => (Number.isNaN(value) ? null : value)),
  },
  { kind: 'list', size: TEXTS.length + 1, isRepetitive: false, isFinal: true, entries: [null, ...TEXTS] },
  encodeLongs(BigInt64Array.from(LONGS)).dictionary,
  encodeLongs(BigInt64Array.from(LONGS.slice(2, 6))).dictionary,
  await textDictionary(TEXTS),
  await textDictionary([...TEXTS.slice(2), ...Array.from({ length: 2000 }, (_, at) => `k${at}`)]),
];

/** Each makes a vector of one kind from arbitrary numbers. */
const KINDS = [
  (picks) => numberVector(Float64Array.from(picks, (pick) => NUMBERS[pick % NUMBERS.length])),
  (picks) => numberVector(Float64Array.from(picks, (pick) => pick % 7)),
  (picks) => numberVector(Float64Array.from(picks, (pick) => (pick % 5000) / 2 - 100)),
  (picks) => boxedVector(picks.map((pick) => ANY[pick % ANY.length])),
  ...DICTIONARIES.map(
    (dictionary) => (picks) =>
      dictionaryVector(
        Int32Array.from(picks, (pick) => pick % dictionary.size),
        dictionary,
      ),
  ),
];

/** Both zeros are written as 0. */
const spell = (values) => values.map((value) => `${typeof value} ${value}`).join();

function batchOf({ kinds, length, seed }, keyCount) {
  let state = seed;
  const pick = () => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return state >>> 8;
  };
  const keys = kinds.slice(0, keyCount).map((kind) => KINDS[kind](Array.from({ length }, pick)));
  return { keys, length, rows: Array.from({ length }, (_, row) => keys.map((key) => valueAt(key, row))) };
}

const kind = fc.nat(KINDS.length - 1);
const batch = fc.record({
  kinds: fc.tuple(kind, kind, kind),
  length: fc.oneof({ arbitrary: fc.nat(60), weight: 15 }, fc.constantFrom(BATCH_ROWS, BATCH_ROWS + 1)),
  seed: fc.nat(),
});
const batches = fc.array(batch, { maxLength: 4 });

test.each(['dense', 'perfect hash'])(
  '%s numbering gives a group to each distinct key, whatever its vectors',
  (numbering) => {
    const property = fc.property(fc.constantFrom(1, 1, 2, 3), batches, batches, (keyCount, assigned, sought) => {
      const grouper = new Grouper(keyCount, numbering);
      const [groups, keysByGroup, wrong] = [new Map(), new Map(), []];
      for (const { keys, length, rows } of assigned.map((each) => batchOf(each, keyCount))) {
        for (const [at, group] of grouper.assign(keys, length).entries()) {
          const key = spell(rows[at]);
          if (!groups.has(key)) groups.set(key, numbering === 'dense' ? groups.size : group);
          if (group !== groups.get(key) || group >= grouper.count) wrong.push(`assign ${key}`);
          keysByGroup.set(group, rows[at]);
        }
      }
      expect(keysByGroup.size).toBe(groups.size);
      if (numbering === 'dense') expect(grouper.count).toBe(groups.size);
      const withNull = new Set(grouper.withNullKey());
      for (const [group, row] of keysByGroup) {
        if (spell(row.map((_, key) => grouper.keyOf(group, key))) !== spell(row)) wrong.push(`keyOf ${spell(row)}`);
        if (withNull.has(group) !== row.includes(null)) wrong.push(`withNullKey ${spell(row)}`);
      }
      for (const { keys, length, rows } of [...sought, ...assigned].map((each) => batchOf(each, keyCount))) {
        for (const [at, group] of grouper.find(keys, length).entries()) {
          const known = groups.get(spell(rows[at]));
          const isRight = known === undefined ? !keysByGroup.has(group) || grouper.hasNullKey(group) : group === known;
          if (!isRight) wrong.push(`find ${spell(rows[at])}`);
        }
      }
      expect(wrong.slice(0, 3)).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 120 });
  },
);
