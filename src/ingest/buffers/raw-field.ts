import { PplError } from '../../common/errors.ts';
import { resized } from '../../common/growable.ts';
import type { Json } from '../../common/json.ts';
import { LIMITS } from '../../common/limits.ts';
import { formatCount } from '../../common/wording.ts';
import type { FieldMapping } from '../../values/mapping.ts';
import { viewOf } from '../bytes/words.ts';
import { FIRST_TIME_TAG, IsoTimes } from './iso-times.ts';
import { TextPool } from './text-pool.ts';
import { MAX_QUEUED_LENGTH, TextQueue } from './text-queue.ts';

/** The type tag of a raw field's entry, which says what the entry's number stands for. */
export const Tag = {
  /** The number is a code in the field's text pool. */
  text: 0,
  boolean: 1,
  /** The number is unused: the members are in the child fields. */
  object: 2,
  /** The number is an index into `boxes`. */
  boxed: 3,
  /** The number is an index into `boxes`, which holds an integer beyond 2^53. */
  bigInteger: 4,
  integer: 5,
  /**
   * The tag `decimal + n` marks a number written with n digits after the point, so that `1.50` can become text
   * unchanged.
   */
  decimal: 6,
  /** This tag and all higher ones mark times. See `IsoTimes`. */
  time: FIRST_TIME_TAG,
} as const;

const [NO_TAG, SEVERAL_TAGS] = [-1, -2];
const MIN_ENTRIES_TO_FORECAST = 1 << 14;

/** Splits a key such as `a.b` into a path of members, as OpenSearch does. A key with an empty part stays whole. */
export function splitKey(key: string): string[] {
  const parts = key.split('.');
  return parts.includes('') ? [key] : parts;
}

/**
 * Buffers the values that a file gives one field, before its type is known. Each entry is a tag and a number. Rows that
 * lack the field take no space.
 */
export class RawField {
  readonly name: string;
  readonly depth: number;
  readonly mapping?: FieldMapping;
  readonly children = new Map<string, RawField>();
  /** Every field of the dataset. */
  readonly all: RawField[];
  /** The fraction of the file read so far, shared by all fields. It stays 0 if the file's size is unknown. */
  readonly progress: { shareRead: number };
  /** Whether objects are kept whole and not split into members, because the mapping gives them a meaning as a whole. */
  readonly keptWhole: boolean;

  length = 0;
  tags = new Uint8Array(4);
  /** The number of each entry. The array widens to doubles at the first number that needs one. */
  numbers: Int32Array | Float64Array = new Int32Array(4);
  readonly boxes: Json[] = [];
  texts = new TextPool();
  readonly times = new IsoTimes();
  /**
   * Whether text is tried as an ISO time. That stops at the first text that is not one. A mapped field has its own
   * formats.
   */
  #readsTimes: boolean;
  #queue: TextQueue | undefined = undefined;
  #soleTag = NO_TAG;
  #lastRow = -1;
  /** The row of each entry. It is absent as long as entry i belongs to row i. */
  #rows?: Int32Array;

  constructor(mapping: FieldMapping | undefined, parent?: RawField, key = '') {
    this.name = parent?.depth ? `${parent.name}.${key}` : key;
    this.depth = parent ? parent.depth + 1 : 0;
    this.mapping = mapping;
    this.#readsTimes = mapping === undefined;
    this.keptWhole = mapping !== undefined && ['geo_point', 'array<struct>', undefined].includes(mapping.type);
    this.all = parent?.all ?? [];
    this.progress = parent?.progress ?? { shareRead: 0 };
    if (this.depth > LIMITS.datasetDepth) throw nestedTooDeep();
    if (parent && this.all.push(this) > LIMITS.datasetFields) throw tooManyFields();
  }

  child(key: string): RawField {
    let child = this.children.get(key);
    if (!child) {
      child = new RawField(this.mapping?.properties.get(key), this, key);
      this.children.set(key, child);
    }
    return child;
  }

  rowOf(entry: number): number {
    return this.#rows ? this.#rows[entry] : entry;
  }

  has(row: number): boolean {
    return row === this.#lastRow;
  }

