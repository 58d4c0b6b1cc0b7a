import { PplError } from '../../common/errors.ts';
import { withRoom } from '../../common/growable.ts';
import { gather } from '../../table/columns.ts';
import { type Dictionary, entryAt } from '../../table/dictionary.ts';
import { type DataType, isNumberLike } from '../../table/types.ts';
import type { Value } from '../../table/values.ts';
import {
  type CodedVector,
  codedVector,
  numberVector,
  type Vector,
  valueAt,
  valuesOf,
  vectorOf,
} from '../../table/vectors.ts';
import { Held } from '../run/held.ts';
import { KeyEncoder } from '../run/key-encoder.ts';
import { translate } from '../run/translate.ts';
import { constant, type Expression } from './expression.ts';

/** Plain code for one row. It may give `true` and `false` for a boolean, and NaN for null. */
export type Compute = (...args: never[]) => Value;

export interface LiftOptions {
  /** Call it for null arguments too. Otherwise any null argument makes the result null. */
  readonly takesNulls?: boolean;
}

/** Equal results share a code, unless finding that out means reading through a long text or an array. */
const LONGEST_SHARED = 256;

/** The characters and elements of the results that one function remembers, give or take a batch. */
const MOST_REMEMBERED = 1 << 24;

/** Applies `compute` once for each dictionary entry that the rows use. It gives nothing once it remembers too much. */
function byEntry(
  type: DataType,
  compute: (value: Value) => Value,
): (vector: CodedVector, made: Held) => Vector | undefined {
  const results = new KeyEncoder();
  results.idOf(null);
  const dictionary = { kind: 'list' as const, entries: results.values, size: 1, repeats: true };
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
    dictionary.size = results.values.length;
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

/** Spreading the values would double the cost of a small function. */
function invoke(compute: (...args: Value[]) => Value, values: readonly Value[]): Value {
  if (values.length === 1) return compute(values[0]);
  if (values.length === 2) return compute(values[0], values[1]);
  return values.length === 3 ? compute(values[0], values[1], values[2]) : compute(...values);
}

/** Computes one row. */
function resultOf(compute: Compute, values: readonly Value[], takesNulls: boolean, isBoolean: boolean): Value {
  if (!takesNulls) for (let i = 0; i < values.length; i++) if (values[i] === null) return null;
  const result = invoke(compute as (...args: Value[]) => Value, values);
  return isBoolean && typeof result === 'boolean' ? +result : Number.isNaN(result) ? null : result;
}

/** `compute` over the vectors of those arguments that are not constant. */
export function vectorized(
  type: DataType,
  args: readonly Expression[],
  compute: Compute,
  { takesNulls = false }: LiftOptions = {},
): (vectors: readonly Vector[], length: number, made?: Held) => Vector {
  const values = args.map((arg) => arg.constant ?? null);
  const varying = [...args.keys()].filter((index) => args[index].constant === undefined);
  const isBoolean = type === 'boolean';
  const canGrow = !isNumberLike(type);
  const overEntries = byEntry(type, (value) => {
    values[varying[0]] = value;
    return resultOf(compute, values, takesNulls, isBoolean);
  });
  return (vectors, length, made = new Held()) => {
    const [first] = vectors;
    const known =
      vectors.length === 1 && first.kind === 'coded' && first.dictionary.repeats && overEntries(first, made);
    if (known) return known;
    const columns = vectors.map(valuesOf);
    const results = new Array<Value>(length);
    for (let row = 0; row < length; row++) {
      for (let i = 0; i < vectors.length; i++) values[varying[i]] = columns[i][row];
      results[row] = resultOf(compute, values, takesNulls, isBoolean);
      if (canGrow) made.addMade(results[row]);
    }
    return vectorOf(results, type);
  };
}

/** Makes plain scalar code an expression. With constant arguments it is computed here, once. */
export function lift(type: DataType, args: readonly Expression[], compute: Compute, options?: LiftOptions): Expression {
  const apply = vectorized(type, args, compute, options);
  const varying = args.filter((arg) => arg.constant === undefined);
  if (varying.length === 0) {
    try {
      return constant(valueAt(apply([], 1), 0), type);
    } catch (error) {
      // It may stand in a branch that no row takes, so it fails only when a row does.
      if (!(error instanceof PplError && error.code === 'EVALUATION')) throw error;
    }
  }
  const evaluate: Expression['evaluate'] = (frame) =>
    apply(
      varying.map((arg) => arg.evaluate(frame)),
      frame.length,
      frame.made,
    );
  return { type, evaluate };
}
