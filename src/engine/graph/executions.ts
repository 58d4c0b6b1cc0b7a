import type { Batch } from '../exec/batch.ts';

import { type ExecutionContext, oncePerExecution } from '../exec/context.ts';
import type { Lookup } from './lookup.ts';
import type { Traversal } from './traversal.ts';

/** Holds, for each graphLookup that ran, a function that builds its `Traversal` from the query's result. */
export const executions = oncePerExecution(() => new Map<Lookup, (result: Batch) => Traversal>());

/** Returns the traversals of the graphLookups that ran, in the order of the query. */
export function traversalsOf(context: ExecutionContext, result: Batch): Traversal[] {
  return [...executions(context).values()]
    .map((traversalOf) => traversalOf(result))
    .sort((a, b) => a.summary.deeper.from - b.summary.deeper.from);
}
