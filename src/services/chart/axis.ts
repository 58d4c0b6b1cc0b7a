// Reads a column of a result as positions on an axis.
import { type Json, stringify } from '../../common/json.ts';
import { parseTimestamp } from '../../values/temporal.ts';
import type { ChartSource, Checkpoint, Scale } from './types.ts';

/** A column as one number for each row. NaN stands for a value that has no position, such as null. */
export interface Axis {
  readonly scale: Scale;
  readonly values: Float64Array;
  /** The labels that the values of a category scale index, in order of first appearance. */
  readonly categories: readonly string[];
  /** For a column of range labels such as `10-20`, the end of each range by its start. */
  readonly rangeEnds?: ReadonlyMap<number, number>;
}

const CHUNK_ROWS = 8192;
const NUMBER = String.raw`-?\d+(?:\.\d+)?(?:E[+-]?\d+)?`;
const RANGE = new RegExp(`^(${NUMBER})-(${NUMBER})$`, 'i');

function toNumber(value: Json): number {
  const number = value === null || typeof value === 'object' ? Number.NaN : Number(value);
  return Number.isFinite(number) ? number : Number.NaN;
}

/** Parses a time, or a month as `bin` writes it: `2024-02`. */
function toMilliseconds(value: Json): number {
  const instant = typeof value === 'string' ? parseTimestamp(value.length === 7 ? `${value}-01` : value) : undefined;
  return typeof instant === 'bigint' ? Number(instant / 1000n) / 1000 : (instant ?? Number.NaN) / 1000;
}

/** Parses a range label that `bin` made, such as `-20--10`. */
function rangeOf(label: string): [number, number] | undefined {
  const match = RANGE.exec(label);
  return match ? [Number(match[1]), Number(match[2])] : undefined;
}

/** Reads a column in chunks. The name null reads the row numbers, from 1. */
export async function readAxis(
  source: ChartSource,
  name: string | null,
  scale: Scale,
  checkpoint: Checkpoint,
): Promise<Axis> {
  const column = source.schema.findIndex((each) => each.name === name);
  const values = new Float64Array(source.total);
  const codes = new Map<string, number>();
  const toCode = (value: Json): number => {
    const label = typeof value === 'string' ? value : stringify(value);
    if (!codes.has(label)) codes.set(label, codes.size);
    return codes.get(label) as number;
  };
  const convert = { number: toNumber, time: toMilliseconds, category: toCode }[scale];
  for (let start = 0; start < source.total; start += CHUNK_ROWS) {
    await checkpoint();
    const end = Math.min(start + CHUNK_ROWS, source.total);
    const numbers = column < 0 || scale === 'category' ? undefined : source.numbers?.(start, end, column);
    if (numbers) {
      for (let row = start; row < end; row++) values[row] = toNumber(numbers[row - start]);
      continue;
    }
    const rows = column < 0 ? undefined : source.cells(start, end, column, column + 1);
    for (let row = start; row < end; row++) values[row] = convert(rows ? rows[row - start][0] : row + 1);
  }
  return { scale, values, categories: [...codes.keys()] };
}

/** Moves categories to a continuous scale if all their labels are times, or all are ranges. */
export function toContinuous(axis: Axis): Axis {
  const labels = axis.categories.filter((label) => label !== 'null' && label !== 'Invalid');
  const onScale = (scale: Scale, positions: number[]): Axis => ({
    scale,
    values: axis.values.map((code) => positions[code]),
    categories: [],
  });
  if (labels.length === 0) return axis;
  if (labels.every((label) => !Number.isNaN(toMilliseconds(label))))
    return onScale('time', axis.categories.map(toMilliseconds));
  if (!labels.every(rangeOf)) return axis;
  const ranges = axis.categories.map(rangeOf);
  const starts = ranges.map((range) => range?.[0] ?? Number.NaN);
  return { ...onScale('number', starts), rangeEnds: new Map(ranges.filter((range) => range !== undefined)) };
}

/** Returns the minimum and maximum of all values, or of those at `rows`, ignoring NaN. */
export function extent(values: Float64Array, rows?: Int32Array): [min: number, max: number] {
  let [min, max] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  const { length } = rows ?? values;
  for (let index = 0; index < length; index++) {
    const value = values[rows ? rows[index] : index];
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return [min, max];
}

/** Returns the distinct values in ascending order, without NaN. */
export function distinctValues(values: Float64Array): Float64Array {
  return values.toSorted().filter((value, index, all) => !Number.isNaN(value) && value !== all[index - 1]);
}
