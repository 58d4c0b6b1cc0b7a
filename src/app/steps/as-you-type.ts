import type { Extension, Transaction } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { staleReason } from '../../controller/runner.ts';
import { readBy } from '../data/dataset.ts';
import type { Playground } from '../playground.ts';
import type { QueryTab } from '../tabs/query-tab.ts';

const PAUSE_MILLISECONDS = 400;
const MAX_ROWS = 100_000;
/**
 * The time limit of a run as you type. Small data can still make a slow query, as with a join, which then waits for
 * Run.
 */
const MAX_SECONDS = 1;

const isTyped = (change: Transaction): boolean =>
  change.docChanged && ['input', 'delete', 'move', 'undo', 'redo', 'format'].some((event) => change.isUserEvent(event));

/** Runs a query on small data whenever typing pauses. One that fails changes nothing on screen. */
export function runAsYouType({ tabs, settings, datasets, target }: Playground): Extension {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let typing = new AbortController();

  async function attempt(tab: QueryTab, signal: AbortSignal): Promise<void> {
    const {
      runner,
      state: { query },
    } = tab;
    const { answer, failure } = runner.state;
    const isAnswered = answer?.query === query && !staleReason(runner.state, query);
    if (!settings.state.runAsYouType || target.state.cluster || isAnswered || failure?.query === query) return;
    await datasets.settled();
    const read = readBy(query, tab.datasets);
    // The rows of a link's dataset are not known until it is loaded.
    if (read.some(({ linkId, report }) => linkId && !report)) return;
    if (read.reduce((sum, { rowCount }) => sum + rowCount, 0) <= MAX_ROWS)
      await runner.runQuietly(query, MAX_SECONDS, signal);
  }

  function stop(): void {
    clearTimeout(timer);
    typing.abort();
  }

  // What the user runs, or cancels, is not run again behind their back.
  tabs.subscribeToActive(() => tabs.active.runner.state.phase !== 'idle' && stop());
  return EditorView.updateListener.of(({ docChanged, transactions }) => {
    if (docChanged) stop();
    if (!transactions.some(isTyped)) return;
    typing = new AbortController();
    timer = setTimeout(attempt, PAUSE_MILLISECONDS, tabs.active, typing.signal);
  });
}
