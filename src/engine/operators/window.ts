import { gather } from '../../columnar/column.ts';
import { withAllocator } from '../../columnar/memory/arena.ts';
import { UNPOOLED } from '../../columnar/memory/buffer-pool.ts';
import { type Vector, vectorOf } from '../../columnar/vector.ts';
import { VectorBuilder } from '../../columnar/vector-builder.ts';
import { BATCH_ROWS } from '../exec/batch.ts';
import type { ExecutionContext } from '../exec/context.ts';
import { partition } from '../kernels/partition.ts';
import type { Aggregate } from './aggregate/accumulator.ts';

export interface Grouping {
  /** Each row's group. */
  readonly groups: Int32Array;
  readonly count: number;
  /** Whether a group is skipped, in which case its rows get null. */
  isSkipped(group: number): boolean;
}

/** A window frame: which earlier rows of its group a row's aggregate covers. */
export interface WindowFrame {
  /** Whether the frame includes the current row. */
  readonly current: boolean;
  /** The maximum number of rows in the frame. */
  readonly size?: number;
  /** For each row, the first input row that its frame may include. The values never decrease. */
  readonly firstRows?: Int32Array;
}

/** Computes, for each row, the aggregate of its whole group. */
export async function overGroups(
  aggregate: Aggregate,
  inputs: Vector[],
  grouping: Grouping,
  context: ExecutionContext,
): Promise<Vector> {
  const { groups, count, isSkipped } = grouping;
  const accumulator = aggregate.accumulator(context.pool);
  accumulator.reserve(count);
  for (let start = 0; start < groups.length; start += BATCH_ROWS) {
    await context.checkpoint();
    accumulator.add(inputs, groups, start, Math.min(start + BATCH_ROWS, groups.length));
  }
  const results = Array.from({ length: count }, (_, group) => (isSkipped(group) ? null : accumulator.value(group)));
  return withAllocator(context.pool, () => gather(vectorOf(results, aggregate.type), groups));
}

/** The number of rows that may be aggregated between two checkpoints. */
const WORK_SLICE = 1 << 17;
const SLOTS_AT_ONCE = 512;

/**
 * Computes the aggregate of each row's window. A growing window continues the one before. One that loses a row is
 * recomputed in full, so that no rounding error is carried along.
 */
export async function overWindows(
  aggregate: Aggregate,
  unordered: Vector[],
  { groups, count, isSkipped }: Grouping,
  { current, size = Number.POSITIVE_INFINITY, firstRows }: WindowFrame,
  context: ExecutionContext,
): Promise<Vector> {
  const { rows, starts } = partition(groups, count, context.pool);
  const inputs = withAllocator(context.pool, () => unordered.map((vector) => gather(vector, rows)));
  const results = new VectorBuilder(aggregate.type, context.pool);
  results.reserve(rows.length);
  const slots = context.pool.integers(rows.length);
  let [accumulator, slot, work] = [aggregate.accumulator(UNPOOLED), -1, 0];
  for (let group = 0; group < count; group++) {
    if (isSkipped(group)) continue;
    let [low, addedFrom, addedTo] = [starts[group], -1, -1];
    for (let at = starts[group]; at < starts[group + 1]; at++) {
      const high = current ? at + 1 : at;
      low = Math.max(low, high - size);
      while (firstRows && low < high && rows[low] < firstRows[rows[at]]) low++;
      if (low !== addedFrom) {
        // The accumulator is replaced now and then, since a distinct count keeps the values of old windows.
        if (slot === BATCH_ROWS - 1) [accumulator, slot] = [aggregate.accumulator(UNPOOLED), -1];
        if (++slot % SLOTS_AT_ONCE === 0) accumulator.reserve(slot + SLOTS_AT_ONCE);
        addedFrom = addedTo = low;
      }
      for (let i = addedTo; i < high; i++) slots[i] = slot;
      accumulator.add(inputs, slots, addedTo, high);
      work += high - addedTo + 1;
      addedTo = high;
      results.set(rows[at], accumulator.value(slot));
      if (work < WORK_SLICE) continue;
      await context.checkpoint();
      work = 0;
    }
  }
  return results.vector;
}
