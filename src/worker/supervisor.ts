import { type Endpoint, type Remote, transfer, wrap } from 'comlink';
import { PplError } from '../common/errors.ts';
import type { Host } from './host.ts';

export type Spawn = () => Endpoint & { terminate(): void };

/** One worker's life. */
export interface Connection {
  readonly host: Remote<Host>;
  /** Resolves when its datasets are back. */
  readonly ready: Promise<unknown>;
  /** For each call in flight, what to do if the worker ends first. */
  readonly onEnd: Set<(failure?: PplError) => void>;
  readonly terminate: () => void;
}

/**
 * Keeps a worker running, and replaces it when it is stuck in code that never yields, such as a runaway regex.
 *
 * The worker posts a copy of each dataset into a message channel that the page holds and never reads. That keeps
 * the copy off the page's thread, and independent of a file that may since have changed. A new worker reads it.
 */
export class Supervisor {
  private readonly spawn: Spawn;
  private readonly backups = new Map<string, MessagePort>();
  private current?: Connection;
  private disposed = false;

  constructor(spawn: Spawn) {
    this.spawn = spawn;
  }

  /** Runs `work` on the current worker, and again on its successor if it is replaced meanwhile. */
  call<T>(work: (connection: Connection) => Promise<T>): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      if (this.disposed) throw new PplError('CANCELLED', 'The engine has been shut down.');
      const connection = this.connect();
      const ended = (failure?: PplError): void => (failure ? reject(failure) : resolve(this.call(work)));
      connection.onEnd.add(ended);
      connection.ready
        .then(() => work(connection))
        .then(resolve, reject)
        .finally(() => connection.onEnd.delete(ended));
    });
  }

  setBackup(name: string, port: MessagePort | undefined): void {
    this.backups.get(name)?.close();
    if (port) this.backups.set(name, port);
    else this.backups.delete(name);
  }

  renameBackup(from: string, to: string): void {
    const port = this.backups.get(from);
    this.backups.delete(from);
    if (port) this.setBackup(to, port);
  }

  /** With a `failure`, the calls in flight fail with it. Without one they start again. */
  end(connection: Connection, failure?: PplError): void {
    if (this.current !== connection) return;
    this.current = undefined;
    connection.terminate();
    // A worker that failed by itself is replaced only when needed, or one that cannot start would loop.
    if (!failure) this.connect();
    for (const ended of connection.onEnd) ended(failure);
  }

  dispose(): void {
    this.disposed = true;
    if (this.current) this.end(this.current, new PplError('CANCELLED', 'The engine has been shut down.'));
    for (const name of [...this.backups.keys()]) this.setBackup(name, undefined);
  }

  private connect(): Connection {
    if (this.current) return this.current;
    const worker = this.spawn();
    const host = wrap<Host>(worker);
    const restored = [...this.backups].map(([name, earlier]) => {
      const { port1, port2 } = new MessageChannel();
      this.backups.set(name, port1);
      return host.restore(name, transfer(earlier, [earlier]), transfer(port2, [port2]));
    });
    const ready = Promise.allSettled(restored);
    const connection: Connection = { host, ready, onEnd: new Set(), terminate: () => worker.terminate() };
    worker.addEventListener('error', () =>
      this.end(connection, new PplError('INTERNAL', 'The engine stopped unexpectedly. Try again, or reload the page.')),
    );
    this.current = connection;
    return connection;
  }
}
