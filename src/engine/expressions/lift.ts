import type { ReadPurpose } from '../../columnar/column.ts';
import type { TextDictionary } from '../../columnar/dictionary.ts';
import { scratchNumbers } from '../../columnar/memory/arena.ts';
import { numberVector, type Vector, valueAt, valuesOf, vectorOf } from '../../columnar/vector.ts';
import { PplError } from '../../common/errors.ts';
import { type DataType, isNumberLike } from '../../values/types.ts';
import type { Value } from '../../values/value.ts';
import type { Batch } from '../exec/batch.ts';
import { MemoryTracker } from '../exec/memory-tracker.ts';
import { dictionaryFilter } from '../kernels/dictionary-filter.ts';
import { constant, type Expression } from './expression.ts';
import { positionsOf, truthsIn } from './logic.ts';
import { adaptiveDictionaryEncoder, perDictionaryEntry } from './per-dictionary-entry.ts';

/** A scalar function that computes one row. It may return `true` and `false` for a boolean, and NaN for null. */
export type Compute = (...args: never[]) => Value;

export interface LiftOptions {
  /** Whether the function is called for null arguments too. Otherwise any null argument makes the result null. */
  readonly takesNulls?: boolean;
  /** A vectorized form of the function for plain numbers, used when only the first argument varies. */
  readonly kernel?: (out: Float64Array, values: Float64Array) => void;
  /** A vectorized form of the function for loaded text, which reads the dictionary without creating strings. */
  readonly textKernel?: (out: Float64Array, codes: Int32Array, dictionary: TextDictionary) => void;
}

/** Lift options for a function that is the identity on doubles, and changes only integers beyond 2^53. */
export const KEEPS_NUMBERS: LiftOptions = { kernel: (out, values) => out.set(values) };

/** Results up to this length cannot exhaust memory within one batch, so they are tracked as one sum. */
const SHORT_TEXT = 256;

/** Calls `compute` without spreading the arguments, which would double the cost of a small function. */
function invoke(compute: (...args: Value[]) => Value, values: readonly Value[]): Value {
  if (values.length === 1) return compute(values[0]);
  if (values.length === 2) return compute(values[0], values[1]);
  return values.length === 3 ? compute(values[0], values[1], values[2]) : compute(...values);
}

/**
 * Applies a scalar function to the vectors of its non-constant arguments: by kernel, per dictionary entry or per row.
 */
export class LiftedFunction {
  readonly #type: DataType;
  readonly #compute: (...args: Value[]) => Value;
  readonly #takesNulls: boolean;
  readonly #kernels?: LiftOptions;
  /** The current row's arguments. `#varying` lists the indices of those that are not constant. */
  readonly #values: Value[];
  readonly #varying: readonly number[];
  #overEntries?: ReturnType<typeof perDictionaryEntry>;
  #filter?: ReturnType<typeof dictionaryFilter>;
  #encoder?: ReturnType<typeof adaptiveDictionaryEncoder>;

  constructor(type: DataType, args: readonly Expression[], compute: Compute, options?: LiftOptions) {
    this.#type = type;
    this.#compute = compute as (...args: Value[]) => Value;
    this.#takesNulls = options?.takesNulls ?? false;
    this.#values = args.map((arg) => arg.constant ?? null);
    this.#varying = [...args.keys()].filter((index) => args[index].constant === undefined);
    this.#kernels = this.#varying.join() === '0' ? options : undefined;
  }

