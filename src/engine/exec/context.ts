import { type BufferPool, UNPOOLED } from '../../columnar/memory/buffer-pool.ts';
import { cancelled, outOfTime } from '../../common/errors.ts';

/** How long work may go on before a cancellation gets its chance to arrive. */
const SLICE_MILLISECONDS = 40;

/** One execution of a query or a load: its clock and its cancellation. */
export class ExecutionContext {
  readonly pool: BufferPool;
  readonly #signal?: AbortSignal;
  readonly #timeLimit: number;
  readonly #started = performance.now();
  #sliceStarted = this.#started;

  constructor(signal?: AbortSignal, timeLimit = Number.POSITIVE_INFINITY, pool = UNPOOLED) {
    this.pool = pool;
    this.#signal = signal;
    this.#timeLimit = timeLimit;
  }

  get milliseconds(): number {
    return performance.now() - this.#started;
  }

  /** Whether `checkpoint` has anything to do. */
  get isDue(): boolean {
    const now = performance.now();
    if (now - this.#started > this.#timeLimit) return true;
    return this.#signal !== undefined && (this.#signal.aborted || now - this.#sliceStarted > SLICE_MILLISECONDS);
  }

  /** Long work awaits this every few milliseconds. It throws if the work must stop. */
  async checkpoint(): Promise<void> {
    const now = performance.now();
    if (now - this.#started > this.#timeLimit) throw outOfTime(this.#timeLimit);
    if (this.#signal && now - this.#sliceStarted > SLICE_MILLISECONDS) {
      await new Promise((resolve) => setTimeout(resolve));
      this.#sliceStarted = performance.now();
    }
    if (this.#signal?.aborted) throw cancelled();
  }
}

/** Does the work once for each execution, however often a subsearch is asked for it. */
export function oncePerExecution<T>(work: (context: ExecutionContext) => T): (context: ExecutionContext) => T {
  const results = new WeakMap<ExecutionContext, T>();
  return (context) => {
    if (!results.has(context)) results.set(context, work(context));
    return results.get(context) as T;
  };
}
