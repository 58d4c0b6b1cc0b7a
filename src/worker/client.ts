import { proxy } from 'comlink';
import type { IndexFiles } from '../cluster/bulk.ts';
import { cancelled, PplError, toPplError } from '../common/errors.ts';
import type { EngineOptions } from '../engine/settings/settings.ts';
import { readSettings, timeLimitOf } from '../engine/settings/settings.ts';
import type { Assistant } from '../services/assist/answers.ts';
import type { Chart } from '../services/chart/types.ts';
import { type Outcome, unwrap } from './outcome.ts';
import { spawnWorker } from './spawn.ts';
import { type Connection, type ReloadSpec, type Spawn, Supervisor } from './supervisor.ts';
import type { EngineClient, Highlight, HighlightedResult, RemoteResult, ResultSummary } from './types.ts';
import { unlessAborted, watched } from './watchdog.ts';

/** How to produce a result on a worker. It is kept so that a replacement worker can produce the result again. */
interface ResultTask {
  readonly options?: EngineOptions;
  start(host: Connection['host'], id: number): Promise<Outcome<ResultSummary>>;
}

/** The time limit for counting a step's rows. It is short, because the user did not ask for the count. */
const COUNT_MILLISECONDS = 5000;

export function createClient(spawn: Spawn = spawnWorker): EngineClient {
  const supervisor = new Supervisor(spawn);
  const { reloadSpecs } = supervisor;
  let lastId = 0;
  let lastLoadEnd = 0;

  const call = <T>(work: (connection: Connection) => Promise<T>): Promise<T> =>
    supervisor.call(work).catch((error) => Promise.reject(toPplError(error)));

  function runOn(
    connection: Connection,
    id: number,
    { options, start }: ResultTask,
    signal?: AbortSignal,
  ): Promise<ResultSummary> {
    const timeLimit = timeLimitOf(readSettings(options));
    return watched<ResultSummary>(supervisor, connection, {
      id,
      timeLimit,
      signal,
      start: (host) => start(host, id),
    });
  }

  /**
   * Makes the page's handle on a result. A result is lost with its worker, so the next worker runs the query again when
   * it is first read.
   */
  function remoteResult(summary: ResultSummary, resultTask: ResultTask, first: Connection): RemoteResult {
    const { id } = summary;
    const shapeOf = ({ schema, total }: ResultSummary): string => JSON.stringify([schema, total]);
    const released = new AbortController();
    let current = { connection: first, summary: Promise.resolve(summary) };
    let activeExports = 0;
    let isReleased = false;
    const freeIfUnused = (): void => {
      if (!isReleased || activeExports > 0) return;
      released.abort();
      current.connection.host.discard(id);
    };
    const withResult = <T>(work: (connection: Connection) => Promise<T>): Promise<T> =>
      call(async (connection) => {
        if (current.connection !== connection) {
          current = { connection, summary: runOn(connection, id, resultTask, released.signal) };
        }
        if (shapeOf(await current.summary) !== shapeOf(summary)) {
          throw new PplError('EVALUATION', 'The data has changed since this result. Run the query again.');
        }
        return work(connection);
      });
    const read = <T>(ask: (host: Connection['host']) => Promise<Outcome<T>>): Promise<T> =>
      withResult(async ({ host }) => unwrap(await ask(host)));
    const countRows = (stage: number, signal: AbortSignal): Promise<number> =>
      withResult((connection) => {
        const [task, timeLimit] = [++lastId, COUNT_MILLISECONDS];
        return watched<number>(supervisor, connection, {
          id: task,
          timeLimit,
          signal,
          start: (host) => host.countRows(task, id, stage, timeLimit),
        });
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
      steps: { stages: summary.stages ?? [], countRows, columnChanges: () => read((host) => host.columnChanges(id)) },
      chart: (options, signal) =>
        withResult(async ({ host }) => {
          const task = ++lastId;
          const drawing: Promise<Outcome<Chart | undefined>> = host.chart(task, id, options);
          return unwrap(await unlessAborted(signal, drawing, () => host.discard(task)));
        }),
      traversals: summary.traversals?.map((traversal, index) => ({
        ...traversal,
        // Comlink loses the link between a question and the type of its answer.
        ask: (question, argument) => read((host) => host.askTraversal(id, index, question, argument)) as Promise<never>,
      })),
      async export(format, { signal, onProgress }) {
        const parts: Blob[] = [];
        let written = 0;
        activeExports++;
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
          activeExports--;
          freeIfUnused();
        }
      },
      release() {
        isReleased = true;
        freeIfUnused();
      },
    };
  }

  function openResult(resultTask: ResultTask, signal?: AbortSignal): Promise<RemoteResult> {
    const id = ++lastId;
    const running = call(async (connection) =>
      remoteResult(await runOn(connection, id, resultTask, signal), resultTask, connection),
    );
    return unlessAborted(signal, running, () => running.then((late) => late.release()).catch(() => {}));
  }

  function assistant(
    answer: (
      host: Connection['host'],
      question: keyof Assistant,
      query: string,
      position: number,
    ) => Promise<Outcome<unknown>>,
  ): Assistant {
    // Comlink loses the link between a question and the type of its answer.
    const ask =
      (question: keyof Assistant) =>
      (query: string, position = 0) =>
        call(async ({ host }) => unwrap(await answer(host, question, query, position))) as Promise<never>;
    return { complete: ask('complete'), hover: ask('hover'), signature: ask('signature'), lint: ask('lint') };
  }

  return {
    async load(name, data, { signal, onProgress, reloadSource, ...options } = {}) {
      const id = ++lastId;
      let started: Connection | undefined;
      const reload: ReloadSpec['reload'] = async (host, name) => {
        const outcome = await host.load(id, { name, data: reloadSource?.data() ?? data, options });
        try {
          unwrap(outcome);
        } catch (error) {
          reloadSource?.onLost(toPplError(error));
          throw error;
        }
        await host.commit(id, name);
      };
      const loading = call(async (connection) => {
        if (signal?.aborted) throw cancelled();
        started = connection;
        const since = performance.now();
        const report = proxy((bytesRead: number) => void (signal?.aborted || onProgress?.(bytesRead)));
        const outcome = await connection.host.load(id, { name, data, options }, report);
        if ('value' in outcome && !signal?.aborted) {
          // Time that several loads share, such as the wait for the worker to start, is counted only once.
          reloadSpecs.set(name, { reload, milliseconds: performance.now() - Math.max(since, lastLoadEnd) });
          lastLoadEnd = performance.now();
          connection.host.commit(id, name);
        }
        return unwrap(outcome);
      });
      return unlessAborted(signal, loading, () => started?.host.discard(id));
    },
    remove: (name) =>
      call(({ host }) => {
        reloadSpecs.delete(name);
        return host.remove(name);
      }),

    profile: (dataset, field) => call(async ({ host }) => unwrap(await host.profile(dataset, field))),
    indexFiles: (dataset, signal) =>
      call(async ({ host }) => {
        const id = ++lastId;
        const writing: Promise<Outcome<IndexFiles>> = host.indexFiles(id, dataset);
        return unwrap(await unlessAborted(signal, writing, () => host.discard(id)));
      }),
    query: (request, signal, options) =>
      openResult({ options, start: (host, id) => host.query(id, request, options) }, signal),
    adopt: (answer, signal) => openResult({ start: (host, id) => host.adopt(id, answer) }, signal),

    reference: () => call(({ host }) => host.reference()),
    assistant: (options) => assistant((host, ...question) => host.assist(...question, options?.())),
    assistantOver: (listsFor, version) =>
      assistant((host, question, query, position) =>
        host.assistOver(question, query, position, listsFor(query), version),
      ),
    dispose: () => supervisor.dispose(),
  };
}
