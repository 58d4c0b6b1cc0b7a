import type { Extension, Transaction } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { toEngineOptions } from '../../engine/settings/settings.ts';
import type { Playground } from '../playground.ts';
import { staleReason } from '../query/runner.ts';

const PAUSE_MILLISECONDS = 400;
const MAX_ROWS = 100_000;
/** Small data can still make a slow query, as with a join. That one waits for Run too. */
const MAX_SECONDS = 1;

const isTyped = (change: Transaction): boolean =>
  change.docChanged && ['input', 'delete', 'move', 'undo', 'redo'].some((event) => change.isUserEvent(event));

/** Runs a query on small data whenever typing pauses. One that fails changes nothing on screen. */
export function runAsYouType({ runner, editor, settings, datasets, target }: Playground): Extension {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let typing = new AbortController();

  async function attempt(signal: AbortSignal): Promise<void> {
    const { query } = editor.state;
    const { answer, failure } = runner.state;
    const isAnswered = answer?.query === query && !staleReason(runner.state, query);
    if (!settings.state.runAsYouType || target.state.cluster || isAnswered || failure?.query === query) return;
    const options = toEngineOptions({ ...settings.state, timeLimitSeconds: MAX_SECONDS });
    await datasets.settled(query);
    const rows = datasets.readBy(query).reduce((sum, { rowCount }) => sum + rowCount, 0);
    if (rows <= MAX_ROWS) await runner.runQuietly({ query, options }, signal);
  }

  function stop(): void {
    clearTimeout(timer);
    typing.abort();
  }

  // What the user runs, or cancels, is not run again behind their back.
  runner.subscribe(() => runner.state.phase !== 'idle' && stop());

  return EditorView.updateListener.of(({ docChanged, transactions }) => {
    if (docChanged) stop();
    if (!transactions.some(isTyped)) return;
    typing = new AbortController();
    timer = setTimeout(attempt, PAUSE_MILLISECONDS, typing.signal);
  });
}
