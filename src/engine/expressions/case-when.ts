import type { Dictionary } from '../../columnar/dictionary.ts';
import { codeOfText } from '../../columnar/dictionary-text.ts';
import { scratchIntegers, scratchNumbers } from '../../columnar/memory/arena.ts';
import { take, toSelectionVector } from '../../columnar/selection.ts';
import { boxedVector, dictionaryVector, numberVector, type Vector, valueAt } from '../../columnar/vector.ts';
import { hotLoop } from '../../common/hot-loop.ts';
import { isNumberLike } from '../../values/types.ts';
import type { Value } from '../../values/value.ts';
import type { Batch } from '../exec/batch.ts';
import { KeyEncoder } from '../kernels/hash/key-encoder.ts';
import { widestScale } from './coercion.ts';
import type { Expression } from './expression.ts';
import { selectRows, setAt } from './logic.ts';

/** Returns `rows` without those at the given ascending positions. */
const without = hotLoop((rows: Int32Array, positions: Int32Array): Int32Array => {
  const rest = scratchIntegers(rows.length - positions.length);
  for (let skipped = 0, from = 0; skipped <= positions.length; skipped++, from++) {
    const end = skipped < positions.length ? positions[skipped] : rows.length;
    for (; from < end; from++) rest[from - skipped] = rows[from];
  }
  return rest;
});

/** Returns a selection vector for each branch, and a last one for the rows that take none. */
function route(conditions: readonly Expression[], batch: Batch): Int32Array[] {
  let undecided = toSelectionVector({ start: 0, length: batch.length });
  const taken = conditions.map((condition) => {
    const hits = selectRows(condition, batch.filter(undecided));
    const rows = take(undecided, hits);
    undecided = without(undecided, hits);
    return rows;
  });
  return [...taken, undecided];
}

const copyAt = hotLoop((values: Float64Array, rows: Int32Array, source: Float64Array): void => {
  for (let i = 0; i < rows.length; i++) values[rows[i]] = source[rows[i]];
});

/**
 * Evaluates every branch on all rows and lets earlier conditions overwrite later ones.
 * Use it only if nothing can throw.
 */
function blend(conditions: readonly Expression[], results: readonly Expression[], batch: Batch): Vector | undefined {
  const parts = results.map((result) => result.evaluate(batch));
  if (!parts.every((part) => part.kind === 'numbers')) return undefined;
  const values = scratchNumbers(batch.length);
  values.set(parts[conditions.length].values);
  for (let branch = conditions.length - 1; branch >= 0; branch--) {
    copyAt(values, selectRows(conditions[branch], batch), parts[branch].values);
  }
  return numberVector(values);
}

const scatterCodes = hotLoop((codes: Int32Array, rows: Int32Array, part: Int32Array): void => {
  for (let i = 0; i < rows.length; i++) codes[rows[i]] = part[i];
});

/** Makes a function that keeps a choice between one field's texts, and constants that the field also has, as codes. */
function codeChooser(
  results: readonly Expression[],
): (parts: readonly Vector[], routes: readonly Int32Array[], length: number) => Vector | undefined {
  const constantCodes = new Map<Dictionary, number[]>();
  return (parts, routes, length) => {
    const varying = parts.filter((_, branch) => results[branch].constant === undefined);
    const dictionary = varying[0]?.kind === 'dictionary' ? varying[0].dictionary : undefined;
    if (
      dictionary?.kind !== 'text' ||
      varying.some((part) => part.kind !== 'dictionary' || part.dictionary !== dictionary)
    )
      return undefined;
    const known =
      constantCodes.get(dictionary) ??
      results.map(({ constant }) => (typeof constant === 'string' ? codeOfText(dictionary, constant) || -1 : 0));
    constantCodes.set(dictionary, known);
    if (known.includes(-1)) return undefined;
    const codes = scratchIntegers(length);
    for (const [branch, part] of parts.entries()) {
      if (part.kind === 'dictionary' && part.dictionary === dictionary) scatterCodes(codes, routes[branch], part.codes);
      else setAt(codes, routes[branch], known[branch]);
    }
    return dictionaryVector(codes, dictionary);
  };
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
 * Builds a CASE expression. `results` have one type, and end with the ELSE result. Each is computed only for its own
 * rows, so a branch that is not taken cannot fail.
 */
export function caseWhen(conditions: readonly Expression[], results: readonly Expression[]): Expression {
  const { type } = results[0];
  const noneCanThrow = conditions.every(({ cannotThrow }) => cannotThrow);
  if (!isNumberLike(type) && results.every(({ constant }) => constant !== undefined)) {
    const encoder = new KeyEncoder();
    encoder.idOf(null);
    const codeOf = results.map(({ constant }) => encoder.idOf(constant ?? null));
    const entries = encoder.values;
    const dictionary: Dictionary = { kind: 'list', entries, size: entries.length, isRepetitive: true, isFinal: true };
    const evaluate = (batch: Batch): Vector => {
      const codes = scratchIntegers(batch.length).fill(codeOf[conditions.length]);
      const taken = noneCanThrow
        ? conditions.map((condition) => selectRows(condition, batch))
        : route(conditions, batch).slice(0, -1);
      // Go backwards, so that the first condition that holds wins.
      for (let branch = taken.length - 1; branch >= 0; branch--) setAt(codes, taken[branch], codeOf[branch]);
      return dictionaryVector(codes, dictionary);
    };
    return { type, evaluate };
  }
  const canBlend =
    noneCanThrow &&
    isNumberLike(type) &&
    results.every(({ isColumnRef, constant }) => isColumnRef || constant !== undefined);
  const asCodes = type === 'string' ? codeChooser(results) : undefined;
  const evaluate = (batch: Batch): Vector => {
    const blended = canBlend && blend(conditions, results, batch);
    if (blended) return blended;
    const routes = route(conditions, batch);
    const parts = routes.map((rows, branch) => results[branch].evaluate(batch.filter(rows)));
    return asCodes?.(parts, routes, batch.length) ?? scatter(parts, routes, batch.length);
  };
  return { type, scale: widestScale(results), evaluate };
}
