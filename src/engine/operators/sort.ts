import { take, toSelectionVector } from '../../columnar/column.ts';
import { copyOutOfArena, withAllocator, withArena } from '../../columnar/memory/arena.ts';
import { valueAt } from '../../columnar/vector.ts';
import type { Value } from '../../values/value.ts';
import { Batch } from '../exec/batch.ts';
import type { ExecutionContext } from '../exec/context.ts';
import { MemoryTracker } from '../exec/memory-tracker.ts';
import { batchesOf, type Stream } from '../exec/stream.ts';
import { type Expression, memoized } from '../expressions/expression.ts';
import { type OrderKey, sortIndices } from '../kernels/sort/sort-indices.ts';
import { thresholdFilter, topNCandidates } from '../kernels/sort/top-n-threshold.ts';

export interface SortOrder {
  readonly value: Expression;
  readonly descending: boolean;
}

/** The rows that are held before those that cannot win are let go. */
const MIN_HELD = 256;

const keyIn = (batch: Batch, { value, descending }: SortOrder): OrderKey => ({
  vector: value.evaluate(batch),
  type: value.type,
  descending,
});

/** Finds the rows of a batch whose key does not come after `bound`. */
function thresholdOn({ value, descending }: SortOrder, bound: Value): (batch: Batch) => Int32Array {
  const inVector = thresholdFilter(bound, value.type, descending);
  const { slot } = value;
  if (!slot || typeof bound !== 'number') return (batch) => inVector(value.evaluate(batch));
  const [least, most] = descending ? [bound, Number.POSITIVE_INFINITY] : [Number.NEGATIVE_INFINITY, bound];
  return (batch) => batch.selectRange(slot, least, most, !descending) ?? inVector(value.evaluate(batch));
}

/**
 * The first `limit` rows of the input in the given order. Under a limit, only rows that could still be among the
 * first are held.
 */
export async function* sorted(
  input: Stream,
  order: readonly SortOrder[],
  context: ExecutionContext,
  limit: number,
): Stream {
  const keys = order.map((key) => ({ ...key, value: memoized(key.value) }));
  let held: Batch[] = [];
  let heldRows = 0;
  let computed = new MemoryTracker();
  let threshold: ReturnType<typeof thresholdOn> | undefined;

  async function best(): Promise<Batch> {
    const all = withAllocator(context.pool, () => Batch.concat(held));
    const orderKeys = withAllocator(context.pool, () => keys.map((key) => keyIn(all, key)));
    return all.take(await sortIndices(orderKeys, all.length, context, limit));
  }

  /** The rows that are no worse than the last that is held, nor than the batch's own first `limit`. */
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
    // Computed keys are worked out batch by batch, where the work can be cancelled.
    for (const { value } of keys) if (!value.isColumnRef) computed.addAll(value.evaluate(candidates));
    held.push(candidates);
    heldRows += candidates.length;
    if (heldRows >= Math.max(2 * limit, MIN_HELD)) {
      held = [await best()];
      heldRows = limit;
      computed = new MemoryTracker();
      threshold = thresholdOn(keys[0], valueAt(keys[0].value.evaluate(held[0].slice(limit - 1, limit)), 0));
    }
  }
  if (heldRows > 0) yield* batchesOf(await best(), context);
}
