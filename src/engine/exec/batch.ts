import { type Column, dictionaryOf, gather, type ReadPurpose } from '../../columnar/column.ts';
import type { Dictionary } from '../../columnar/dictionary.ts';
import { isInArena, scratchIntegers } from '../../columnar/memory/arena.ts';
import { type Lists, readLists } from '../../columnar/nested.ts';
import { hasNoNulls, selectStoredOthers, selectStoredRange } from '../../columnar/range-scan.ts';
import { addOffset, type RowSelection, take, toSelectionVector } from '../../columnar/selection.ts';
import { concatVectors, copyVectorOutOfArena, fillFrom, type Vector } from '../../columnar/vector.ts';
import { MemoryTracker } from './memory-tracker.ts';

/** Identifies a column while a query runs. Names exist only for the binder, so renaming costs nothing. */
export type Slot = symbol;

/**
 * A selection of rows from a set of columns.
 * A batch in place of a column is the other side of a join, or a branch of a union.
 */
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
 * The unit of vectorized execution: some rows in flight, or a whole result. It holds selection vectors over columns,
 * not values (late materialization), so filters and sorts copy no data and a column is read only on demand.
 */
export class Batch {
  readonly length: number;
  readonly #layers: readonly Layer[];
  #computed?: Map<Slot, Vector>;
  #memoryTracker?: MemoryTracker;
  /** Whether the batch was created inside an arena. If so it dies with the arena, and may hold scratch arrays. */
  readonly #isInArena = isInArena();

  private constructor(length: number, layers: readonly Layer[]) {
    this.length = length;
    this.#layers = layers;
  }

  static of(length: number, columns: ReadonlyMap<Slot, Column>): Batch {
    return new Batch(length, [{ columns, rows: { start: 0, length } }]);
  }

  /**
   * Concatenates batches of one stream. A computed column is kept if every batch has it, and is otherwise recomputed.
   */
  static concat(batches: readonly Batch[]): Batch {
    const [first] = batches;
    if (batches.length <= 1) return first ?? new Batch(0, []);
    const length = batches.reduce((sum, batch) => sum + batch.length, 0);
    const shared: Layer[] = [];
    const slots = new Set(first.#computed?.keys());
    for (const { columns } of first.#layers) {
      const parts = batches.map((batch) => batch.#layers.find((layer) => layer.columns === columns));
      if (parts.every((layer) => layer !== undefined)) {
        const rows = parts.map((layer) => layer.rows);
        shared.push({ columns, rows: concatRows(rows, length) });
      } else for (const slot of columns.keys()) slots.add(slot);
    }
    const copied = new Map<Slot, Column>();
    for (const slot of slots) {
      const vectors = batches.map((batch) => batch.read(slot));
      if (vectors.every((vector) => vector !== undefined)) copied.set(slot, concatVectors(vectors));
    }
    return new Batch(length, copied.size > 0 ? [...shared, { columns: copied, rows: { start: 0, length } }] : shared);
  }

  /** Tracks the size of all that functions compute for these rows, since a chain of calls holds every step at once. */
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

  /**
   * Selects the rows whose value is from `min` to `max` (or null, with `orNull`) directly on the stored column. Returns
   * undefined if the column cannot be searched that way.
   */
  selectRange(slot: Slot, min: number, max: number, orNull = false): Int32Array | undefined {
    const { column, rows } = this.#stored(slot);
    if (!column || (orNull && !this.lacksNulls(slot))) return undefined;
    return selectStoredRange(column, rows, min, max);
  }

  /** As `selectRange`, for the values other than one. */
  selectOthers(slot: Slot, unwanted: number): Int32Array | undefined {
    const { column, rows } = this.#stored(slot);
    return column && selectStoredOthers(column, rows, unwanted);
  }

  /** Reads a stored column's arrays without making them. Returns undefined if it does not store them that way. */
  readLists(slot: Slot): Lists | undefined {
    const { column, rows } = this.#stored(slot);
    return column && readLists(column, rows, gather);
  }

  /** Whether a stored column surely has no null in these rows. */
  lacksNulls(slot: Slot): boolean {
    const { column, rows } = this.#stored(slot);
    return column !== undefined && hasNoNulls(column) && !(rows instanceof Int32Array && rows.includes(-1));
  }

  dictionaryOf(slot: Slot): Dictionary | undefined {
    const { column } = this.#stored(slot);
    return column && dictionaryOf(column);
  }

  #stored(slot: Slot): { column: Column; rows: RowSelection } | { column?: undefined; rows?: undefined } {
    for (const { columns, rows } of this.#layers) {
      const column = columns.get(slot);
      if (column) return column instanceof Batch ? {} : { column, rows };
    }
    return {};
  }

  /** Pairs each row with a row of the batch in `link`, or with none (-1). Use one `link` for a whole stream. */
  linked(link: ReadonlyMap<Slot, Batch>, rows: Int32Array): Batch {
    const batch = new Batch(this.length, [...this.#layers, { columns: link, rows }]);
    batch.#computed = this.#computed && new Map(this.#computed);
    return batch;
  }

  /** The same rows, with other values in some of their columns. What was computed from the old ones must not be in it. */
  overlaid(columns: ReadonlyMap<Slot, Column>): Batch {
    return new Batch(this.length, [{ columns, rows: { start: 0, length: this.length } }, ...this.#layers]);
  }

  /** Yields every batch that this one is linked to, with the row that each of this batch's rows is paired with. */
  *links(): Iterable<{ batch: Batch; rows: Int32Array }> {
    for (const { columns } of this.#layers) {
      for (const [slot, column] of columns) if (column instanceof Batch) yield this.follow(slot);
    }
  }

  /** Returns the batch and the paired rows that `linked` stored under `slot`. */
  follow(slot: Slot): { batch: Batch; rows: Int32Array } {
    for (const { columns, rows } of this.#layers) {
      const batch = columns.get(slot);
      if (batch instanceof Batch) return { batch, rows: toSelectionVector(rows) };
    }
    throw new Error(`the link ${slot.description} is missing`);
  }

  /** Adds a column to this batch and to those later taken from it. Operators attach their output columns this way. */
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

  /**
   * Keeps the rows at `positions`, which must ascend without repeats. Unlike `take`, it is free if all rows are kept.
   */
  filter(positions: Int32Array): Batch {
    return positions.length === this.length ? this : this.take(positions);
  }

  slice(start: number, end: number): Batch {
    const [from, to] = [Math.min(start, this.length), Math.min(end, this.length)];
    return from === 0 && to === this.length ? this : this.take({ start: from, length: Math.max(0, to - from) });
  }
}

/** The number of rows that operators process at a time (the vector size). */
export const BATCH_ROWS = 4096;
