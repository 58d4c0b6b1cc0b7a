import type { Stage } from '../binder/plan.ts';
import { Batch } from '../exec/batch.ts';
import { type ExecutionContext, oncePerExecution } from '../exec/context.ts';
import type { Lookup } from './lookup.ts';
import type { Traversal } from './traversal.ts';

/** Holds, for each graphLookup that ran, a function that builds its `Traversal` from the query's result. */
export const executions = oncePerExecution(() => new Map<Lookup, (result: Batch) => Traversal>());

/** Returns the traversals of the graphLookups that ran, in the order of the query. */
export function traversalsOf(context: ExecutionContext, result: Batch, stages: readonly Stage[]): Traversal[] {
  // A command that makes new rows may build each on one row of its input, whose number then says nothing about it.
  const isReplaced = ({ summary }: Lookup): boolean =>
    stages.some(({ from, traits }) => from > summary.deeper.from && traits.rows === 'replaces');
  return [...executions(context)]
    .map(([lookup, traversalOf]) => traversalOf(isReplaced(lookup) ? Batch.concat([]) : result))
    .sort((a, b) => a.summary.deeper.from - b.summary.deeper.from);
}
