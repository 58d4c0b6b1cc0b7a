import { type Dictionary, entryAt } from '../../columnar/dictionary.ts';
import { scratchIntegers } from '../../columnar/memory/arena.ts';
import type { DictionaryVector } from '../../columnar/vector.ts';
import { ensureCapacity } from '../../common/growable.ts';
import { hotLoop } from '../../common/hot-loop.ts';
import type { Value } from '../../values/value.ts';

const [UNKNOWN, FAILS, PASSES] = [0, 1, 2];

/** Writes the passing positions and returns their count, or a negative number if some code has not been tested yet. */
const writePassing = hotLoop((positions: Int32Array, codes: Int32Array, outcomes: Uint8Array): number => {
  let count = 0;
  let unknown = 0;
  for (let i = 0; i < codes.length; i++) {
    const outcome = outcomes[codes[i]];
    positions[count] = i;
    count = (count + (outcome >> 1)) | 0;
    unknown |= (outcome - 1) >> 31;
  }
  return count | unknown;
});

/** Builds a filter for dictionary-encoded vectors, which tests each entry once and then selects rows by their codes. */
export function dictionaryFilter(passes: (value: Value) => boolean): (vector: DictionaryVector) => Int32Array {
  const outcomesByDictionary = new Map<Dictionary, Uint8Array>();
  return ({ codes, dictionary }) => {
    const outcomes = ensureCapacity(outcomesByDictionary.get(dictionary) ?? new Uint8Array(0), dictionary.size);
    outcomesByDictionary.set(dictionary, outcomes);
    const positions = scratchIntegers(codes.length);
    for (;;) {
      const count = writePassing(positions, codes, outcomes);
      if (count >= 0) return positions.subarray(0, count);
      for (let i = 0; i < codes.length; i++) {
        if (outcomes[codes[i]] === UNKNOWN) outcomes[codes[i]] = passes(entryAt(dictionary, codes[i])) ? PASSES : FAILS;
      }
    }
  };
}
