import { type Dictionary, entryAt, type LongDictionary, type TextDictionary } from '../../../columnar/dictionary.ts';
import { areSameEntry, hashOfText } from '../../../columnar/dictionary-text.ts';
import { matchLongs, rankOfLong } from '../../../columnar/longs.ts';
import { scratchIntegers } from '../../../columnar/memory/arena.ts';
import type { BufferPool } from '../../../columnar/memory/buffer-pool.ts';
import { take } from '../../../columnar/selection.ts';
import { hotLoop } from '../../../common/hot-loop.ts';
import { keyOf, type Value } from '../../../values/value.ts';
import { bitsFor } from './tuple-table.ts';

/** Finds values in a dictionary whose entries are distinct. One that it lacks gets the code 0. */
export interface DictionaryIndex {
  codeOf(value: Value): number;
  /** Looks up entries of another dictionary without making their values, if the two are of one kind. */
  codesOf?(other: Dictionary, codes: Int32Array): Int32Array | undefined;
}

/** Inserts every entry. A slot holds a code in the bits of the mask, and the rest of its entry's hash above them. */
const fill = hotLoop((slots: Int32Array, hashes: Int32Array): void => {
  const mask = slots.length - 1;
  for (let code = 1; code < hashes.length; code++) {
    let slot = hashes[code] & mask;
    while (slots[slot] !== 0) slot = (slot + 1) & mask;
    slots[slot] = (hashes[code] & ~mask) | code;
  }
});

/** Gives the first entry that may have each hash, or 0. No text is read, so the cache misses of the rows overlap. */
const candidatesFor = hotLoop((slots: Int32Array, hashes: Int32Array): Int32Array => {
  const mask = slots.length - 1;
  const codes = scratchIntegers(hashes.length);
  for (let i = 0; i < codes.length; i++) codes[i] = slots[hashes[i] & mask];
  for (let i = 0; i < codes.length; i++) {
    let entry = codes[i];
    for (let slot = hashes[i] & mask; entry !== 0 && ((entry ^ hashes[i]) & ~mask) !== 0; entry = slots[slot])
      slot = (slot + 1) & mask;
    codes[i] = entry & mask;
  }
  return codes;
});

/** A hash index with open addressing, over the hashes that the load has kept. */
function textIndex(dictionary: TextDictionary, pool: BufferPool): DictionaryIndex {
  const slots = pool.integers(2 ** bitsFor(2 * dictionary.size));
  const mask = slots.length - 1;
  fill(slots, dictionary.hashes);
  function find(hash: number, text: Value): number {
    for (let slot = hash & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
      if (((slots[slot] ^ hash) & ~mask) === 0 && entryAt(dictionary, slots[slot] & mask) === text)
        return slots[slot] & mask;
    }
    return 0;
  }
  const confirm = hotLoop((found: Int32Array, other: TextDictionary, codes: Int32Array): Int32Array => {
    for (let i = 0; i < found.length; i++) {
      if (codes[i] === 0) found[i] = 0;
      else if (found[i] !== 0 && !areSameEntry(dictionary, found[i], other, codes[i]))
        found[i] = find(other.hashes[codes[i]], entryAt(other, codes[i]));
    }
    return found;
  });
  return {
    codeOf: (value) => (typeof value === 'string' ? find(hashOfText(value), value) : 0),
    codesOf: (other, codes) =>
      other.kind === 'text' ? confirm(candidatesFor(slots, take(other.hashes, codes)), other, codes) : undefined,
  };
}

function longIndex(dictionary: LongDictionary, pool: BufferPool): DictionaryIndex {
  const matches = new Map<Dictionary, Int32Array>();
  return {
    codeOf(value) {
      const rank = typeof value === 'bigint' || typeof value === 'number' ? rankOfLong(dictionary, value) : 0;
      return Number.isInteger(rank) ? rank : 0;
    },
    codesOf(other, codes) {
      if (other.kind !== 'longs') return undefined;
      const known = matches.get(other) ?? pool.integers(other.size);
      if (!matches.has(other)) matchLongs(known, other, dictionary);
      matches.set(other, known);
      return take(known, codes);
    },
  };
}

export function indexOn(dictionary: Exclude<Dictionary, { kind: 'integers' }>, pool: BufferPool): DictionaryIndex {
  if (dictionary.kind === 'text') return textIndex(dictionary, pool);
  if (dictionary.kind === 'longs') return longIndex(dictionary, pool);
  return {
    codeOf: (value) =>
      Math.max(
        0,
        dictionary.entries.findIndex((entry) => keyOf(entry) === keyOf(value)),
      ),
  };
}
