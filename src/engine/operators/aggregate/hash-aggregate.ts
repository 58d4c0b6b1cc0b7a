import { gather } from '../../../columnar/column.ts';
import { withAllocator, withArena } from '../../../columnar/memory/arena.ts';
import type { BufferPool } from '../../../columnar/memory/buffer-pool.ts';
import { take } from '../../../columnar/selection.ts';
import { numberVector, type Vector, vectorFrom } from '../../../columnar/vector.ts';
import type { Batch } from '../../exec/batch.ts';
import type { ExecutionContext } from '../../exec/context.ts';
import { checkGrowth } from '../../exec/memory-tracker.ts';
import { collect, drain, type Stream } from '../../exec/stream.ts';
import type { Expression } from '../../expressions/expression.ts';
import { columnRef } from '../../expressions/expression.ts';
import { explode } from '../../expressions/multi-valued.ts';
import { Grouper, type Numbering } from '../../kernels/hash/grouper.ts';
import type { OrderKey } from '../../kernels/sort/sort-indices.ts';
import type { Accumulator, Aggregate } from './accumulator.ts';
import { COUNT_ROWS, counter, countsOf } from './counter.ts';

export interface GroupKey {
  readonly name: string;
  readonly value: Expression;
  /** Whether the rows with a null key form a group. Otherwise they are left out. */
  readonly keepsNull?: boolean;
  /** Whether the key only subdivides the buckets of a deferred key. Otherwise each of its groups gets its own buckets. */
  readonly sharesBuckets?: boolean;
}

/** The result of an aggregation: one row for each group, in the order of the group numbers. */
interface Groups {
  readonly length: number;
  readonly keys: readonly OrderKey[];
  readonly results: readonly Vector[];
}

/** Evaluates the group keys. As on a cluster, a row counts once for each distinct value of a multi-valued key. */
function keyVectors(batch: Batch, keys: readonly GroupKey[]): { batch: Batch; vectors: Vector[] } {
  let exploded = batch;
  let vectors: Vector[] = [];
  for (const { value: key } of keys) {
    if (key.allValues) {
      const { positions, vector } = explode(key.allValues, exploded, key.type, 'distinct', keys.length + 1);
      vectors = [...vectors.map((earlier) => gather(earlier, positions)), vector];
      exploded = exploded.take(positions);
    } else vectors.push(key.evaluate(exploded, 'key'));
  }
  return { batch: exploded, vectors };
}

function accumulate(accumulator: Accumulator, { inputs, purpose }: Aggregate, batch: Batch, groups: Int32Array): void {
  const [first, ...rest] = inputs;
  if (!first?.allValues) {
    const vectors = inputs.map((input) => input.evaluate(batch, purpose));
    accumulator.add(vectors, groups, 0, groups.length);
    return;
  }
  const { positions, vector } = explode(first.allValues, batch, first.type, 'all');
  const vectors = [vector, ...rest.map((input) => input.evaluate(batch.take(positions)))];
  const groupOfValue = take(groups, positions);
  accumulator.add(vectors, groupOfValue, 0, positions.length);
}

/** Materializes the input to compute a key that depends on all rows, and returns the rows and the resolved keys. */
async function withDeferredKey(
  input: Stream,
  keys: readonly GroupKey[],
  deferred: GroupKey,
): Promise<[Batch[], GroupKey[]]> {
  const batch = await collect(input);
  const { type, deferredKey } = deferred.value;
  const slot = Symbol(deferred.name);
  if (deferredKey && batch.length > 0) {
    const others = keys
      .filter((key) => key !== deferred && !key.sharesBuckets)
      .map(({ value }) => value.evaluate(batch));
    batch.setColumn(
      slot,
      deferredKey.bucket(deferredKey.source.evaluate(batch), new Grouper(others.length).assign(others, batch.length)),
    );
  }
  const ready = keys.map((key) => (key === deferred ? { name: key.name, value: columnRef(slot, type) } : key));
  return [batch.length > 0 ? [batch] : [], ready];
}

