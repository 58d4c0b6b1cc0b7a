// Where values repeat, scalar code runs once for each that the rows use.

import { gather } from '../../columnar/column.ts';
import { type Dictionary, entryAt } from '../../columnar/dictionary.ts';
import {
  type BoxedVector,
  type DictionaryVector,
  dictionaryVector,
  type NumberVector,
  numberVector,
  type Vector,
} from '../../columnar/vector.ts';
import { ensureCapacity } from '../../common/growable.ts';
import { type DataType, isNumberLike } from '../../values/types.ts';
import type { Value } from '../../values/value.ts';
import type { MemoryTracker } from '../exec/memory-tracker.ts';
import { KeyEncoder } from '../kernels/hash/key-encoder.ts';
import { remapCodes } from '../kernels/remap-codes.ts';

/** Equal results share a code, unless finding that out means reading through a long text or an array. */
const MAX_SHARED_LENGTH = 256;
/** The characters and elements of the results that one function remembers, give or take a batch. */
const MAX_REMEMBERED = 1 << 24;

/** A list dictionary that grows with the encoder's values. */
function listOf(encoder: KeyEncoder): Dictionary {
  encoder.idOf(null);
  return {
    kind: 'list',
    entries: encoder.values,
    isDeduplicated: true,
    get size() {
      return encoder.count;
    },
  };
}

/** Applies `compute` once for each dictionary entry. It gives nothing once it remembers too much. */
export function perDictionaryEntry(
  type: DataType,
  compute: (value: Value) => Value,
): (vector: DictionaryVector, made: MemoryTracker) => Vector | undefined {
  const results = new KeyEncoder();
  const dictionary = listOf(results);
  // The id of each entry's result, plus one.
  const memos = new Map<Dictionary, Int32Array>();
  let numbers = new Float64Array(1).fill(Number.NaN);
  let allNumbers = isNumberLike(type);
  let remembered = 0;

  function computeEntry(value: Value, made: MemoryTracker): number {
    const result = compute(value);
    remembered += made.addComputed(result);
    const isSmall = typeof result === 'string' ? result.length <= MAX_SHARED_LENGTH : typeof result !== 'object';
    const id = isSmall || result === null ? results.idOf(result) : results.values.push(result) - 1;
    if (typeof result === 'number') {
      numbers = ensureCapacity(numbers, id + 1);
      numbers[id] = result;
    } else if (result !== null) allNumbers = false;
    return id;
  }

  return ({ codes, dictionary: source }, made) => {
    if (remembered > MAX_REMEMBERED) return undefined;
    const memo = ensureCapacity(memos.get(source) ?? new Int32Array(0), source.size);
    memos.set(source, memo);
    const ids = remapCodes(codes, memo, (code) => computeEntry(entryAt(source, code), made));
    return allNumbers ? gather(numberVector(numbers), ids) : dictionaryVector(ids, dictionary);
  };
}

/** Fewer rows than this say little about how values repeat. */
const MIN_TRIED = 1024;
const ROWS_PER_VALUE = 4;
const MAX_VALUES = 1 << 17;

/** Hashing a longer text costs more than most functions of it. */
const MAX_CODED_LENGTH = 32;

const areShortTexts = (values: readonly Value[]): boolean =>
  values.every((value) => value === null || (typeof value === 'string' && value.length <= MAX_CODED_LENGTH));

/** Gives numbers and short texts codes for as long as they mostly repeat, as statuses, days and prefixes do. */
export function adaptiveDictionaryEncoder(): (vector: NumberVector | BoxedVector) => DictionaryVector | undefined {
  let state: { encoder: KeyEncoder; dictionary: Dictionary } | undefined;
  let rows = 0;
  return (vector) => {
    const count = state?.encoder.count ?? 0;
    if (vector.values.length < MIN_TRIED || count > Math.min(MAX_VALUES, rows / ROWS_PER_VALUE)) return undefined;
    if (vector.kind === 'boxed' && !areShortTexts(vector.values)) return undefined;
    if (!state) {
      const encoder = new KeyEncoder();
      state = { encoder, dictionary: listOf(encoder) };
    }
    rows += vector.values.length;
    return dictionaryVector(state.encoder.encode(vector), state.dictionary);
  };
}
