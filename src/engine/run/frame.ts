import { type Column, gather, listRows, type Purpose, plus, type Rows, within } from '../../table/columns.ts';
import { isComplete, storedBetween } from '../../table/ranges.ts';
import { isBrief, scratchIntegers } from '../../table/scratch.ts';
import { concatVectors, fillFrom, lastingVector, type Vector } from '../../table/vectors.ts';
import { Held } from './held.ts';

/** Identifies a column while a query runs. Names exist only for the binder, so renaming costs nothing. */
export type Slot = symbol;

/** Some rows of some columns. A frame in place of a column is the other side of a join, or a branch of a union. */
interface Layer {
  readonly columns: ReadonlyMap<Slot, Column | Frame>;
  readonly rows: Rows;
}

function pick(rows: Rows, positions: Rows): Rows {
  if (!(positions instanceof Int32Array)) {
    const { start, length } = positions;
    return rows instanceof Int32Array ? rows.subarray(start, start + length) : { start: rows.start + start, length };
  }
  if (rows instanceof Int32Array) return within(rows, positions);
  return rows.start === 0 ? positions : plus(positions, rows.start);
}

function concatRows(parts: readonly Rows[], length: number): Rows {
  const start = parts[0] instanceof Int32Array ? -1 : parts[0].start;
  let end = start;
  for (const part of parts) end = !(part instanceof Int32Array) && part.start === end ? end + part.length : -1;
  return end >= 0 ? { start, length } : fillFrom(scratchIntegers(length), parts.map(listRows));
}

/**
 * Rows in flight: a batch, or a whole result. It holds row numbers into columns, not values, so filtering and
 * sorting copy no data and a column is read only when something asks for it.
 */
export class Frame {
  readonly length: number;
  private readonly layers: readonly Layer[];
  private computed?: Map<Slot, Vector>;
  private tally?: Held;
  /** It ends with the scratch arrays, so it may hold them. */
  private readonly brief = isBrief();

  private constructor(length: number, layers: readonly Layer[]) {
    this.length = length;
    this.layers = layers;
  }

  static of(length: number, columns: ReadonlyMap<Slot, Column>): Frame {
    return new Frame(length, [{ columns, rows: { start: 0, length } }]);
  }

  /** Joins batches of one stream. A computed column is kept if every batch has it, and is otherwise computed again. */
  static concat(frames: readonly Frame[]): Frame {
    const [first] = frames;
    if (frames.length <= 1) return first ?? new Frame(0, []);
    const length = frames.reduce((sum, frame) => sum + frame.length, 0);
    const shared: Layer[] = [];
    const slots = new Set(first.computed?.keys());
    for (const { columns } of first.layers) {
      const parts = frames.map((frame) => frame.layers.find((layer) => layer.columns === columns));
      if (parts.every((layer) => layer !== undefined)) {
        const rows = parts.map((layer) => layer.rows);
        shared.push({ columns, rows: concatRows(rows, length) });
      } else for (const slot of columns.keys()) slots.add(slot);
    }
    const copied = new Map<Slot, Column>();
    for (const slot of slots) {
      const vectors = frames.map((frame) => frame.read(slot));
      if (vectors.every((vector) => vector !== undefined)) copied.set(slot, concatVectors(vectors));
    }
    return new Frame(length, copied.size > 0 ? [...shared, { columns: copied, rows: { start: 0, length } }] : shared);
  }

  /** All that functions have made for these rows. A chain of them holds every step at once. */
  get made(): Held {
    this.tally ??= new Held();
    return this.tally;
  }

  read(slot: Slot, purpose?: Purpose): Vector | undefined {
    for (const { columns, rows } of this.layers) {
      const column = columns.get(slot);
      if (column && !(column instanceof Frame)) return gather(column, rows, purpose);
    }
    return this.computed?.get(slot);
  }

  /** The rows whose value is from `least` to `most`, or null if that is asked, if they can be found as stored. */
  between(slot: Slot, least: number, most: number, orNull = false): Int32Array | undefined {
    const layer = this.layers.find(({ columns }) => columns.has(slot));
    const column = layer?.columns.get(slot);
    if (!layer || !column || column instanceof Frame || layer.rows instanceof Int32Array) return undefined;
    return orNull && !isComplete(column) ? undefined : storedBetween(column, layer.rows, least, most);
  }

  /** Pairs each row with a row of the frame in `link`, or with none (-1). Use one `link` for a whole stream. */
  linked(link: ReadonlyMap<Slot, Frame>, rows: Int32Array): Frame {
    return this.layered({ columns: link, rows });
  }

  /** The same rows with one more column, which is read only where it is asked for. */
  with(slot: Slot, column: Column): Frame {
    return this.layered({ columns: new Map([[slot, column]]), rows: { start: 0, length: this.length } });
  }

  private layered(layer: Layer): Frame {
    const frame = new Frame(this.length, [...this.layers, layer]);
    frame.computed = this.computed && new Map(this.computed);
    return frame;
  }

  /** The other end of `linked`. */
  follow(slot: Slot): { frame: Frame; rows: Int32Array } {
    for (const { columns, rows } of this.layers) {
      const frame = columns.get(slot);
      if (frame instanceof Frame) return { frame, rows: listRows(rows) };
    }
    throw new Error(`the link ${slot.description} is missing`);
  }

  /** Adds a column, for this frame and those taken from it. An operator adds its own to every batch this way. */
  keep(slot: Slot, vector: Vector): Vector {
    this.computed ??= new Map();
    this.computed.set(slot, this.brief ? vector : lastingVector(vector));
    return vector;
  }

  /** The rows at the given positions, in that order. */
  take(positions: Rows): Frame {
    const layers = this.layers.map(({ columns, rows }) => ({ columns, rows: pick(rows, positions) }));
    if (this.computed) layers.push({ columns: new Map(this.computed), rows: positions });
    return new Frame(positions.length, layers);
  }

  /** As `take`, for ascending positions without repeats. */
  filter(positions: Int32Array): Frame {
    return positions.length === this.length ? this : this.take(positions);
  }

  slice(start: number, end: number): Frame {
    const [from, to] = [Math.min(start, this.length), Math.min(end, this.length)];
    return from === 0 && to === this.length ? this : this.take({ start: from, length: Math.max(0, to - from) });
  }
}
