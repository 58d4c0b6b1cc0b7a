import { gather } from '../../table/columns.ts';
import type { Memory } from '../../table/memory.ts';
import { drawingOn } from '../../table/scratch.ts';
import { numberVector, type Vector, vectorFrom } from '../../table/vectors.ts';
import { COUNT_ROWS, counter, countsOf } from '../aggregates/count.ts';
import type { Accumulator, Aggregate } from '../aggregates/definition.ts';
import type { Field } from '../bind/scope.ts';
import { stored } from '../expressions/expression.ts';
import { explode } from '../expressions/multi-valued.ts';
import type { Frame } from './frame.ts';
import { Grouper, type Numbering } from './grouper.ts';
import type { OrderKey } from './ordering.ts';
import { checkGrowth, collect, drain, type Run, type Stream } from './stream.ts';

export interface GroupKey extends Pick<Field, 'name' | 'value'> {
  /** Rows for which it is null form a group. Otherwise they are left out. */
  readonly keepsNull?: boolean;
}

/** One row for each group, in the order of their numbers. */
interface Groups {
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
      const { positions, vector } = explode(key.every.evaluate(frame), key.type, 'distinct', keys.length + 1);
      vectors = [...vectors.map((earlier) => gather(earlier, positions)), vector];
      frame = frame.take(positions);
    } else vectors.push(key.evaluate(frame, 'key'));
  }
  return { frame, vectors };
}

function accumulate(accumulator: Accumulator, { inputs, purpose }: Aggregate, frame: Frame, groups: Int32Array): void {
  const [first, ...rest] = inputs;
  if (!first?.every) {
    const vectors = inputs.map((input) => input.evaluate(frame, purpose));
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

/** The groups that have rows and the keys that they need. It changes `sizes`. */
function keptGroups(grouper: Grouper, sizes: Int32Array, keys: readonly GroupKey[], memory: Memory): Int32Array {
  const kept = memory.integers(grouper.count);
  if (keys.length === 0) return kept;
  const lacksKey = (group: number): boolean =>
    keys.some(({ keepsNull }, key) => !keepsNull && grouper.isNull(group, key));
  if (keys.some(({ keepsNull }) => !keepsNull))
    for (const group of grouper.withNullKey().filter(lacksKey)) sizes[group] = 0;
  let count = 0;
  for (let group = 0; group < kept.length; group++) {
    kept[count] = group;
    count += +(sizes[group] !== 0);
  }
  return kept.subarray(0, count);
}

/** Every aggregate pays for the gaps between the groups' numbers. */
const MOST_SPACED = 16;

const countsRows = ({ inputs, accumulator }: Aggregate): boolean =>
  inputs.length === 0 && accumulator === COUNT_ROWS.accumulator;

export async function aggregate(
  stream: Stream,
  given: readonly GroupKey[],
  aggregates: readonly Aggregate[],
  { memory }: Run,
  numbering: Numbering = 'spaced',
): Promise<Groups> {
  const late = given.find(({ value }) => value.lateKey);
  const [input, keys] = late ? await withLateKey(stream, given, late) : [stream, given];
  const grouper = new Grouper(
    keys.length,
    aggregates.length > MOST_SPACED ? 'in order of appearance' : numbering,
    memory,
  );
  const accumulators = aggregates.map((each) => (countsRows(each) ? undefined : each.accumulator(memory)));
  // The groups' sizes tell them from gaps, and serve as count().
  const needsSizes = accumulators.includes(undefined);
  const sizer = accumulators.find(
    (each, index) => (each?.sizes || (each?.marks && !needsSizes)) && !aggregates[index].inputs[0].every,
  );
  const rowCounter = counter(memory);
  for (const accumulator of [rowCounter, ...accumulators]) accumulator?.reserve(grouper.count);
  let rows = 0;
  await drain(input, (batch) => {
    const { frame, vectors } = keyVectors(batch, keys);
    const groups = grouper.assign(vectors, frame.length);
    rows += frame.length;
    // The groups' numbers may have gaps.
    checkGrowth('These groups', Math.min(grouper.count, rows), aggregates.length);
    if (!sizer) {
      rowCounter.reserve(grouper.count);
      rowCounter.add([], groups, 0, groups.length);
    }
    for (let index = 0; index < accumulators.length; index++) {
      const accumulator = accumulators[index];
      accumulator?.reserve(grouper.count);
      if (accumulator) accumulate(accumulator, aggregates[index], frame, groups);
    }
  });
  const sizes = sizer?.sizes?.(grouper.count) ?? sizer?.marks?.() ?? rowCounter.counts();
  const kept = keptGroups(grouper, sizes, keys, memory);
  const resultsOf = (accumulator: Accumulator | undefined, index: number): Vector => {
    if (!accumulator) return numberVector(countsOf(sizes, kept, memory));
    const numbers = accumulator.numbers?.(kept);
    if (numbers) return numberVector(numbers);
    return vectorFrom(kept.length, aggregates[index].type, (row) => accumulator.value(kept[row]));
  };
  return {
    length: kept.length,
    keys: keys.map(({ value: { type } }, key) => ({
      type,
      vector: drawingOn(memory, () => grouper.keysOf(kept, key, type)),
    })),
    results: accumulators.map(resultsOf),
  };
}
