import { cancelled, outOfTime, PplError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import { formatCount } from '../../common/wording.ts';
import { FRESH, type Memory } from '../../table/memory.ts';
import { briefly, lasting } from '../../table/scratch.ts';
import { Frame } from './frame.ts';

/** Batches, in order. Operators pull from it, so a consumer that stops early stops the scan. */
export interface Stream extends AsyncIterable<Frame> {
  /** A quicker way to the same batches: see `drain`. */
  drain?(visit: Visit): Promise<void>;
}

type Visit = (batch: Frame) => void;

export const BATCH_ROWS = 4096;

/** How long work may go on before a cancellation gets its chance to arrive. */
const SLICE_MILLISECONDS = 40;

/** One execution of a query or a load: its clock and its cancellation. */
export class Run {
  readonly memory: Memory;
  private readonly signal?: AbortSignal;
  private readonly timeLimit: number;
  private readonly started = performance.now();
  private sliceStarted = this.started;

  constructor(signal?: AbortSignal, timeLimit = Number.POSITIVE_INFINITY, memory = FRESH) {
    this.memory = memory;
    this.signal = signal;
    this.timeLimit = timeLimit;
  }

  get milliseconds(): number {
    return performance.now() - this.started;
  }

  /** Whether `checkpoint` has anything to do. */
  get isDue(): boolean {
    const now = performance.now();
    if (now - this.started > this.timeLimit) return true;
    return this.signal !== undefined && (this.signal.aborted || now - this.sliceStarted > SLICE_MILLISECONDS);
  }

  /** Long work awaits this every few milliseconds. It throws if the work must stop. */
  async checkpoint(): Promise<void> {
    const now = performance.now();
    if (now - this.started > this.timeLimit) throw outOfTime(this.timeLimit);
    if (this.signal && now - this.sliceStarted > SLICE_MILLISECONDS) {
      await new Promise((resolve) => setTimeout(resolve));
      this.sliceStarted = performance.now();
    }
    if (this.signal?.aborted) throw cancelled();
  }
}

/**
 * Shows every batch to `visit`, which must keep nothing of it. Operators that can then pass a batch on within one
 * call do so in scratch arrays, and allocate nothing.
 */
export async function drain(input: Stream | Frame[], visit: Visit): Promise<void> {
  if (!Array.isArray(input) && input.drain) return input.drain(visit);
  // What is computed on a copy of the batch need not outlive it.
  for await (const batch of input) briefly(() => visit(batch.take({ start: 0, length: batch.length })));
}

export function batchesOf(frame: Frame, run: Run): Stream {
  const batchAt = (start: number): Frame => frame.take({ start, length: Math.min(BATCH_ROWS, frame.length - start) });
  return {
    async *[Symbol.asyncIterator]() {
      for (let start = 0; start < frame.length; start += BATCH_ROWS) {
        if (run.isDue) await run.checkpoint();
        yield batchAt(start);
      }
    },
    async drain(visit) {
      for (let start = 0; start < frame.length; start += BATCH_ROWS) {
        if (run.isDue) await run.checkpoint();
        briefly(() => visit(batchAt(start)));
      }
    },
  };
}

/** Keeps the rows of each batch at the positions that `choose` gives. */
export function filtered(input: Stream, choose: (batch: Frame) => Int32Array): Stream {
  return {
    async *[Symbol.asyncIterator]() {
      for await (const batch of input) {
        const positions = briefly(() => lasting(choose(batch)));
        if (positions.length > 0) yield batch.filter(positions);
      }
    },
    drain: (visit) =>
      drain(input, (batch) => {
        const positions = choose(batch);
        if (positions.length > 0) visit(batch.filter(positions));
      }),
  };
}

/** Opens a stream when it is first read, and rewords its errors, but not those of its reader. */
export function guarded(open: () => Stream, reword: (error: unknown) => unknown): Stream {
  return {
    async *[Symbol.asyncIterator]() {
      try {
        yield* open();
      } catch (error) {
        throw reword(error);
      }
    },
    async drain(visit) {
      let isVisiting = false;
      try {
        await drain(open(), (batch) => {
          isVisiting = true;
          visit(batch);
          isVisiting = false;
        });
      } catch (error) {
        throw isVisiting ? error : reword(error);
      }
    },
  };
}

export async function* sliced(input: Stream, start: number, end: number): Stream {
  if (end <= start) return;
  let seen = 0;
  for await (const batch of input) {
    if (seen + batch.length > start) yield batch.slice(Math.max(0, start - seen), end - seen);
    seen += batch.length;
    if (seen >= end) return;
  }
}

/** Refuses the rows of a command that multiplies them, once they are too many. Passing `given` rows on is fine. */
export function checkGrowth(what: string, rows: number, columns: number, given = 0): void {
  if (rows <= given || rows * columns <= LIMITS.stageValues) return;
  const most = `${formatCount(LIMITS.stageValues)} values (rows times columns)`;
  throw new PplError(
    'LIMIT',
    `${what} would make more than ${most}. Filter the rows, or keep fewer fields, before it.`,
  );
}

/** The whole stream as one frame. `visit` sees each batch first. */
export async function collect(input: Stream, visit?: (batch: Frame) => void): Promise<Frame> {
  const batches: Frame[] = [];
  for await (const batch of input) {
    visit?.(batch);
    batches.push(batch);
  }
  return Frame.concat(batches);
}

/** Does the work once for each execution, however often a subsearch is asked for it. */
export function oncePerRun<T>(work: (run: Run) => T): (run: Run) => T {
  const results = new WeakMap<Run, T>();
  return (run) => {
    if (!results.has(run)) results.set(run, work(run));
    return results.get(run) as T;
  };
}
