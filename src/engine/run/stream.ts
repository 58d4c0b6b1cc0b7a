import { cancelled, outOfTime, PplError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import { formatCount } from '../../common/wording.ts';
import { briefly, lasting } from '../../table/scratch.ts';
import { Frame } from './frame.ts';

/** Batches, in order. Operators pull from it, so a consumer that stops early stops the scan. */
export type Stream = AsyncIterable<Frame>;

export const BATCH_ROWS = 2048;

/** How long work may go on before a cancellation gets its chance to arrive. */
const SLICE_MILLISECONDS = 40;

/** One execution of a query or a load: its clock and its cancellation. */
export class Run {
  private readonly signal?: AbortSignal;
  private readonly timeLimit: number;
  private readonly started = performance.now();
  private sliceStarted = this.started;

  constructor(signal?: AbortSignal, timeLimit = Number.POSITIVE_INFINITY) {
    this.signal = signal;
    this.timeLimit = timeLimit;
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

export async function* batchesOf(frame: Frame, run: Run): Stream {
  for (let start = 0; start < frame.length; start += BATCH_ROWS) {
    await run.checkpoint();
    yield frame.take({ start, length: Math.min(BATCH_ROWS, frame.length - start) });
  }
}

/** Keeps the rows of each batch at the positions that `choose` gives. */
export async function* filtered(input: Stream, choose: (batch: Frame) => Int32Array): Stream {
  for await (const batch of input) {
    const positions = briefly(() => lasting(choose(batch)));
    if (positions.length > 0) yield batch.filter(positions);
  }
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