  /** Sets a row's value. Rows must ascend, and a second value for a row replaces the first, as in `JSON.parse`. */
  set(row: number, tag: number, number: number): void {
    if (row === this.#lastRow) this.flush();
    const entry = row === this.#lastRow ? this.length - 1 : this.length++;
    if (entry === this.tags.length || entry !== row || this.#rows) this.#grow(entry, row);
    if ((number | 0) !== number && this.numbers instanceof Int32Array) this.numbers = new Float64Array(this.numbers);
    if (tag !== this.#soleTag) this.#soleTag = this.#soleTag === NO_TAG ? tag : SEVERAL_TAGS;
    // The tag of text is 0, so it need not be written, and memory that is never written costs nothing.
    if (this.#soleTag !== Tag.text) this.tags[entry] = tag;
    this.numbers[entry] = number;
    this.#lastRow = row;
  }

  setAscii(row: number, bytes: Uint8Array, start: number, end: number): void {
    if (this.#readsTimes) {
      const micros = this.times.read(bytes, start, end);
      this.#readsTimes = !Number.isNaN(micros);
      if (this.#readsTimes) {
        this.set(row, this.times.tag, micros);
        return;
      }
    }
    if (this.texts.isLarge && end - start <= MAX_QUEUED_LENGTH) {
      this.set(row, Tag.text, 0);
      this.#queue ??= new TextQueue();
      this.#queue.push(this.length - 1, viewOf(bytes), start, end - start);
      if (this.#queue.isFull) this.flush();
    } else {
      this.flush();
      this.set(row, Tag.text, this.texts.addAscii(bytes, start, end));
    }
  }

  setText(row: number, text: string): void {
    this.flush();
    this.set(row, Tag.text, this.texts.add(text));
  }

  /** Interns the queued texts and stores their codes. Call it before `numbers` or `texts` is read. */
  flush(): void {
    this.#queue?.drain(this.texts, this.numbers);
  }

  /** The tags that the entries have, each once. */
  get distinctTags(): number[] {
    const { tags, length } = this;
    const soleTag = this.#soleTag;
    if (soleTag >= 0 && length > 0) return [soleTag];
    const seen = new Uint8Array(256);
    for (let entry = 0; entry < length; entry++) seen[tags[entry]] = 1;
    const distinct: number[] = [];
    for (let tag = seen.indexOf(1); tag >= 0; tag = seen.indexOf(1, tag + 1)) distinct.push(tag);
    return distinct;
  }

  /** Whether there are entries, and all of them are times. */
  get hasOnlyTimes(): boolean {
    return this.length > 0 && this.times.hasAny && this.distinctTags.every((tag) => tag >= Tag.time);
  }

  /** Replaces an entry's value with a text. */
  replaceWithText(entry: number, text: string): void {
    this.numbers[entry] = this.texts.add(text);
    this.tags[entry] = Tag.text;
    this.#soleTag = SEVERAL_TAGS;
  }

  /** Turns the times back into the text that they were. */
  timesToText(): void {
    const { tags, numbers, times } = this;
    for (let entry = 0; times.hasAny && entry < this.length; entry++) {
      if (tags[entry] >= Tag.time) this.replaceWithText(entry, times.format(tags[entry], numbers[entry]));
    }
  }

  #grow(entry: number, row: number): void {
    if (entry === this.tags.length) {
      this.tags = resized(this.tags, this.#nextCapacity(entry));
      this.numbers = resized(this.numbers, this.tags.length);
    }
    if (entry !== row || this.#rows) {
      this.#rows ??= new Int32Array(entry).map((_, index) => index);
      if (entry === this.#rows.length) this.#rows = resized(this.#rows, this.tags.length);
      this.#rows[entry] = row;
    }
  }

  /** Estimates the capacity that the whole file will need, which avoids copies and leaves little unused. */
  #nextCapacity(entries: number): number {
    const { shareRead } = this.progress;
    if (shareRead === 0 || entries < MIN_ENTRIES_TO_FORECAST) return Math.max(4, 2 * entries);
    return Math.ceil(entries * Math.min(8, Math.max(1.25, 1.08 / shareRead)));
  }

  setBoxed(row: number, tag: number, value: Json): void {
    this.set(row, tag, this.boxes.push(value) - 1);
  }

  unset(row: number): void {
    if (row !== this.#lastRow) return;
    this.flush();
    this.length--;
    this.#lastRow = this.length > 0 ? this.rowOf(this.length - 1) : -1;
  }

  /** Removes the rows from `row` on, in every field. */
  dropRows(row: number): void {
    for (const field of this.all) while (field.#lastRow >= row) field.unset(field.#lastRow);
  }

  /** Forgets all but the first `count` fields. */
  dropFields(count: number): void {
    const dropped = new Set(this.all.splice(count));
    if (dropped.size === 0) return;
    for (const { children } of [this, ...this.all]) {
      for (const [key, child] of children) if (dropped.has(child)) children.delete(key);
    }
  }

  /** Frees the entries once they are a column. */
  clear(): void {
    this.length = 0;
    this.tags = new Uint8Array(0);
    this.numbers = new Int32Array(0);
    this.#rows = undefined;
    this.boxes.length = 0;
    this.texts = new TextPool();
  }
}

/** Throws if a row would exceed the dataset's limit. Readers call it before they add one. */
export function checkRow(row: number): void {
  if (row < LIMITS.datasetRows) return;
  throw new PplError('LIMIT', `A dataset can have at most ${formatCount(LIMITS.datasetRows)} rows.`);
}

export function tooManyFields(): PplError {
  return new PplError('LIMIT', `A dataset can have at most ${formatCount(LIMITS.datasetFields)} fields.`);
}

export function nestedTooDeep(): PplError {
  return new PplError('LIMIT', `A dataset can be nested at most ${LIMITS.datasetDepth} deep.`);
}