  apply(vectors: readonly Vector[], length: number, tracker = new MemoryTracker()): Vector {
    const fastResult =
      vectors.length === 1 && (this.#byKernel(vectors[0], length) ?? this.#forEachEntry(vectors[0], tracker));
    return fastResult || this.#forEachRow(vectors, length, tracker);
  }

  /** Returns the rows in which a boolean function is true. */
  select(vectors: readonly Vector[], length: number): Int32Array {
    const [first] = vectors;
    if (vectors.length !== 1 || first.kind !== 'dictionary' || !first.dictionary.isRepetitive) {
      return positionsOf(truthsIn(this.apply(vectors, length)), 1);
    }
    this.#filter ??= dictionaryFilter((value) => this.#resultFor(value) === 1);
    return this.#filter(first);
  }

  #byKernel(vector: Vector, length: number): Vector | undefined {
    const { kernel, textKernel } = this.#kernels ?? {};
    let out: Float64Array | undefined;
    if (kernel && vector.kind === 'numbers') {
      out = scratchNumbers(length);
      kernel(out, vector.values);
    } else if (textKernel && vector.kind === 'dictionary' && vector.dictionary.kind === 'text') {
      out = scratchNumbers(length);
      textKernel(out, vector.codes, vector.dictionary);
    }
    return out && numberVector(out);
  }

  #forEachEntry(vector: Vector, tracker: MemoryTracker): Vector | undefined {
    this.#encoder ??= adaptiveDictionaryEncoder();
    const coded = vector.kind === 'dictionary' ? vector : this.#encoder(vector);
    if (!coded?.dictionary.isRepetitive) return undefined;
    this.#overEntries ??= perDictionaryEntry(this.#type, (value) => this.#resultFor(value));
    return this.#overEntries(coded, tracker);
  }

  #forEachRow(vectors: readonly Vector[], length: number, tracker: MemoryTracker): Vector {
    const values = this.#values;
    const varying = this.#varying;
    const type = this.#type;
    const [first] = vectors;
    const numbers =
      vectors.length === 1 && first.kind === 'numbers' && type === 'double' && this.#overNumbers(first.values);
    if (numbers) return numberVector(numbers);
    const [columns, results, canGrow] = [vectors.map(valuesOf), new Array<Value>(length), !isNumberLike(type)];
    let characters = 0;
    for (let row = 0; row < length; row++) {
      for (let i = 0; i < columns.length; i++) values[varying[i]] = columns[i][row];
      const result = this.#result();
      results[row] = result;
      if (typeof result === 'string' && result.length <= SHORT_TEXT) characters += result.length;
      else if (canGrow) tracker.addComputed(result);
    }
    tracker.addCharacters(characters);
    return vectorOf(results, type);
  }

  /** Applies a function from double to double directly on typed arrays, without boxing. */
  #overNumbers(numbers: Float64Array): Float64Array {
    const out = scratchNumbers(numbers.length);
    for (let i = 0; i < out.length; i++)
      out[i] = Number(this.#resultFor(Number.isNaN(numbers[i]) ? null : numbers[i]) ?? Number.NaN);
    return out;
  }

  #resultFor(value: Value): Value {
    this.#values[this.#varying[0]] = value;
    return this.#result();
  }

  #result(): Value {
    const values = this.#values;
    if (!this.#takesNulls) for (let i = 0; i < values.length; i++) if (values[i] === null) return null;
    const result = invoke(this.#compute, values);
    if (typeof result === 'boolean' && this.#type === 'boolean') return +result;
    return Number.isNaN(result) ? null : result;
  }
}

/** Turns a scalar function into a vectorized expression. If all arguments are constant, it is constant-folded. */
export function lift(type: DataType, args: readonly Expression[], compute: Compute, options?: LiftOptions): Expression {
  const lifted = new LiftedFunction(type, args, compute, options);
  const varying = args.filter((arg) => arg.constant === undefined);
  if (varying.length === 0) {
    try {
      return constant(valueAt(lifted.apply([], 1), 0), type);
    } catch (error) {
      // The call may be in a branch that no row takes, so it must fail only when a row reaches it.
      if (!(error instanceof PplError && error.code === 'EVALUATION')) throw error;
    }
  }
  const vectorsIn = (batch: Batch, purpose?: ReadPurpose): Vector[] =>
    varying.map((arg) => arg.evaluate(batch, purpose));
  return {
    type,
    evaluate: (batch) => lifted.apply(vectorsIn(batch), batch.length, batch.tracker),
    select: type === 'boolean' ? (batch) => lifted.select(vectorsIn(batch, 'key'), batch.length) : undefined,
  };
}
