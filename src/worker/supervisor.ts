import { type Endpoint, type Remote, wrap } from 'comlink';
import { PplError } from '../common/errors.ts';
import type { Host } from './host.ts';
import { whenGone } from './lifeline.ts';

export type Spawn = () => Endpoint & { terminate(): void };

/**
 * Why a worker ended: it was `stuck` in code that never yields, `died` from outside, was `broken` and could not run, or
 * was `disposed`.
 */
type EndReason = 'stuck' | 'died' | 'broken' | 'disposed';

/** The connection to one worker, from its start to its end. */
export interface Connection {
  readonly host: Remote<Host>;
  /** Resolves when the worker has reloaded the datasets. */
  readonly ready: Promise<unknown>;
  /** A callback for each call in flight, which is run if the worker ends first. */
  readonly onEnd: Set<(reason: EndReason) => void>;
  readonly terminate: () => void;
}

/** How a new worker gets a dataset that the last one held. */
export interface ReloadSpec {
  /** How long the first load took. */
  readonly milliseconds: number;
  reload(host: Connection['host'], name: string): Promise<void>;
}

const shutDown = (): PplError => new PplError('CANCELLED', 'The engine has been shut down.');
const stopped = (): PplError =>
  new PplError('INTERNAL', 'The engine stopped unexpectedly. Try again, or reload the page.');

/** Keeps a worker running, and replaces one that dies or is stuck, as in a runaway regex. */
export class Supervisor {
  readonly reloadSpecs = new Map<string, ReloadSpec>();
  readonly #spawn: Spawn;
  #current?: Connection;
  #disposed = false;

  constructor(spawn: Spawn) {
    this.#spawn = spawn;
  }

  /** An estimate of how long a new worker would take to reload the datasets. */
  get restartMilliseconds(): number {
    return [...this.reloadSpecs.values()].reduce((sum, { milliseconds }) => sum + milliseconds, 0);
  }

  /**
   * Runs `work` on the current worker, and retries it on a replacement. It gives up if two workers die, since it may be
   * the cause.
   */
  call<T>(work: (connection: Connection) => Promise<T>, hasWorkerDied = false): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      if (this.#disposed) throw shutDown();
      const connection = this.#connect();
      const ended = (reason: EndReason): void => {
        if (reason === 'broken' || (reason === 'died' && hasWorkerDied)) reject(stopped());
        else resolve(this.call(work, hasWorkerDied || reason === 'died'));
      };
      connection.onEnd.add(ended);
      connection.ready
        .then(() => work(connection))
        .then(resolve, reject)
        .finally(() => connection.onEnd.delete(ended));
    });
  }

  end(connection: Connection, reason: EndReason): void {
    if (this.#current !== connection) return;
    this.#current = undefined;
    connection.terminate();
    // A worker that failed by itself is replaced only when needed, or one that cannot start would loop.
    if (reason === 'stuck') this.#connect();
    for (const ended of connection.onEnd) ended(reason);
  }

  dispose(): void {
    this.#disposed = true;
    if (this.#current) this.end(this.#current, 'disposed');
    this.reloadSpecs.clear();
  }

  #connect(): Connection {
    if (this.#current) return this.#current;
    const worker = this.#spawn();
    const host = wrap<Host>(worker);
    const ready = this.#restore(host);
    const connection: Connection = { host, ready, onEnd: new Set(), terminate: () => worker.terminate() };
    worker.addEventListener('error', () => this.end(connection, 'broken'));
    void host.lifeline().then((name) => whenGone(name, () => this.end(connection, 'died')));
    this.#current = connection;
    return connection;
  }

  /**
   * Reloads the datasets into a new worker. It takes one at a time, because a load's peak memory is well above what it
   * keeps.
   */
  async #restore(host: Connection['host']): Promise<void> {
    for (const [name, reloadSpec] of [...this.reloadSpecs])
      await reloadSpec.reload(host, name).catch(() => this.reloadSpecs.delete(name));
  }
}
