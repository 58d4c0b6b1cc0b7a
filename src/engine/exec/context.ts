import { type BufferPool, UNPOOLED } from '../../columnar/memory/buffer-pool.ts';
import { cancelled, outOfTime } from '../../common/errors.ts';

/** How long work may run before it yields to the event loop, so that a cancellation can arrive. */
const SLICE_MILLISECONDS = 40;

/** The state of one execution of a query or a load: its buffer pool, time limit and cancellation signal. */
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

  /**
   * Yields to the event loop when due, and throws on cancellation or timeout.
   * Long work awaits it every few milliseconds.
   */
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

/** Memoizes `work` per execution, so that a subsearch runs once however often its result is requested. */
export function oncePerExecution<T>(work: (context: ExecutionContext) => T): (context: ExecutionContext) => T {
  const results = new WeakMap<ExecutionContext, T>();
  return (context) => {
    if (!results.has(context)) results.set(context, work(context));
    return results.get(context) as T;
  };
}
