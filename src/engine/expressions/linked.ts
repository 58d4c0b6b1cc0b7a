import { gather } from '../../columnar/column.ts';
import { scratchIntegers } from '../../columnar/memory/arena.ts';
import { concatVectors, type Vector } from '../../columnar/vector.ts';
import type { DataType } from '../../values/types.ts';
import type { Batch, Slot } from '../exec/batch.ts';
import { constant, type Expression, memoized } from './expression.ts';

/** An expression over the batch that `Batch.linked` stored under `link`. */
export interface LinkedValue {
  readonly link: Slot;
  readonly value: Expression;
}

function read(sources: readonly LinkedValue[], type: DataType, batch: Batch): Vector {
  const order = scratchIntegers(batch.length).fill(-1);
  const vectors: Vector[] = [];
  let found = 0;
  for (const { link, value } of sources) {
    const { batch: other, rows } = batch.follow(link);
    if (rows.length > 0 && !rows.includes(-1)) return value.evaluate(other.take(rows));
    const own = scratchIntegers(rows.length);
    let count = 0;
    for (let i = 0; i < rows.length; i++) {
      if (rows[i] < 0) continue;
      own[count] = rows[i];
      order[i] = found + count++;
    }
    if (count > 0) vectors.push(value.evaluate(other.take(own.subarray(0, count))));
    found += count;
  }
  return found === 0 ? constant(null, type).evaluate(batch) : gather(concatVectors(vectors), order);
}

/**
 * Builds an expression that reads each row from the linked batch it is paired with, or null. The sources have one type.
 */
export function linked(sources: readonly LinkedValue[]): Expression {
  const { type, scale } = sources[0].value;
  const values = sources.map(({ value }) => value);
  return memoized({
    type,
    scale,
    evaluate: (batch) => read(sources, type, batch),
    parts: values,
    isColumnRef: values.every((value) => value.isColumnRef || value.constant !== undefined),
    multiValued: values.some((value) => value.multiValued),
    allValues: values.some((value) => value.allValues)
      ? linked(
          sources.map(({ link, value }) => ({ link, value: { ...(value.allValues ?? value), allValues: undefined } })),
        )
      : undefined,
    member: values.some((value) => value.member) ? member : undefined,
  });

  function member(path: string): Expression | undefined {
    const members = sources.flatMap(({ link, value }) => {
      const own = value.member?.(path);
      return own ? { link, value: own } : [];
    });
    const alike = members.filter(({ value }) => value.type === members[0].value.type);
    return alike.length > 0 ? linked(alike) : undefined;
  }
}

/** Whether a field passes the test itself, or in any input of the joins and unions that produced it. */
export function inSomePart(value: Expression, test: (value: Expression) => boolean): boolean {
  // After each `appendpipe` both parts show the same field, so without this a chain would take exponential time.
  const seen = new Set([value]);
  for (const each of seen) for (const part of each.parts ?? []) seen.add(part);
  return [...seen].some(test);
}
