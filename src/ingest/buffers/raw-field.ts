import { fillSequence } from '../../columnar/selection.ts';
import { viewOf } from '../../common/byte-words.ts';
import { ensureCapacity, resized } from '../../common/growable.ts';
import type { Json } from '../../common/json.ts';
import { LIMITS } from '../../common/limits.ts';
import type { FieldMapping } from '../../values/mapping.ts';
import { lastLong, lastLongWords } from '../bytes/long-integer.ts';
import { FIRST_TIME_TAG, IsoTimes } from './iso-times.ts';
import { Layout } from './layouts.ts';
import { arrayTooLong, nestedTooDeep, tooManyFields } from './limits.ts';
import { TextPool } from './text-pool.ts';
import { MAX_QUEUED_LENGTH, TextQueue } from './text-queue.ts';

/** The type tag of a raw field's entry, which says what the entry's number stands for. */
export const Tag = {
  /** The number is a code in the field's text pool. */
  text: 0,
  boolean: 1,
  /** The members are in the child fields. Inside an array, the number is the id of the object's `Layout`. */
  object: 2,
  /** The number is the row in `elements` at which the array starts. It ends where the next one starts. */
  array: 3,
  /** The number is an index into `boxes`. */
  boxed: 4,
  /** The number is an index into `boxes`, which holds an integer beyond 64 bits. */
  hugeInteger: 5,
  /** The number is an index into `longs`, which holds an integer beyond 2^53. */
  long: 6,
  integer: 7,
  /**
   * The tag `decimal + n` marks a number written with n digits after the point, so that `1.50` can become text
   * unchanged.
   */
  decimal: 8,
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

/** What the parts of one field share. */
interface WholeField {
  readonly parts: RawField[];
  readonly members: Map<string, WholeField>;
  readonly texts: TextPool;
}

const newField = (): WholeField => ({ parts: [], members: new Map(), texts: new TextPool() });

/**
 * Buffers the values that a file gives one field, before its type is known. Each entry is a tag and a number. Rows that
 * lack the field take no space.
 *
 * The elements of a field's arrays are the rows of another `RawField`, which may have members and arrays in turn. So one
 * name can have several parts: `a.b` has one for `{"a": {"b": 1}}`, and another for `{"a": [{"b": 1}]}`.
 */
export class RawField {
  readonly name: string;
  readonly depth: number;
  readonly mapping?: FieldMapping;
  readonly children = new Map<string, RawField>();
  elements: RawField | undefined = undefined;
  elementCount = 0;
  /** The part whose elements are this part's rows. Without one, they are the dataset's rows. */
  readonly container?: RawField;
  /** The layout of an empty object. Only objects inside arrays have layouts. */
  readonly layout?: Layout;
  /** Every part of every field of the dataset. */
  readonly all: RawField[];
  /** The state of the whole load. The fraction of the file read stays 0 if the file's size is unknown. */
  readonly progress: { shareRead: number; fieldCount: number };
  /** Whether objects are kept whole and not split into members, because the mapping gives them a meaning as a whole. */
  readonly keptWhole: boolean;
  /** Whether a single object counts as an array of one, as in a field that is mapped as `nested`. */
  readonly wrapsObjects: boolean;
  readonly #whole: WholeField;

  length = 0;
  tags = new Uint8Array(4);
  /** The number of each entry. The array widens to doubles at the first number that needs one. */
  numbers: Int32Array | Float64Array = new Int32Array(4);
  readonly boxes: Json[] = [];
  /** The low and the high word of each integer with the tag `long`. */
  longs = new Int32Array(0);
  #longCount = 0;
  readonly texts: TextPool;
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
  #rows: Int32Array | undefined = undefined;

  /** Makes the root, a member of `parent`, or without a key the elements of its arrays. */
  constructor(mapping: FieldMapping | undefined, parent?: RawField, key?: string) {
    this.name = key === undefined ? (parent?.name ?? '') : parent?.depth ? `${parent.name}.${key}` : key;
    this.depth = parent ? parent.depth + 1 : 0;
    this.mapping = mapping;
    this.container = key === undefined ? parent : parent?.container;
    this.layout = this.container && new Layout();
    this.#readsTimes = mapping === undefined;
    this.keptWhole = mapping !== undefined && ['geo_point', undefined].includes(mapping.type);
    this.wrapsObjects = mapping?.type === 'array<struct>' && key !== undefined;
    this.all = parent?.all ?? [];
    this.progress = parent?.progress ?? { shareRead: 0, fieldCount: 0 };
    this.#whole = parent ? parent.#wholeAt(key) : newField();
    this.texts = this.#whole.texts;
    if (this.depth > LIMITS.datasetDepth) throw nestedTooDeep();
    const isNewField = this.parts.push(this) === 1;
    if (parent) this.all.push(this);
    if (parent && isNewField && ++this.progress.fieldCount > LIMITS.datasetFields) throw tooManyFields();
  }

  #wholeAt(key: string | undefined): WholeField {
    if (key === undefined) return this.#whole;
    const member = this.#whole.members.get(key) ?? newField();
    this.#whole.members.set(key, member);
    return member;
  }

  /** The parts that have this one's name, itself included. They share one type and one text pool. */
  get parts(): RawField[] {
    return this.#whole.parts;
  }

  get isElements(): boolean {
    return this.container?.elements === this;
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

  /** Finds the dataset's row that holds an entry. It is slow inside arrays. */
  datasetRowOf(entry: number): number {
    const { container } = this;
    const row = this.rowOf(entry);
    if (!container) return row;
    let owner = 0;
    for (let at = 0; at < container.length; at++) {
      if (container.tags[at] !== Tag.array) continue;
      if (container.numbers[at] > row) break;
      owner = at;
    }
    return container.datasetRowOf(owner);
  }

  has(row: number): boolean {
    return row === this.#lastRow;
  }

  /** Sets a row's value. Rows must ascend, and a second value for a row replaces the first, as in `JSON.parse`. */
  set(row: number, tag: number, number: number): void {
    if (row === this.#lastRow) this.unset(row);
    const entry = this.length++;
    if (entry === this.tags.length || (entry !== row && !this.#rows)) this.#grow(entry, row);
    if (this.#rows) this.#rows[entry] = row;
    if ((number | 0) !== number && this.numbers instanceof Int32Array) this.numbers = new Float64Array(this.numbers);
    if (tag !== this.#soleTag) this.#soleTag = this.#soleTag === NO_TAG ? tag : SEVERAL_TAGS;
    // The tag of text is 0, so it need not be written, and memory that is never written costs nothing.
    if (this.#soleTag !== Tag.text) this.tags[entry] = tag;
    this.numbers[entry] = number;
    this.#lastRow = row;
  }

  /** Starts an array in a row, and returns the part for its elements. Each takes its row there from `addElement`. */
  setArray(row: number): RawField {
    this.unset(row);
    this.elements ??= new RawField(this.mapping, this);
    this.set(row, Tag.array, this.elementCount);
    return this.elements;
  }

  addElement(): number {
    if (this.elementCount - this.numbers[this.length - 1] < LIMITS.valueLength) return this.elementCount++;
    throw arrayTooLong();
  }

  /** Sets the integer in `lastLong`. */
  setLastLong(row: number): void {
    const at = 2 * this.#longCount;
    if (at === this.longs.length) this.longs = ensureCapacity(this.longs, at + 2);
    this.longs[at] = lastLongWords[0];
    this.longs[at + 1] = lastLongWords[1];
    this.set(row, Tag.long, this.#longCount++);
  }

  setBigInteger(row: number, value: bigint): void {
    lastLong[0] = value;
    if (lastLong[0] === value) this.setLastLong(row);
    else this.setBoxed(row, Tag.hugeInteger, value);
  }

  /** Sets a text from valid UTF-8. */
  setBytes(row: number, bytes: Uint8Array, start: number, end: number): void {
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
      this.set(row, Tag.text, this.texts.addBytes(bytes, start, end));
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
    if (this.#rows) this.#rows = resized(this.#rows, this.tags.length);
    else if (entry !== row) this.#rows = fillSequence(new Int32Array(this.tags.length), 0);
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
    if (this.tags[this.length] === Tag.array) {
      this.elementCount = this.numbers[this.length];
      this.elements?.dropRows(this.elementCount);
    }
    this.#lastRow = this.length > 0 ? this.rowOf(this.length - 1) : -1;
  }

  /** Removes the rows from `row` on, here and in every member. */
  dropRows(row: number): void {
    while (this.#lastRow >= row) this.unset(this.#lastRow);
    for (const child of this.children.values()) child.dropRows(row);
  }

  /** Forgets all but the first `count` parts. */
  dropFields(count: number): void {
    const dropped = new Set(this.all.splice(count));
    if (dropped.size === 0) return;
    for (const part of dropped) {
      part.parts.splice(part.parts.indexOf(part), 1);
      if (part.parts.length === 0) this.progress.fieldCount--;
    }
    for (const part of [this, ...this.all]) {
      for (const [key, child] of part.children) if (dropped.has(child)) part.children.delete(key);
      if (part.elements && dropped.has(part.elements)) part.elements = undefined;
    }
  }

  /** Frees the entries once they are a column. */
  clear(): void {
    this.length = 0;
    this.tags = new Uint8Array(0);
    this.numbers = this.longs = new Int32Array(0);
    this.#rows = undefined;
    this.boxes.length = 0;
  }
}
