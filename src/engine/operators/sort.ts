import { copyOutOfArena, withAllocator, withArena } from '../../columnar/memory/arena.ts';
import { take, toSelectionVector } from '../../columnar/selection.ts';
import { valueAt } from '../../columnar/vector.ts';
import { Batch } from '../exec/batch.ts';
import type { ExecutionContext } from '../exec/context.ts';
import { MemoryTracker } from '../exec/memory-tracker.ts';
import { batchesOf, type Stream } from '../exec/stream.ts';
import { type Expression, memoized } from '../expressions/expression.ts';
import { setAt } from '../expressions/logic.ts';
import { type OrderKey, sortIndices } from '../kernels/sort/sort-indices.ts';
import { numbersUpTo, positionsOnSide, Side, sidesAgainst, topNCandidates } from '../kernels/sort/top-n-threshold.ts';

export interface SortOrder {
  readonly value: Expression;
  readonly descending: boolean;
}

/** A top-N sort buffers at least this many rows before it discards those beyond the limit. */
const MIN_BUFFERED_ROWS = 256;

const keyIn = (batch: Batch, { value, descending }: SortOrder): OrderKey => ({
  vector: value.evaluate(batch),
  type: value.type,
  descending,
});

/** Builds a filter that selects the rows that sort before the one row of `last`. Later keys are read only for ties. */
function rowsBefore(
  [{ value, descending }, ...later]: readonly SortOrder[],
  last: Batch,
): (batch: Batch) => Int32Array {
  const bound = valueAt(value.evaluate(last), 0);
  const [sidesIn, before] = [sidesAgainst(bound, value.type), descending ? Side.greater : Side.less];
  const breakTies = later.length > 0 ? rowsBefore(later, last) : undefined;
  function exactly(batch: Batch): Int32Array {
    const sides = sidesIn(value.evaluate(batch));
    const tied = breakTies && positionsOnSide(sides, Side.equal);
    if (breakTies && tied?.length) setAt(sides, take(tied, breakTies(batch.filter(tied))), before);
    return positionsOnSide(sides, before);
  }
  if (typeof bound !== 'number') return exactly;
  const [min, max] = descending ? [bound, Number.POSITIVE_INFINITY] : [Number.NEGATIVE_INFINITY, bound];
  const upToBound = (batch: Batch): Int32Array | undefined => {
    const stored = value.slot && batch.selectRange(value.slot, min, max, !descending);
    if (stored) return stored;
    const vector = value.evaluate(batch);
    return vector.kind === 'numbers' ? numbersUpTo(vector.values, bound, descending) : undefined;
  };
  return (batch) => {
    const near = upToBound(batch);
    if (!near) return exactly(batch);
    return near.length === 0 ? near : take(near, exactly(batch.filter(near)));
  };
}

/**
 * Yields the first `limit` rows of the input in the given order. With a limit it is a top-N sort, which buffers only
 * the rows within a running threshold.
 */
export async function* sorted(
  input: Stream,
  order: readonly SortOrder[],
  context: ExecutionContext,
  limit: number,
): Stream {
  const keys = order.map((key) => ({ ...key, value: memoized(key.value) }));
  let buffered: Batch[] = [];
  let bufferedRows = 0;
  let tracker = new MemoryTracker();
  let threshold: ReturnType<typeof rowsBefore> | undefined;

  async function best(): Promise<Batch> {
    const all = withAllocator(context.pool, () => Batch.concat(buffered));
    const orderKeys = withAllocator(context.pool, () => keys.map((key) => keyIn(all, key)));
    return all.take(await sortIndices(orderKeys, all.length, context, limit));
  }

  /** Selects the rows that pass the top-N threshold and may be among the batch's own first `limit`. */
  function withinThreshold(batch: Batch): Int32Array {
    const positions = threshold?.(batch) ?? toSelectionVector({ start: 0, length: batch.length });
    if (positions.length < 2 * limit) return positions;
    const { vector, ...key } = keyIn(batch.filter(positions), keys[0]);
    return vector.kind === 'numbers' ? take(positions, topNCandidates({ ...key, vector }, limit)) : positions;
  }

  if (limit === 0) return;
  for await (const batch of input) {
    const candidates =
      threshold || batch.length >= 2 * limit
        ? batch.filter(withArena(() => copyOutOfArena(withinThreshold(batch))))
        : batch;
    if (candidates.length === 0) continue;
    // Computed keys are evaluated batch by batch, where the work can be cancelled.
    for (const { value } of keys) if (!value.isColumnRef) tracker.addAll(value.evaluate(candidates));
    buffered.push(candidates);
    bufferedRows += candidates.length;
    if (bufferedRows >= Math.max(2 * limit, MIN_BUFFERED_ROWS)) {
      buffered = [await best()];
      bufferedRows = limit;
      tracker = new MemoryTracker();
      threshold = rowsBefore(keys, buffered[0].slice(limit - 1, limit));
    }
  }
  if (bufferedRows > 0) yield* batchesOf(await best(), context);
}
