import { numberVector, valueAt, valuesOf } from '../../columnar/vector.ts';
import { stringify } from '../../common/json.ts';
import type { Value } from '../../values/value.ts';
import type { Field } from '../binder/scope.ts';
import { Batch } from '../exec/batch.ts';
import type { Expression } from '../expressions/expression.ts';
import { jsonOf, labelFieldOf } from './labels.ts';
import type { ChosenSource, SourceRow, TraversalAnswers } from './picture.ts';

const MAX_LISTED = 100;
const MAX_TRIED = 20;
const SMALL_SEARCH = 1000;

/** Stands for the id of a row that comes from no source row, such as one that was appended. */
export const NO_SOURCE = -1;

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

  /** Returns the id of the source row behind each row of a later batch, or `NO_SOURCE`. */
  idsIn(batch: Batch): Int32Array {
    const ids = batch.read(this.slot);
    return Int32Array.from(ids ? valuesOf(ids) : [], (id) => (typeof id === 'number' ? id : NO_SOURCE));
  }
}

/**
 * The source rows to choose from. They are those of the result, in its order and under its row numbers. If the result
 * no longer has any of them, they are all the input rows, under their own numbers.
 */
export class Sources {
  readonly #rows: Batch;
  /** The ids of the rows to choose from, each once. */
  readonly #ids: Int32Array;
  readonly #numbering: ChosenSource['numbering'];
  /** The id behind each numbered row. */
  readonly #numbered: Int32Array;
  /** The first position of each id in `#numbered`. */
  readonly #positions = new Map<number, number>();
  readonly #reached: readonly number[];
  readonly #start: Expression;
  readonly #label: Expression;

  /** `resultIds` has the id of the source row behind each row of the result. */
  constructor({ fields, start, batches, reached }: SourceLog, resultIds: Int32Array) {
    this.#numbering = resultIds.some((id) => id !== NO_SOURCE) ? 'result' : 'input';
    this.#numbered = this.#numbering === 'result' ? resultIds : Int32Array.from(reached.keys());
    for (const [position, id] of this.#numbered.entries()) {
      if (id !== NO_SOURCE && !this.#positions.has(id)) this.#positions.set(id, position);
    }
    this.#ids = Int32Array.from(this.#positions.keys());
    this.#rows = Batch.concat(batches).take(this.#ids);
    this.#reached = reached;
    this.#start = start.value;
    const texts = fields.filter(({ value }) => value.isColumnRef && value.type === 'string');
    this.#label = labelFieldOf(fields, [start, ...texts.slice(0, 5)], this.#rows).value;
  }

  /** Chooses the row with this id, or else one that reaches the most documents, preferably one that could go deeper. */
  choose(id: number | undefined, goesFurther: (start: Value) => boolean): { source?: ChosenSource; start: Value } {
    const ids = this.#ids;
    const reached = this.#reached;
    if (ids.length === 0) return { source: undefined, start: [] };
    let choice = ids.indexOf(id ?? NO_SOURCE);
    if (choice < 0) {
      const maxReached = ids.reduce((count, each) => Math.max(count, reached[each]), 0);
      const best = ids.map((_, at) => at).filter((at) => reached[ids[at]] === maxReached);
      const tried = best.length > 1 && maxReached < SMALL_SEARCH ? best.subarray(0, MAX_TRIED) : [];
      choice = tried.find((at) => goesFurther(this.#startAt(at))) ?? best[0];
    }
    const [row] = this.#describe([choice]);
    const neighbours = { previous: ids[choice - 1], next: ids[choice + 1] };
    return {
      source: { ...row, ...neighbours, numbering: this.#numbering, count: this.#numbered.length },
      start: this.#startAt(choice),
    };
  }

  matching(text: string): ReturnType<TraversalAnswers['sources']> {
    const wanted = text.trim().toLowerCase();
    const columns = wanted === '' ? [] : [this.#label, this.#start].map((value) => jsonOf(value, this.#rows));
    const idByNumber = /^\d[\d,]*$/.test(wanted) ? this.#numbered[Number(wanted.replaceAll(',', '')) - 1] : undefined;
    const isMatch = (choice: number): boolean =>
      this.#ids[choice] === idByNumber ||
      columns.some((column) => stringify(column[choice]).toLowerCase().includes(wanted));
    const choices = [...this.#ids.keys()].filter((choice) => wanted === '' || isMatch(choice));
    return { rows: this.#describe(choices.slice(0, MAX_LISTED)), count: choices.length };
  }

  #startAt(choice: number): Value {
    return valueAt(this.#start.evaluate(this.#rows.slice(choice, choice + 1)), 0);
  }

  /** Describes the rows at these indices of `#ids`. */
  #describe(choices: readonly number[]): SourceRow[] {
    const rows = this.#rows.take(Int32Array.from(choices));
    const [labels, starts] = [this.#label, this.#start].map((value) => jsonOf(value, rows));
    return choices.map((choice, index) => {
      const id = this.#ids[choice];
      const position = this.#positions.get(id) ?? id;
      let span = 1;
      while (this.#numbered[position + span] === id) span++;
      return { id, position, span, label: labels[index], start: starts[index], reached: this.#reached[id] };
    });
  }
}
