// Memory limits. Functions and windows can make values far larger than any in the data, and a JavaScript runtime that
// runs out of memory dies without an error to catch.

import type { Vector } from '../../columnar/vector.ts';
import { PplError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import { formatCount } from '../../common/wording.ts';
import type { Value } from '../../values/value.ts';

/** How many characters count as one value, chosen so that a column can hold as much text as a dataset. */
const CHARACTERS_PER_VALUE = Math.floor(LIMITS.datasetBytes / LIMITS.stageValues);

/** Adds up the characters and array elements of a column or a batch, and throws once they exceed the limit. */
export class MemoryTracker {
  #characters = 0;
  #elements = 0;

  /** Counts a value, and returns the number of characters and elements in it. */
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

  /** Counts a function's result, and also limits its own size, because the next function may double it. */
  addComputed(value: Value): number {
    const size = this.add(value);
    if (size <= LIMITS.valueLength) return size;
    const limit = `${formatCount(LIMITS.valueLength)} characters or elements`;
    throw new PplError('LIMIT', `This would make a value of more than ${limit}.`);
  }

  addAll(vector: Vector): void {
    if (vector.kind === 'boxed') for (const value of vector.values) this.add(value);
  }

  #check(): void {
    if (this.#elements + this.#characters / CHARACTERS_PER_VALUE <= LIMITS.stageValues) return;
    const limit = `${formatCount(LIMITS.stageValues)} values, or ${LIMITS.datasetBytes / 2 ** 30} GB of text`;
    throw new PplError('LIMIT', `This would hold more than ${limit}, at once. Filter the rows before it.`);
  }

  #count(value: Value): void {
    if (typeof value === 'string') this.#characters += value.length;
    else if (Array.isArray(value)) {
      this.#elements += value.length;
      for (let i = 0; i < value.length; i++) if (typeof value[i] !== 'number') this.#count(value[i]);
    }
  }
}

/** Throws once a command that multiplies rows has produced too many. Up to `inputRows` rows are always allowed. */
export function checkGrowth(what: string, rows: number, columns: number, inputRows = 0): void {
  if (rows <= inputRows || rows * columns <= LIMITS.stageValues) return;
  const limit = `${formatCount(LIMITS.stageValues)} values (rows times columns)`;
  throw new PplError(
    'LIMIT',
    `${what} would make more than ${limit}. Filter the rows, or keep fewer fields, before it.`,
  );
}
