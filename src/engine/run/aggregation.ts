import { gather } from '../../table/columns.ts';
import { briefly } from '../../table/scratch.ts';
import type { DataType } from '../../table/types.ts';
import type { Value } from '../../table/values.ts';
import { type Vector, vectorOf } from '../../table/vectors.ts';
import type { Accumulator, Aggregate } from '../aggregates/definition.ts';
import type { Field } from '../bind/scope.ts';
import { stored } from '../expressions/expression.ts';
import { explode } from '../expressions/multi-valued.ts';
import type { Frame } from './frame.ts';
import { Grouper } from './grouper.ts';
import type { OrderKey } from './ordering.ts';
import { collect, type Stream } from './stream.ts';

export interface GroupKey extends Pick<Field, 'name' | 'value'> {
  /** Rows for which it is null form a group. Otherwise they are left out. */
  readonly keepsNull?: boolean;
}

/** One row for each group, in the order in which the groups first appeared. */
export interface Groups {
  readonly length: number;
  readonly keys: readonly OrderKey[];
  readonly results: readonly Vector[];
}

/** As on a cluster, a row counts once for each distinct value of a key that holds several. */
function keyVectors(batch: Frame, keys: readonly Field[]): { frame: Frame; vectors: Vector[] } {
  let frame = batch;
  let vectors: Vector[] = [];
  for (const { value: key } of keys) {
    if (key.every) {
      const { positions, vector } = explode(key.every.evaluate(frame), key.type, 'distinct');
      vectors = [...vectors.map((earlier) => gather(earlier, positions)), vector];
      frame = frame.take(positions);
    } else vectors.push(key.evaluate(frame));
  }
  return { frame, vectors };
}

function accumulate(accumulator: Accumulator, { inputs }: Aggregate, frame: Frame, groups: Int32Array): void {
  const [first, ...rest] = inputs;
  if (!first?.every) {
    const vectors = inputs.map((input) => input.evaluate(frame));
    accumulator.add(vectors, groups, 0, groups.length);
    return;
  }
  const { positions, vector } = explode(first.every.evaluate(frame), first.type, 'all');
  const vectors = [vector, ...rest.map((input) => input.evaluate(frame.take(positions)))];
  const groupOfValue = positions.map((position) => groups[position]);
  accumulator.add(vectors, groupOfValue, 0, positions.length);
}

/** Works out a key that depends on all the rows, and gives the rows and the keys with that one in place. */
async function withLateKey(input: Stream, keys: readonly GroupKey[], late: GroupKey): Promise<[Frame[], GroupKey[]]> {
  const frame = await collect(input);
  const { type, lateKey } = late.value;
  const slot = Symbol(late.name);
  if (lateKey && frame.length > 0) {
    const others = keys.filter((key) => key !== late).map(({ value }) => value.evaluate(frame));
    frame.keep(
      slot,
      lateKey.bucket(lateKey.source.evaluate(frame), new Grouper(others.length).assign(others, frame.length)),
    );
  }
  const ready = keys.map((key) => (key === late ? { name: key.name, value: stored(slot, type) } : key));
  return [frame.length > 0 ? [frame] : [], ready];
}

export async function aggregate(
  stream: Stream,
  given: readonly GroupKey[],
  aggregates: readonly Aggregate[],
): Promise<Groups> {
  const late = given.find(({ value }) => value.lateKey);
  const [input, keys] = late ? await withLateKey(stream, given, late) : [stream, given];
  const grouper = new Grouper(keys.length);
  const accumulators = aggregates.map((each) => each.accumulator());
  for (const accumulator of accumulators) accumulator.reserve(grouper.count);
  for await (const batch of input) {
    briefly(() => {
      // What is computed on this copy of the batch need not outlive it.
      const { frame, vectors } = keyVectors(batch.take({ start: 0, length: batch.length }), keys);
      const groups = grouper.assign(vectors, frame.length);
      for (const [index, accumulator] of accumulators.entries()) {
        accumulator.reserve(grouper.count);
        accumulate(accumulator, aggregates[index], frame, groups);
      }
    });
  }
  let kept: number[] = [];
  for (let group = 0; group < grouper.count; group++) kept.push(group);
  for (const [key, { keepsNull }] of keys.entries()) {
    if (!keepsNull) kept = kept.filter((group) => grouper.keyOf(group, key) !== null);
  }
  const column = (type: DataType, valueFor: (group: number) => Value): Vector => vectorOf(kept.map(valueFor), type);
  return {
    length: kept.length,
    keys: keys.map(({ value: { type } }, key) => ({
      type,
      vector: column(type, (group) => grouper.keyOf(group, key)),
    })),
    results: aggregates.map(({ type }, index) => column(type, (group) => accumulators[index].value(group))),
  };
}
