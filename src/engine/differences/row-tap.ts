import { withArena } from '../../columnar/memory/arena.ts';
import { PplError } from '../../common/errors.ts';
import type { Plan } from '../binder/plan.ts';
import type { Batch } from '../exec/batch.ts';
import { drain, type Stream } from '../exec/stream.ts';
import type { Expression } from '../expressions/expression.ts';

interface Watcher {
  test(batch: Batch): boolean;
  onMatch(): void;
}

function passes({ test }: Watcher, batch: Batch): boolean {
  try {
    // The test gets a batch of its own, or the query's would keep computed columns whose memory is given back here.
    return withArena(() => test(batch.take({ start: 0, length: batch.length })));
  } catch (error) {
    // A test may compute a value that the query never needs, so its failure must not be the query's.
    if (error instanceof PplError && (error.code === 'EVALUATION' || error.code === 'LIMIT')) return false;
    throw error;
  }
}

/**
 * Lets rules see the rows that pass one point of a query while it runs, so that no query runs twice. It costs nothing
 * without a watcher, and a watcher is dropped at its first match.
 */
export class RowTap {
  readonly #watchers = new Set<Watcher>();

  watch(watcher: Watcher): void {
    this.#watchers.add(watcher);
  }

  onExpression(expression: Expression): Expression {
    const { select } = expression;
    return {
      ...expression,
      evaluate: (batch, purpose) => expression.evaluate(this.#see(batch), purpose),
      select: select && ((batch) => select(this.#see(batch))),
    };
  }

  onPlan(plan: Plan): Plan {
    const { rows, unsorted } = plan;
    return {
      ...plan,
      rows: (context, limit) => this.#onStream(rows(context, limit)),
      unsorted: unsorted && { ...unsorted, rows: (context) => this.#onStream(unsorted.rows(context)) },
    };
  }

  #onStream(input: Stream): Stream {
    if (this.#watchers.size === 0) return input;
    const see = (batch: Batch): Batch => this.#see(batch);
    return {
      async *[Symbol.asyncIterator]() {
        for await (const batch of input) yield see(batch);
      },
      drain: (visit) => drain(input, (batch) => visit(see(batch))),
    };
  }

  #see(batch: Batch): Batch {
    if (this.#watchers.size === 0 || batch.length === 0) return batch;
    for (const watcher of this.#watchers) {
      if (!passes(watcher, batch)) continue;
      watcher.onMatch();
      this.#watchers.delete(watcher);
    }
    return batch;
  }
}
