import type { Batch } from './batch.ts';
import type { ExecutionContext } from './context.ts';
import type { Stream } from './stream.ts';

/** Work that must be done on a batch before an expression can be evaluated on it, such as running a subsearch. */
export type Preparation = (batch: Batch, context: ExecutionContext) => Promise<void> | void;

/** Runs the preparations on each batch of a stream before passing it on. */
export function prepare(input: Stream, preparations: readonly Preparation[], context: ExecutionContext): Stream {
  async function* prepared(): Stream {
    for await (const batch of input) {
      for (const preparation of preparations) await preparation(batch, context);
      yield batch;
    }
  }
  return preparations.length === 0 ? input : prepared();
}
