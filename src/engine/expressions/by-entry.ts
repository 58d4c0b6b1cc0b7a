// Where values repeat, scalar code runs once for each that the rows use.
import { withRoom } from '../../common/growable.ts';
import { hotLoop } from '../../common/hot-loop.ts';
import { gather } from '../../table/columns.ts';
import { type Dictionary, entryAt } from '../../table/dictionary.ts';
import { scratchIntegers } from '../../table/scratch.ts';
import { type DataType, isNumberLike } from '../../table/types.ts';
import type { Value } from '../../table/values.ts';
import {
  type BoxedVector,
  type CodedVector,
  codedVector,
  type NumberVector,
  numberVector,
  type Vector,
} from '../../table/vectors.ts';
import type { Held } from '../run/held.ts';
import { KeyEncoder } from '../run/key-encoder.ts';
import { translate } from '../run/translate.ts';

/** Equal results share a code, unless finding that out means reading through a long text or an array. */
const LONGEST_SHARED = 256;
/** The characters and elements of the results that one function remembers, give or take a batch. */
const MOST_REMEMBERED = 1 << 24;

/** A list dictionary that grows with the encoder's values. */
function listOf(encoder: KeyEncoder): Dictionary {
  encoder.idOf(null);
  return {
    kind: 'list',
    entries: encoder.values,
    repeats: true,
    get size() {
      return encoder.count;
    },
  };
}

/** Applies `compute` once for each dictionary entry. It gives nothing once it remembers too much. */
export function byEntry(
  type: DataType,
  compute: (value: Value) => Value,
): (vector: CodedVector, made: Held) => Vector | undefined {
  const results = new KeyEncoder();
  const dictionary = listOf(results);
  // The id of each entry's result, plus one.
  const memos = new Map<Dictionary, Int32Array>();
  let numbers = new Float64Array(1).fill(Number.NaN);
  let allNumbers = isNumberLike(type);
  let remembered = 0;

  function computeEntry(value: Value, made: Held): number {
    const result = compute(value);
    remembered += made.addMade(result);
    const isSmall = typeof result === 'string' ? result.length <= LONGEST_SHARED : typeof result !== 'object';
    const id = isSmall || result === null ? results.idOf(result) : results.values.push(result) - 1;
    if (typeof result === 'number') {
      numbers = withRoom(numbers, id + 1);
      numbers[id] = result;
    } else if (result !== null) allNumbers = false;
    return id;
  }

  return ({ codes, dictionary: source }, made) => {
    if (remembered > MOST_REMEMBERED) return undefined;
    const memo = withRoom(memos.get(source) ?? new Int32Array(0), source.size);
    memos.set(source, memo);
    const ids = translate(codes, memo, (code) => computeEntry(entryAt(source, code), made));
    return allNumbers ? gather(numberVector(numbers), ids) : codedVector(ids, dictionary);
  };
}

/** Fewer rows than this say little about how values repeat. */
const LEAST_TRIED = 1024;
const ROWS_PER_VALUE = 4;
const MOST_VALUES = 1 << 17;

/** Hashing a longer text costs more than most functions of it. */
const LONGEST_CODED = 32;

const areShortTexts = (values: readonly Value[]): boolean =>
  values.every((value) => value === null || (typeof value === 'string' && value.length <= LONGEST_CODED));

/** Gives numbers and short texts codes for as long as they mostly repeat, as statuses, days and prefixes do. */
export function repeatCoder(): (vector: NumberVector | BoxedVector) => CodedVector | undefined {
  let state: { encoder: KeyEncoder; dictionary: Dictionary } | undefined;
  let rows = 0;
  return (vector) => {
    const count = state?.encoder.count ?? 0;
    if (vector.values.length < LEAST_TRIED || count > Math.min(MOST_VALUES, rows / ROWS_PER_VALUE)) return undefined;
    if (vector.kind === 'boxed' && !areShortTexts(vector.values)) return undefined;
    if (!state) {
      const encoder = new KeyEncoder();
      state = { encoder, dictionary: listOf(encoder) };
    }
    rows += vector.values.length;
    return codedVector(state.encoder.encode(vector), state.dictionary);
  };
}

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
export function entryFilter(passes: (value: Value) => boolean): (vector: CodedVector) => Int32Array {
  const known = new Map<Dictionary, Uint8Array>();
  return ({ codes, dictionary }) => {
    const verdicts = withRoom(known.get(dictionary) ?? new Uint8Array(0), dictionary.size);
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
