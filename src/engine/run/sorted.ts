import type { Value } from '../../table/values.ts';
import { valueAt } from '../../table/vectors.ts';
import { type Expression, reused } from '../expressions/expression.ts';
import { Frame } from './frame.ts';
import { type OrderKey, positionsUpTo, sortedPositions } from './ordering.ts';
import { BATCH_ROWS, batchesOf, type Run, type Stream } from './stream.ts';

export interface SortOrder {
  readonly value: Expression;
  readonly descending: boolean;
}

const keyIn = (frame: Frame, { value, descending }: SortOrder): OrderKey => ({
  vector: value.evaluate(frame),
  type: value.type,
  descending,
});

/**
 * The first `limit` rows of the input in the given order. Under a limit, only rows that could still be among the
 * first are held.
 */
export async function* sorted(input: Stream, order: readonly SortOrder[], run: Run, limit: number): Stream {
  const keys = order.map((key) => ({ ...key, value: reused(key.value) }));
  let held: Frame[] = [];
  let heldRows = 0;
  let worst: Value | undefined;

  async function best(): Promise<Frame> {
    const all = Frame.concat(held);
    const orderKeys = keys.map((key) => keyIn(all, key));
    const positions = await sortedPositions(orderKeys, all.length, run);
    return all.take(positions.subarray(0, Math.min(limit, all.length)));
  }

  if (limit === 0) return;
  for await (const batch of input) {
    const candidates = worst === undefined ? batch : batch.filter(positionsUpTo(keyIn(batch, keys[0]), worst));
    if (candidates.length === 0) continue;
    // Computed keys are worked out batch by batch, where the work can be cancelled.
    for (const { value } of keys) if (!value.stored) value.evaluate(candidates);
    held.push(candidates);
    heldRows += candidates.length;
    if (heldRows >= Math.max(2 * limit, BATCH_ROWS)) {
      held = [await best()];
      heldRows = limit;
      worst = valueAt(keys[0].value.evaluate(held[0].slice(limit - 1, limit)), 0);
    }
  }
  if (heldRows > 0) yield* batchesOf(await best(), run);
}
