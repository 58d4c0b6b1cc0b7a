import { hotLoop } from '../../common/hot-loop.ts';
import { listRows, within } from '../../table/columns.ts';
import type { Dictionary } from '../../table/dictionary.ts';
import { scratchIntegers, scratchNumbers } from '../../table/scratch.ts';
import { isNumberLike } from '../../table/types.ts';
import type { Value } from '../../table/values.ts';
import { boxedVector, codedVector, numberVector, type Vector, valueAt } from '../../table/vectors.ts';
import type { Frame } from '../run/frame.ts';
import { KeyEncoder } from '../run/key-encoder.ts';
import { widestScale } from './coercion.ts';
import type { Expression } from './expression.ts';
import { rowsWhere, setAt } from './logic.ts';

/** `rows` without those at the given positions, which ascend. */
const without = hotLoop((rows: Int32Array, positions: Int32Array): Int32Array => {
  const rest = scratchIntegers(rows.length - positions.length);
  for (let skipped = 0, from = 0; skipped <= positions.length; skipped++, from++) {
    const end = skipped < positions.length ? positions[skipped] : rows.length;
    for (; from < end; from++) rest[from - skipped] = rows[from];
  }
  return rest;
});

/** The rows that take each branch, and last those that take none. */
function route(conditions: readonly Expression[], frame: Frame): Int32Array[] {
  let open = listRows({ start: 0, length: frame.length });
  const taken = conditions.map((condition) => {
    const hits = rowsWhere(condition, frame.filter(open));
    const rows = within(open, hits);
    open = without(open, hits);
    return rows;
  });
  return [...taken, open];
}

const copyAt = hotLoop((values: Float64Array, rows: Int32Array, source: Float64Array): void => {
  for (let i = 0; i < rows.length; i++) values[rows[i]] = source[rows[i]];
});

/** Where nothing can fail, every result is read for all the rows, and each condition overrules those after it. */
function blend(conditions: readonly Expression[], results: readonly Expression[], frame: Frame): Vector | undefined {
  const parts = results.map((result) => result.evaluate(frame));
  if (!parts.every((part) => part.kind === 'numbers')) return undefined;
  const values = scratchNumbers(frame.length);
  values.set(parts[conditions.length].values);
  for (let branch = conditions.length - 1; branch >= 0; branch--) {
    copyAt(values, rowsWhere(conditions[branch], frame), parts[branch].values);
  }
  return numberVector(values);
}

function scatter(parts: readonly Vector[], routes: readonly Int32Array[], length: number): Vector {
  if (parts.every((part) => part.kind === 'numbers')) {
    const values = scratchNumbers(length);
    for (const [branch, rows] of routes.entries()) {
      const part = parts[branch].values;
      for (let i = 0; i < rows.length; i++) values[rows[i]] = part[i];
    }
    return numberVector(values);
  }
  const values = new Array<Value>(length).fill(null);
  for (const [branch, rows] of routes.entries()) {
    for (let i = 0; i < rows.length; i++) values[rows[i]] = valueAt(parts[branch], i);
  }
  return boxedVector(values);
}

/**
 * The result of the first condition that holds. `results` have one type, and end with the result for no condition.
 * Each is computed only for its own rows, so a branch that is not taken cannot fail.
 */
export function choose(conditions: readonly Expression[], results: readonly Expression[]): Expression {
  const { type } = results[0];
  const areHarmless = conditions.every(({ harmless }) => harmless);
  if (!isNumberLike(type) && results.every(({ constant }) => constant !== undefined)) {
    const encoder = new KeyEncoder();
    encoder.idOf(null);
    const codeOf = results.map(({ constant }) => encoder.idOf(constant ?? null));
    const entries = encoder.values;
    const dictionary: Dictionary = { kind: 'list', entries, size: entries.length, repeats: true, isFinal: true };
    const evaluate = (frame: Frame): Vector => {
      const codes = scratchIntegers(frame.length).fill(codeOf[conditions.length]);
      const taken = areHarmless
        ? conditions.map((condition) => rowsWhere(condition, frame))
        : route(conditions, frame).slice(0, -1);
      // Backwards, so that the first condition that holds has the last word.
      for (let branch = taken.length - 1; branch >= 0; branch--) setAt(codes, taken[branch], codeOf[branch]);
      return codedVector(codes, dictionary);
    };
    return { type, evaluate };
  }
  const canBlend =
    areHarmless && isNumberLike(type) && results.every(({ stored, constant }) => stored || constant !== undefined);
  const evaluate = (frame: Frame): Vector => {
    const blended = canBlend && blend(conditions, results, frame);
    if (blended) return blended;
    const routes = route(conditions, frame);
    const parts = routes.map((rows, branch) => results[branch].evaluate(frame.filter(rows)));
    return scatter(parts, routes, frame.length);
  };
  return { type, scale: widestScale(results), evaluate };
}
