import type { Batch } from '../exec/batch.ts';

import { type ExecutionContext, oncePerExecution } from '../exec/context.ts';
import type { Lookup } from './lookup.ts';
import type { Traversal } from './traversal.ts';

/** For each graphLookup that ran, the way to its traversal once the query's result is known. */
export const executions = oncePerExecution(() => new Map<Lookup, (result: Batch) => Traversal>());

/** In the order of the query. */
export function traversalsOf(context: ExecutionContext, result: Batch): Traversal[] {
  return [...executions(context).values()]
    .map((traversalOf) => traversalOf(result))
    .sort((a, b) => a.summary.deeper.from - b.summary.deeper.from);
}
