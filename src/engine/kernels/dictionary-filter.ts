import { type Dictionary, entryAt } from '../../columnar/dictionary.ts';
import { scratchIntegers } from '../../columnar/memory/arena.ts';
import type { DictionaryVector } from '../../columnar/vector.ts';
import { ensureCapacity } from '../../common/growable.ts';
import { hotLoop } from '../../common/hot-loop.ts';
import type { Value } from '../../values/value.ts';

const [UNKNOWN, FAILS, PASSES] = [0, 1, 2];

/** Writes the positions and gives their count, or a negative number if the verdict on one of the codes is unknown. */
const writePassing = hotLoop((positions: Int32Array, codes: Int32Array, verdicts: Uint8Array): number => {
  let count = 0;
  let unknown = 0;
  for (let i = 0; i < codes.length; i++) {
    const verdict = verdicts[codes[i]];
    positions[count] = i;
    count = (count + (verdict >> 1)) | 0;
    unknown |= (verdict - 1) >> 31;
  }
  return count | unknown;
});

/** Finds the rows whose entry passes a test, in one pass. */
export function dictionaryFilter(passes: (value: Value) => boolean): (vector: DictionaryVector) => Int32Array {
  const known = new Map<Dictionary, Uint8Array>();
  return ({ codes, dictionary }) => {
    const verdicts = ensureCapacity(known.get(dictionary) ?? new Uint8Array(0), dictionary.size);
    known.set(dictionary, verdicts);
    const positions = scratchIntegers(codes.length);
    for (;;) {
      const count = writePassing(positions, codes, verdicts);
      if (count >= 0) return positions.subarray(0, count);
      for (let i = 0; i < codes.length; i++) {
        if (verdicts[codes[i]] === UNKNOWN) verdicts[codes[i]] = passes(entryAt(dictionary, codes[i])) ? PASSES : FAILS;
      }
    }
  };
}
