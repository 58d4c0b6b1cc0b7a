import {
  addOffset,
  type Column,
  gather,
  type ReadPurpose,
  type RowSelection,
  take,
  toSelectionVector,
} from '../../columnar/column.ts';
import { isInArena, scratchIntegers } from '../../columnar/memory/arena.ts';
import { hasNoNulls, selectStoredRange } from '../../columnar/range-scan.ts';
import { concatVectors, copyVectorOutOfArena, fillFrom, type Vector } from '../../columnar/vector.ts';
import { MemoryTracker } from './memory-tracker.ts';

/** Identifies a column while a query runs. Names exist only for the binder, so renaming costs nothing. */
export type Slot = symbol;

/** Some rows of some columns. A frame in place of a column is the other side of a join, or a branch of a union. */
interface Layer {
  readonly columns: ReadonlyMap<Slot, Column | Batch>;
  readonly rows: RowSelection;
}

function pick(rows: RowSelection, positions: RowSelection): RowSelection {
  if (!(positions instanceof Int32Array)) {
    const { start, length } = positions;
    return rows instanceof Int32Array ? rows.subarray(start, start + length) : { start: rows.start + start, length };
  }
  if (rows instanceof Int32Array) return take(rows, positions);
  return rows.start === 0 ? positions : addOffset(positions, rows.start);
}

function concatRows(parts: readonly RowSelection[], length: number): RowSelection {
  const start = parts[0] instanceof Int32Array ? -1 : parts[0].start;
  let end = start;
  for (const part of parts) end = !(part instanceof Int32Array) && part.start === end ? end + part.length : -1;
  return end >= 0 ? { start, length } : fillFrom(scratchIntegers(length), parts.map(toSelectionVector));
}

/**
 * Rows in flight: a batch, or a whole result. It holds row numbers into columns, not values, so filtering and
 * sorting copy no data and a column is read only when something asks for it.
 */
export class Batch {
  readonly length: number;
  readonly #layers: readonly Layer[];
  #computed?: Map<Slot, Vector>;
  #memoryTracker?: MemoryTracker;
  /** It ends with the scratch arrays, so it may hold them. */
  readonly #isInArena = isInArena();

  private constructor(length: number, layers: readonly Layer[]) {
    this.length = length;
    this.#layers = layers;
  }

  static of(length: number, columns: ReadonlyMap<Slot, Column>): Batch {
    return new Batch(length, [{ columns, rows: { start: 0, length } }]);
  }

  /** Joins batches of one stream. A computed column is kept if every batch has it, and is otherwise computed again. */
  static concat(frames: readonly Batch[]): Batch {
    const [first] = frames;
    if (frames.length <= 1) return first ?? new Batch(0, []);
    const length = frames.reduce((sum, batch) => sum + batch.length, 0);
    const shared: Layer[] = [];
    const slots = new Set(first.#computed?.keys());
    for (const { columns } of first.#layers) {
      const parts = frames.map((batch) => batch.#layers.find((layer) => layer.columns === columns));
      if (parts.every((layer) => layer !== undefined)) {
        const rows = parts.map((layer) => layer.rows);
        shared.push({ columns, rows: concatRows(rows, length) });
      } else for (const slot of columns.keys()) slots.add(slot);
    }
    const copied = new Map<Slot, Column>();
    for (const slot of slots) {
      const vectors = frames.map((batch) => batch.read(slot));
      if (vectors.every((vector) => vector !== undefined)) copied.set(slot, concatVectors(vectors));
    }
    return new Batch(length, copied.size > 0 ? [...shared, { columns: copied, rows: { start: 0, length } }] : shared);
  }

  /** All that functions have made for these rows. A chain of them holds every step at once. */
  get tracker(): MemoryTracker {
    this.#memoryTracker ??= new MemoryTracker();
    return this.#memoryTracker;
  }

  read(slot: Slot, purpose?: ReadPurpose): Vector | undefined {
    for (const { columns, rows } of this.#layers) {
      const column = columns.get(slot);
      if (column && !(column instanceof Batch)) return gather(column, rows, purpose);
    }
    return this.#computed?.get(slot);
  }

  /** The rows whose value is from `least` to `most`, or null if that is asked, if they can be found as stored. */
  selectRange(slot: Slot, least: number, most: number, orNull = false): Int32Array | undefined {
    const layer = this.#layers.find(({ columns }) => columns.has(slot));
    const column = layer?.columns.get(slot);
    if (!layer || !column || column instanceof Batch || layer.rows instanceof Int32Array) return undefined;
    return orNull && !hasNoNulls(column) ? undefined : selectStoredRange(column, layer.rows, least, most);
  }

  /** Pairs each row with a row of the frame in `link`, or with none (-1). Use one `link` for a whole stream. */
  linked(link: ReadonlyMap<Slot, Batch>, rows: Int32Array): Batch {
    const batch = new Batch(this.length, [...this.#layers, { columns: link, rows }]);
    batch.#computed = this.#computed && new Map(this.#computed);
    return batch;
  }

  /** Every batch that this one is linked to, with the row there of each row here. */
  *links(): Iterable<{ batch: Batch; rows: Int32Array }> {
    for (const { columns } of this.#layers) {
      for (const [slot, column] of columns) if (column instanceof Batch) yield this.follow(slot);
    }
  }

  /** The other end of `linked`. */
  follow(slot: Slot): { batch: Batch; rows: Int32Array } {
    for (const { columns, rows } of this.#layers) {
      const batch = columns.get(slot);
      if (batch instanceof Batch) return { batch, rows: toSelectionVector(rows) };
    }
    throw new Error(`the link ${slot.description} is missing`);
  }

  /** Adds a column, for this frame and those taken from it. An operator adds its own to every batch this way. */
  setColumn(slot: Slot, vector: Vector): Vector {
    this.#computed ??= new Map();
    this.#computed.set(slot, this.#isInArena ? vector : copyVectorOutOfArena(vector));
    return vector;
  }

  /** The rows at the given positions, in that order. */
  take(positions: RowSelection): Batch {
    const layers = this.#layers.map(({ columns, rows }) => ({ columns, rows: pick(rows, positions) }));
    if (this.#computed) layers.push({ columns: new Map(this.#computed), rows: positions });
    return new Batch(positions.length, layers);
  }

  /** As `take`, for ascending positions without repeats. */
  filter(positions: Int32Array): Batch {
    return positions.length === this.length ? this : this.take(positions);
  }

  slice(start: number, end: number): Batch {
    const [from, to] = [Math.min(start, this.length), Math.min(end, this.length)];
    return from === 0 && to === this.length ? this : this.take({ start: from, length: Math.max(0, to - from) });
  }
}

export const BATCH_ROWS = 4096;
