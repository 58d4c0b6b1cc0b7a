import { gather } from '../../table/columns.ts';
import { scratchIntegers } from '../../table/scratch.ts';
import type { DataType } from '../../table/types.ts';
import { concatVectors, type Vector } from '../../table/vectors.ts';
import type { Frame, Slot } from '../run/frame.ts';
import { constant, type Expression, reused } from './expression.ts';

/** An expression over the frame that `Frame.linked` put under `link`. */
export interface LinkedValue {
  readonly link: Slot;
  readonly value: Expression;
}

function read(sources: readonly LinkedValue[], type: DataType, frame: Frame): Vector {
  const order = scratchIntegers(frame.length).fill(-1);
  const vectors: Vector[] = [];
  let found = 0;
  for (const { link, value } of sources) {
    const { frame: other, rows } = frame.follow(link);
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
  return found === 0 ? constant(null, type).evaluate(frame) : gather(concatVectors(vectors), order);
}

/** For each row, the value in whichever linked frame it is paired with, and null if with none. They have one type. */
export function linked(sources: readonly LinkedValue[]): Expression {
  const { type, scale } = sources[0].value;
  const values = sources.map(({ value }) => value);
  return reused({
    type,
    scale,
    evaluate: (frame) => read(sources, type, frame),
    stored: values.every((value) => value.stored || value.constant !== undefined),
    multiValued: values.some((value) => value.multiValued),
    every: values.some((value) => value.every)
      ? linked(sources.map(({ link, value }) => ({ link, value: { ...(value.every ?? value), every: undefined } })))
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
