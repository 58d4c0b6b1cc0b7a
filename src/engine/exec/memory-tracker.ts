// Functions and windows can make values far larger than any in the data, and a runtime that is out of memory just dies.

import type { Vector } from '../../columnar/vector.ts';
import { PplError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import { formatCount } from '../../common/wording.ts';
import type { Value } from '../../values/value.ts';

/** So that a column can hold as much text as a dataset. */
const CHARACTERS_PER_VALUE = Math.floor(LIMITS.datasetBytes / LIMITS.stageValues);

/** Adds up the text and the array elements of a column or a batch, and refuses too much of them. */
export class MemoryTracker {
  #characters = 0;
  #elements = 0;

  /** Gives the number of characters and elements in the value. */
  add(value: Value): number {
    if (typeof value !== 'string' && !Array.isArray(value)) return 0;
    const before = this.#characters + this.#elements;
    this.#count(value);
    this.#check();
    return this.#characters + this.#elements - before;
  }

  addCharacters(count: number): void {
    this.#characters += count;
    this.#check();
  }

  /** For a value that a function has just made, which the next function may double. */
  addComputed(value: Value): number {
    const size = this.add(value);
    if (size <= LIMITS.valueLength) return size;
    const most = `${formatCount(LIMITS.valueLength)} characters or elements`;
    throw new PplError('LIMIT', `This would make a value of more than ${most}.`);
  }

  addAll(vector: Vector): void {
    if (vector.kind === 'boxed') for (const value of vector.values) this.add(value);
  }

  #check(): void {
    if (this.#elements + this.#characters / CHARACTERS_PER_VALUE <= LIMITS.stageValues) return;
    const most = `${formatCount(LIMITS.stageValues)} values, or ${LIMITS.datasetBytes / 2 ** 30} GB of text`;
    throw new PplError('LIMIT', `This would hold more than ${most}, at once. Filter the rows before it.`);
  }

  #count(value: Value): void {
    if (typeof value === 'string') this.#characters += value.length;
    else if (Array.isArray(value)) {
      this.#elements += value.length;
      for (let i = 0; i < value.length; i++) if (typeof value[i] !== 'number') this.#count(value[i]);
    }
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