/** Lists the groups that have rows and no null in a key that drops nulls. It overwrites `sizes`. */
function keptGroups(grouper: Grouper, sizes: Int32Array, keys: readonly GroupKey[], pool: BufferPool): Int32Array {
  const kept = pool.integers(grouper.count);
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

/** With more aggregates than this, groups are numbered densely, since each aggregate pays for a perfect hash's gaps. */
const MAX_PERFECT_HASH_AGGREGATES = 16;

const AGGREGATES_PER_ARENA = 8;

const countsRows = ({ inputs, accumulator }: Aggregate): boolean =>
  inputs.length === 0 && accumulator === COUNT_ROWS.accumulator;

interface FedAccumulator {
  readonly accumulator: Accumulator;
  readonly aggregate: Aggregate;
}

/** Makes an accumulator for each aggregate but `count()`. Only those in `fed` need rows: the others read their states. */
function accumulatorsFor(
  aggregates: readonly Aggregate[],
  pool: BufferPool,
): { accumulators: (Accumulator | undefined)[]; fed: FedAccumulator[] } {
  const fed: FedAccumulator[] = [];
  const byInput = new Map<Expression, Accumulator>();
  const accumulators = aggregates.map((aggregate) => {
    if (countsRows(aggregate)) return undefined;
    const [input] = aggregate.inputs;
    const earlier = byInput.get(input);
    const reader = earlier && aggregate.readFrom?.(earlier);
    if (reader) return reader;
    const accumulator = aggregate.accumulator(pool);
    if (accumulator.state) byInput.set(input, accumulator);
    fed.push({ accumulator, aggregate });
    return accumulator;
  });
  return { accumulators, fed };
}

/** Runs a hash aggregation: assigns each row a group number, and feeds the rows to one accumulator per aggregate. */
export async function aggregate(
  stream: Stream,
  groupKeys: readonly GroupKey[],
  aggregates: readonly Aggregate[],
  { pool }: ExecutionContext,
  numbering: Numbering = 'perfect hash',
): Promise<Groups> {
  const deferred = groupKeys.find(({ value }) => value.deferredKey);
  const [input, keys] = deferred ? await withDeferredKey(stream, groupKeys, deferred) : [stream, groupKeys];
  const { accumulators, fed } = accumulatorsFor(aggregates, pool);
  const grouper = new Grouper(keys.length, fed.length > MAX_PERFECT_HASH_AGGREGATES ? 'dense' : numbering, pool);
  // Group sizes tell real groups from gaps, and also serve as count().
  const needsSizes = accumulators.includes(undefined);
  const sizer = accumulators.find(
    (each, index) => (each?.sizes || (each?.occupancy && !needsSizes)) && !aggregates[index].inputs[0].allValues,
  );
  const rowCounter = counter(pool);
  for (const accumulator of [rowCounter, ...accumulators]) accumulator?.reserve(grouper.count);
  let rows = 0;
  await drain(input, (batch) => {
    const { batch: exploded, vectors } = keyVectors(batch, keys);
    const groups = grouper.assign(vectors, exploded.length);
    rows += exploded.length;
    // The groups' numbers may have gaps.
    checkGrowth('These groups', Math.min(grouper.count, rows), aggregates.length);
    if (!sizer) {
      rowCounter.reserve(grouper.count);
      rowCounter.add([], groups, 0, groups.length);
    }
    for (const [index, { accumulator, aggregate }] of fed.entries()) {
      accumulator.reserve(grouper.count);
      // Many aggregates would fill the arena, so the later ones reuse its space. Each gets a batch of its own, since
      // what is computed for a batch stays with it.
      if (index < AGGREGATES_PER_ARENA) accumulate(accumulator, aggregate, exploded, groups);
      else
        withArena(() =>
          accumulate(accumulator, aggregate, exploded.take({ start: 0, length: exploded.length }), groups),
        );
    }
  });
  const sizes = sizer?.sizes?.(grouper.count) ?? sizer?.occupancy?.() ?? rowCounter.counts();
  const kept = keptGroups(grouper, sizes, keys, pool);
  const resultsOf = (accumulator: Accumulator | undefined, index: number): Vector => {
    if (!accumulator) return numberVector(countsOf(sizes, kept, pool));
    const numbers = accumulator.numbers?.(kept);
    if (numbers) return numberVector(numbers);
    return vectorFrom(kept.length, aggregates[index].type, (row) => accumulator.value(kept[row]));
  };
  return {
    length: kept.length,
    keys: keys.map(({ value: { type } }, key) => ({
      type,
      vector: withAllocator(pool, () => grouper.keysOf(kept, key, type)),
    })),
    results: accumulators.map(resultsOf),
  };
}
