import type { Frame } from '../run/frame.ts';
import { oncePerRun, type Run } from '../run/stream.ts';
import type { Lookup } from './lookup.ts';
import type { Traversal } from './traversal.ts';

/** For each graphLookup that ran, the way to its traversal once the query's result is known. */
export const executions = oncePerRun(() => new Map<Lookup, (result: Frame) => Traversal>());

/** In the order of the query. */
export function traversalsOf(run: Run, result: Frame): Traversal[] {
  return [...executions(run).values()]
    .map((traversalOf) => traversalOf(result))
    .sort((a, b) => a.summary.deeper.from - b.summary.deeper.from);
}
