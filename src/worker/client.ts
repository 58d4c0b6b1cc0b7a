import { proxy, transfer } from 'comlink';
import { cancelled, outOfTime, PplError, toPplError } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import type { QueryRequest } from '../engine/api.ts';
import { type Outcome, unwrap } from './outcome.ts';
import { type Connection, type Spawn, Supervisor } from './supervisor.ts';
import type { EngineClient, Highlight, HighlightedResult, RemoteResult, ResultSummary } from './types.ts';

/** How long a worker may take to notice that a query is over before it counts as stuck. */
const GRACE_MILLISECONDS = 500;

const spawnWorker: Spawn = () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });

/** Settles as `work` does, unless the signal is aborted first. */
function unlessAborted<T>(signal: AbortSignal | undefined, work: Promise<T>, onAbort: () => void): Promise<T> {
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

export function createClient(spawn: Spawn = spawnWorker): EngineClient {
  const supervisor = new Supervisor(spawn);
  let lastId = 0;

  const call = <T>(work: (connection: Connection) => Promise<T>): Promise<T> =>
    supervisor.call(work).catch((error) => Promise.reject(toPplError(error)));

  /** Runs a query on one worker, and replaces the worker if the query will not stop when it must. */
  async function runOn(
    connection: Connection,
    id: number,
    request: QueryRequest,
    signal?: AbortSignal,
  ): Promise<ResultSummary> {
    if (signal?.aborted) throw cancelled();
    const timeout = new AbortController();
    // The engine stops itself at the limit wherever it can.
    const timer = setTimeout(
      () => timeout.abort(outOfTime(LIMITS.queryMilliseconds)),
      LIMITS.queryMilliseconds + GRACE_MILLISECONDS,
    );
    const clear = (): void => clearTimeout(timer);
    const stop = (): void => {
      const stuck = setTimeout(() => supervisor.end(connection), GRACE_MILLISECONDS);
      connection.host.discard(id).then(() => clearTimeout(stuck));
    };
    connection.onEnd.add(clear);
    try {
      const either = AbortSignal.any(signal ? [signal, timeout.signal] : [timeout.signal]);
      const answer: Promise<Outcome<ResultSummary>> = connection.host.query(id, request);
      return unwrap(await unlessAborted(either, answer, stop));
    } finally {
      clear();
      connection.onEnd.delete(clear);
    }
  }

  /** A result dies with its worker, so a later worker runs the query again when its cells are first wanted. */
  function remoteResult(summary: ResultSummary, request: QueryRequest, first: Connection): RemoteResult {
    const { id } = summary;
    const shapeOf = ({ schema, total }: ResultSummary): string => JSON.stringify([schema, total]);
    const released = new AbortController();
    let held = { connection: first, summary: Promise.resolve(summary) };
    let exports = 0;
    let isReleased = false;
    const freeIfUnused = (): void => {
      if (!isReleased || exports > 0) return;
      released.abort();
      held.connection.host.discard(id);
    };
    const read = <T>(ask: (host: Connection['host']) => Promise<Outcome<T>>): Promise<T> =>
      call(async (connection) => {
        if (held.connection !== connection) {
          held = { connection, summary: runOn(connection, id, request, released.signal) };
        }
        if (shapeOf(await held.summary) !== shapeOf(summary)) {
          throw new PplError('EVALUATION', 'The data has changed since this result. Run the query again.');
        }
        return unwrap(await ask(connection.host));
      });
    const highlighted = async (highlight: Highlight): Promise<HighlightedResult> => ({
      ...summary,
      schema: await read((host) => host.schema(id, highlight)),
      cells: (window) => read((host) => host.cells(id, window, highlight)),
      matches: (window) => read((host) => host.matches(id, window, highlight)),
    });
    return {
      ...summary,
      ...(summary.searchesText && { highlighted }),
      cells: (window) => read((host) => host.cells(id, window)),
      traversals: summary.traversals?.map((traversal, index) => ({
        ...traversal,
        // Comlink loses the link between a question and the type of its answer.
        ask: (question, argument) => read((host) => host.askTraversal(id, index, question, argument)) as Promise<never>,
      })),
      async export(format, { signal, onProgress }) {
        const parts: Blob[] = [];
        let written = 0;
        exports++;
        try {
          do {
            const chunk = read((host) => host.exportChunk(id, format, written));
            const { part, rowEnd } = await unlessAborted(signal, chunk, () => {});
            parts.push(part);
            written = rowEnd;
            onProgress?.(written);
          } while (written < summary.total);
          return parts;
        } finally {
          exports--;
          freeIfUnused();
        }
      },
      release() {
        isReleased = true;
        freeIfUnused();
      },
    };
  }

  return {
    async load(name, data, { signal, onProgress, mapping, fileName } = {}) {
      const id = ++lastId;
      let started: Connection | undefined;
      const loading = call(async (connection) => {
        if (signal?.aborted) throw cancelled();
        started = connection;
        const { port1, port2 } = new MessageChannel();
        const file = { name, data, options: { mapping, fileName } };
        const report = proxy((bytesRead: number) => void (signal?.aborted || onProgress?.(bytesRead)));
        const outcome = await connection.host.load(id, file, transfer(port2, [port2]), report);
        if ('value' in outcome && !signal?.aborted) {
          supervisor.setBackup(name, port1);
          connection.host.commit(id, name);
        } else port1.close();
        return unwrap(outcome);
      });
      return unlessAborted(signal, loading, () => started?.host.discard(id));
    },
    remove: (name) =>
      call(({ host }) => {
        supervisor.setBackup(name, undefined);
        return host.remove(name);
      }),
    query(request, signal) {
      const id = ++lastId;
      const running = call(async (connection) =>
        remoteResult(await runOn(connection, id, request, signal), request, connection),
      );
      return unlessAborted(signal, running, () => running.then((late) => late.release()).catch(() => {}));
    },
    check: (query) => call(async ({ host }) => void unwrap(await host.check(query))).catch(toPplError),
    dispose: () => supervisor.dispose(),
  };
}
