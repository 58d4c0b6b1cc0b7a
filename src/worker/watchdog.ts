import { cancelled, outOfTime, PplError } from '../common/errors.ts';
import { type Outcome, unwrap } from './outcome.ts';
import type { Connection, Supervisor } from './supervisor.ts';

/** How long a worker may take to notice that a query is over before it counts as stuck. */
const GRACE_MILLISECONDS = 500;

/** Settles as `work` does, unless the signal is aborted first. */
export function unlessAborted<T>(signal: AbortSignal | undefined, work: Promise<T>, onAbort: () => void): Promise<T> {
  return new Promise<T>((resolve, reject) => {
    const abort = (): void => {
      reject(signal?.reason instanceof PplError ? signal.reason : cancelled());
      onAbort();
    };
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort, { once: true });
    work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', abort));
  });
}

interface Work<T> {
  /** The id by which the worker can be told to stop the work. */
  readonly id: number;
  readonly timeLimit: number;
  readonly signal?: AbortSignal;
  start(host: Connection['host']): Promise<Outcome<T>>;
}

/** Does work on one worker, and replaces the worker if the work will not stop when it must. */
export async function watched<T>(supervisor: Supervisor, connection: Connection, work: Work<T>): Promise<T> {
  const { id, timeLimit, signal } = work;
  if (signal?.aborted) throw cancelled();
  const timeout = new AbortController();
  // The engine stops itself at the limit wherever it can.
  const timer = setTimeout(() => timeout.abort(outOfTime(timeLimit)), timeLimit + GRACE_MILLISECONDS);
  const clear = (): void => clearTimeout(timer);
  const stop = (): void => {
    // The more data a new worker would have to reload, the longer it is worth waiting for this one.
    const gracePeriod = Math.max(GRACE_MILLISECONDS, supervisor.restartMilliseconds / 4);
    const stuck = setTimeout(() => supervisor.end(connection, 'stuck'), gracePeriod);
    connection.host.discard(id).then(() => clearTimeout(stuck));
  };
  connection.onEnd.add(clear);
  try {
    const either = AbortSignal.any(signal ? [signal, timeout.signal] : [timeout.signal]);
    return unwrap(await unlessAborted(either, work.start(connection.host), stop));
  } finally {
    clear();
    connection.onEnd.delete(clear);
  }
}
