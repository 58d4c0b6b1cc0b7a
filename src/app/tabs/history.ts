import { HISTORY_LENGTH, newId } from '../../workspace/format.ts';
import type { Workspace } from '../workspace/workspace.ts';

/** Puts a query at the top of the history, which holds each text once. */
export function recordRun({ history }: Workspace, query: string, rowCount: number): void {
  const earlier = history.state.items.toSorted((a, b) => b.ranAt - a.ranAt);
  const kept = new Set(earlier.filter((run) => run.query !== query).slice(0, HISTORY_LENGTH - 1));
  const dropped = earlier.filter((run) => !kept.has(run)).map(({ id }) => id);
  void history.change([{ id: newId(), query, rowCount, ranAt: Date.now() }], dropped);
}

export function hasRun({ history }: Workspace, query: string): boolean {
  return history.state.items.some((run) => run.query === query);
}
