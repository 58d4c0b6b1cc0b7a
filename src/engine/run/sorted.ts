import { listRows, within } from '../../table/columns.ts';
import { briefly, drawingOn, lasting } from '../../table/scratch.ts';
import type { Value } from '../../table/values.ts';
import { valueAt } from '../../table/vectors.ts';
import { type Expression, reused } from '../expressions/expression.ts';
import { likelyFirst, upTo } from './contenders.ts';
import { Frame } from './frame.ts';
import { Held } from './held.ts';
import { type OrderKey, sortedPositions } from './ordering.ts';
import { batchesOf, type Run, type Stream } from './stream.ts';

export interface SortOrder {
  readonly value: Expression;
  readonly descending: boolean;
}

/** The rows that are held before those that cannot win are let go. */
const LEAST_HELD = 256;

const keyIn = (frame: Frame, { value, descending }: SortOrder): OrderKey => ({
  vector: value.evaluate(frame),
  type: value.type,
  descending,
});

/** Finds the rows of a batch whose key does not come after `bound`. */
function rowsUpTo({ value, descending }: SortOrder, bound: Value): (batch: Frame) => Int32Array {
  const inVector = upTo(bound, value.type, descending);
  const { slot } = value;
  if (!slot || typeof bound !== 'number') return (batch) => inVector(value.evaluate(batch));
  const [least, most] = descending ? [bound, Number.POSITIVE_INFINITY] : [Number.NEGATIVE_INFINITY, bound];
  return (batch) => batch.between(slot, least, most, !descending) ?? inVector(value.evaluate(batch));
}

/**
 * The first `limit` rows of the input in the given order. Under a limit, only rows that could still be among the
 * first are held.
 */
export async function* sorted(input: Stream, order: readonly SortOrder[], run: Run, limit: number): Stream {
  let keys: SortOrder[] = [];
  let held: Frame[] = [];
  let heldRows = 0;
  let computed = new Held();
  let beatWorst: ReturnType<typeof rowsUpTo> | undefined;

  async function best(): Promise<Frame> {
    const all = drawingOn(run.memory, () => Frame.concat(held));
    const orderKeys = drawingOn(run.memory, () => keys.map((key) => keyIn(all, key)));
    return all.take(await sortedPositions(orderKeys, all.length, run, limit));
  }

  /** The rows that are no worse than the last that is held, nor than the batch's own first `limit`. */
  function contenders(batch: Frame): Int32Array {
    const positions = beatWorst?.(batch) ?? listRows({ start: 0, length: batch.length });
    if (positions.length < 2 * limit) return positions;
    const { vector, ...key } = keyIn(batch.filter(positions), keys[0]);
    return vector.kind === 'numbers' ? within(positions, likelyFirst({ ...key, vector }, limit)) : positions;
  }

  if (limit === 0) return;
  for await (const batch of input) {
    // Not sooner, because the input may add to the order.
    if (keys.length === 0) keys = order.map((key) => ({ ...key, value: reused(key.value) }));
    const candidates =
      beatWorst || batch.length >= 2 * limit ? batch.filter(briefly(() => lasting(contenders(batch)))) : batch;
    if (candidates.length === 0) continue;
    // Computed keys are worked out batch by batch, where the work can be cancelled.
    for (const { value } of keys) if (!value.stored) computed.addAll(value.evaluate(candidates));
    held.push(candidates);
    heldRows += candidates.length;
    if (heldRows >= Math.max(2 * limit, LEAST_HELD)) {
      held = [await best()];
      heldRows = limit;
      computed = new Held();
      beatWorst = rowsUpTo(keys[0], valueAt(keys[0].value.evaluate(held[0].slice(limit - 1, limit)), 0));
    }
  }
  if (heldRows > 0) yield* batchesOf(await best(), run);
}
