import { copyOutOfArena, withArena } from '../../columnar/memory/arena.ts';
import { BATCH_ROWS, Batch } from './batch.ts';
import type { ExecutionContext } from './context.ts';

/** An ordered sequence of batches. Operators pull from it, so a consumer that stops early stops the scan. */
export interface Stream extends AsyncIterable<Batch> {
  /** Pushes the same batches to `visit`, which is faster than pulling them. Call it through the function `drain`. */
  drain?(visit: BatchConsumer): Promise<void>;
}

type BatchConsumer = (batch: Batch) => void;

/**
 * Pushes every batch to `visit`, which must keep no reference to it.
 * Operators can then pass a batch along in scratch arrays, and allocate nothing.
 */
export async function drain(input: Stream | Batch[], visit: BatchConsumer): Promise<void> {
  if (!Array.isArray(input) && input.drain) return input.drain(visit);
  // Visit a copy made inside the arena, so that columns computed on it need not be copied out.
  for await (const batch of input) withArena(() => visit(batch.take({ start: 0, length: batch.length })));
}

/** Streams a materialized batch in pieces of `BATCH_ROWS`, with checkpoints between them. */
export function batchesOf(batch: Batch, context: ExecutionContext): Stream {
  const batchAt = (start: number): Batch => batch.take({ start, length: Math.min(BATCH_ROWS, batch.length - start) });
  return {
    async *[Symbol.asyncIterator]() {
      for (let start = 0; start < batch.length; start += BATCH_ROWS) {
        if (context.isDue) await context.checkpoint();
        yield batchAt(start);
      }
    },
    async drain(visit) {
      for (let start = 0; start < batch.length; start += BATCH_ROWS) {
        if (context.isDue) await context.checkpoint();
        withArena(() => visit(batchAt(start)));
      }
    },
  };
}

/** Keeps the rows of each batch at the positions that `choose` gives. */
export function filtered(input: Stream, choose: (batch: Batch) => Int32Array): Stream {
  return {
    async *[Symbol.asyncIterator]() {
      for await (const batch of input) {
        const positions = withArena(() => copyOutOfArena(choose(batch)));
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

/**
 * Opens a stream when it is first read, and passes its errors through `reword`. The consumer's errors are left alone.
 */
export function mapErrors(open: () => Stream, reword: (error: unknown) => unknown): Stream {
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

/** Streams the rows from `start` up to `end`, and stops reading the input after them. */
export async function* sliced(input: Stream, start: number, end: number): Stream {
  if (end <= start) return;
  let seen = 0;
  for await (const batch of input) {
    if (seen + batch.length > start) yield batch.slice(Math.max(0, start - seen), end - seen);
    seen += batch.length;
    if (seen >= end) return;
  }
}

/** Materializes the whole stream as one batch. `visit` sees each input batch first. */
export async function collect(input: Stream, visit?: (batch: Batch) => void): Promise<Batch> {
  const batches: Batch[] = [];
  for await (const batch of input) {
    visit?.(batch);
    batches.push(batch);
  }
  return Batch.concat(batches);
}
