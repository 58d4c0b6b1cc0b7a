import { numberVector, valueAt, valuesOf } from '../../columnar/vector.ts';
import { stringify } from '../../common/json.ts';
import type { Value } from '../../values/value.ts';
import type { Field } from '../binder/scope.ts';
import { Batch } from '../exec/batch.ts';
import type { Expression } from '../expressions/expression.ts';
import { jsonOf, labelFieldOf } from './labels.ts';
import type { Picture, SourceRow, TraversalAnswers } from './picture.ts';

const MAX_LISTED = 100;
const MAX_TRIED = 20;
const SMALL_SEARCH = 1000;

/** The rows that a graphLookup searched from. Each is numbered, so it can be found again after later commands. */
export class SourceLog {
  readonly fields: readonly Field[];
  readonly start: Field;
  readonly slot = Symbol('source row');
  readonly batches: Batch[] = [];
  /** The number of documents that each row reached. */
  readonly reached: number[] = [];

  constructor(fields: readonly Field[], start: Field) {
    this.fields = fields;
    this.start = start;
  }

  /**
   * Logs a batch. Call it before adding the documents to the batch, or they would stay in memory as long as the result.
   */
  add(batch: Batch, counts: readonly number[]): void {
    this.batches.push(batch.take({ start: 0, length: batch.length }));
    const ids = Float64Array.from(counts, (count) => this.reached.push(count) - 1);
    batch.setColumn(this.slot, numberVector(ids));
  }
}

/** The source rows to choose from: those of the result, in its order, or all if it no longer has any of them. */
export class Sources {
  readonly #rows: Batch;
  readonly #ids: Int32Array;
  readonly #reached: readonly number[];
  readonly #start: Expression;
  readonly #label: Expression;

  constructor({ fields, start, slot, batches, reached }: SourceLog, result: Batch) {
    const numbers = result.read(slot);
    const left = new Set(numbers ? [...valuesOf(numbers)].filter((id) => typeof id === 'number') : []);
    this.#ids = Int32Array.from(left.size > 0 ? left : reached.keys());
    this.#rows = Batch.concat(batches).take(this.#ids);
    this.#reached = reached;
    this.#start = start.value;
    const texts = fields.filter(({ value }) => value.isColumnRef && value.type === 'string');
    this.#label = labelFieldOf(fields, [start, ...texts.slice(0, 5)], this.#rows).value;
  }

  /** Chooses the row with this id, or else one that reaches the most documents, preferably one that could go deeper. */
  choose(id: number | undefined, goesFurther: (start: Value) => boolean): { source: Picture['source']; start: Value } {
    const ids = this.#ids;
    const reached = this.#reached;
    if (ids.length === 0) return { source: undefined, start: [] };
    let position = ids.indexOf(id ?? -1);
    if (position < 0) {
      const maxReached = ids.reduce((count, each) => Math.max(count, reached[each]), 0);
      const best = ids.map((_, at) => at).filter((at) => reached[ids[at]] === maxReached);
      const tried = best.length > 1 && maxReached < SMALL_SEARCH ? best.subarray(0, MAX_TRIED) : [];
      position = tried.find((at) => goesFurther(this.#startAt(at))) ?? best[0];
    }
    const [row] = this.#describe([position]);
    return {
      source: { ...row, count: ids.length, previous: ids[position - 1], next: ids[position + 1] },
      start: this.#startAt(position),
    };
  }

  matching(text: string): ReturnType<TraversalAnswers['sources']> {
    const wanted = text.trim().toLowerCase();
    const columns = wanted === '' ? [] : [this.#label, this.#start].map((value) => jsonOf(value, this.#rows));
    const isMatch = (position: number): boolean =>
      String(position + 1) === wanted ||
      columns.some((column) => stringify(column[position]).toLowerCase().includes(wanted));
    const positions = [...this.#ids.keys()].filter((position) => wanted === '' || isMatch(position));
    return { rows: this.#describe(positions.slice(0, MAX_LISTED)), count: positions.length };
  }

  #startAt(position: number): Value {
    return valueAt(this.#start.evaluate(this.#rows.slice(position, position + 1)), 0);
  }

  #describe(positions: readonly number[]): SourceRow[] {
    const rows = this.#rows.take(Int32Array.from(positions));
    const [labels, starts] = [this.#label, this.#start].map((value) => jsonOf(value, rows));
    return positions.map((position, index) => {
      const id = this.#ids[position];
      return { id, position, label: labels[index], start: starts[index], reached: this.#reached[id] };
    });
  }
}
