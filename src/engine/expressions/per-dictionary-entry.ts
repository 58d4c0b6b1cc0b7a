// Evaluation on dictionary-encoded data: a scalar function runs once for each distinct value that the rows use.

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
import { hotLoop } from '../../common/hot-loop.ts';
import { type DataType, isNumberLike } from '../../values/types.ts';
import type { Value } from '../../values/value.ts';
import type { MemoryTracker } from '../exec/memory-tracker.ts';
import { KeyEncoder } from '../kernels/hash/key-encoder.ts';
import { remapCodes } from '../kernels/remap-codes.ts';

/** Equal results share a code if they are no longer than this. Longer texts and arrays cost too much to compare. */
const MAX_SHARED_LENGTH = 256;
/** Limits the characters and elements in one function's cached results. One batch may overshoot it. */
const MAX_CACHED_SIZE = 1 << 24;

/** Whether a value is -0, which an encoder takes for 0 although `atan2` tells them apart. */
const isNegativeZero = (value: Value): boolean => Object.is(value, -0);

const hasNegativeZero = hotLoop((values: Float64Array): boolean => {
  for (let i = 0; i < values.length; i++) if (values[i] === 0 && 1 / values[i] < 0) return true;
  return false;
});

/** Returns a list dictionary that grows with the encoder's values. */
function listOf(encoder: KeyEncoder): Dictionary {
  encoder.idOf(null);
  return {
    kind: 'list',
    entries: encoder.values,
    isRepetitive: true,
    get size() {
      return encoder.count;
    },
  };
}

/** Applies `compute` once for each dictionary entry. The function returns undefined once its cache is too large. */
export function perDictionaryEntry(
  type: DataType,
  compute: (value: Value) => Value,
): (vector: DictionaryVector, tracker: MemoryTracker) => Vector | undefined {
  const results = new KeyEncoder();
  const dictionary = listOf(results);
  // The id of each entry's result, plus one.
  const memos = new Map<Dictionary, Int32Array>();
  let numbers = new Float64Array(1).fill(Number.NaN);
  let allNumbers = isNumberLike(type);
  let cachedSize = 0;

  function computeEntry(value: Value, tracker: MemoryTracker): number {
    const result = compute(value);
    cachedSize += tracker.addComputed(result);
    const isSmall = typeof result === 'string' ? result.length <= MAX_SHARED_LENGTH : typeof result !== 'object';
    const id =
      (isSmall && !isNegativeZero(result)) || result === null ? results.idOf(result) : results.values.push(result) - 1;
    if (typeof result === 'number') {
      numbers = ensureCapacity(numbers, id + 1);
      numbers[id] = result;
    } else if (result !== null) allNumbers = false;
    return id;
  }

  return ({ codes, dictionary: source }, tracker) => {
    if (cachedSize > MAX_CACHED_SIZE) return undefined;
    const memo = ensureCapacity(memos.get(source) ?? new Int32Array(0), source.size);
    memos.set(source, memo);
    const ids = remapCodes(codes, memo, (code) => computeEntry(entryAt(source, code), tracker));
    return allNumbers ? gather(numberVector(numbers), ids) : dictionaryVector(ids, dictionary);
  };
}

/** A vector with fewer rows than this is not encoded, since it says little about how values repeat. */
const MIN_ENCODED_ROWS = 1024;
const ROWS_PER_VALUE = 4;
const MAX_VALUES = 1 << 17;

/** Longer texts are not encoded, since hashing one costs more than most functions of it. */
const MAX_ENCODED_LENGTH = 32;

const areShortTexts = (values: readonly Value[]): boolean =>
  values.every((value) => value === null || (typeof value === 'string' && value.length <= MAX_ENCODED_LENGTH));

/** Dictionary-encodes numbers and short texts for as long as they mostly repeat, as statuses, days and prefixes do. */
export function adaptiveDictionaryEncoder(): (vector: NumberVector | BoxedVector) => DictionaryVector | undefined {
  let state: { encoder: KeyEncoder; dictionary: Dictionary } | undefined;
  let rows = 0;
  return (vector) => {
    const count = state?.encoder.count ?? 0;
    if (vector.values.length < MIN_ENCODED_ROWS || count > Math.min(MAX_VALUES, rows / ROWS_PER_VALUE))
      return undefined;
    if (vector.kind === 'boxed' ? !areShortTexts(vector.values) : hasNegativeZero(vector.values)) return undefined;
    if (!state) {
      const encoder = new KeyEncoder();
      state = { encoder, dictionary: listOf(encoder) };
    }
    rows += vector.values.length;
    return dictionaryVector(state.encoder.encode(vector), state.dictionary);
  };
}
