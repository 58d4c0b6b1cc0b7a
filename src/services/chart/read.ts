import { type Json, stringify } from '../../common/json.ts';
import { parseTimestamp } from '../../values/temporal.ts';
import type { ChartSource, Scale } from './types.ts';

/** Awaited between chunks. It throws if the work must stop. */
export type Checkpoint = () => Promise<void>;

/** A column as numbers. NaN is a value that cannot be placed. */
export interface Axis {
  readonly scale: Scale;
  readonly values: Float64Array;
  readonly categories: readonly string[];
}

const CHUNK_ROWS = 8192;
const NUMBER = String.raw`-?\d+(?:\.\d+)?(?:E[+-]?\d+)?`;
const RANGE = new RegExp(`^(${NUMBER})-(${NUMBER})$`, 'i');

function toNumber(value: Json): number {
  const number = value === null || typeof value === 'object' ? Number.NaN : Number(value);
  return Number.isFinite(number) ? number : Number.NaN;
}

/** Also takes `2024-02`, as `bin` writes a month. */
function toMilliseconds(value: Json): number {
  const instant = typeof value === 'string' ? parseTimestamp(value.length === 7 ? `${value}-01` : value) : undefined;
  return typeof instant === 'bigint' ? Number(instant / 1000n) / 1000 : (instant ?? Number.NaN) / 1000;
}

/** The ends of a label that `bin` made, such as `-20--10`. */
function rangeOf(label: string): [number, number] | undefined {
  const match = RANGE.exec(label);
  return match ? [Number(match[1]), Number(match[2])] : undefined;
}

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

/** Text that is all times, or all ranges, has a place on a scale. Other text stays as it is. */
export function withNumericPositions(axis: Axis): Axis & { readonly ends?: ReadonlyMap<number, number> } {
  const labels = axis.categories.filter((label) => label !== 'null' && label !== 'Invalid');
  const onScale = (scale: Scale, places: number[]): Axis => ({
    scale,
    values: axis.values.map((code) => places[code]),
    categories: [],
  });
  if (labels.length === 0) return axis;
  if (labels.every((label) => !Number.isNaN(toMilliseconds(label))))
    return onScale('time', axis.categories.map(toMilliseconds));
  if (!labels.every(rangeOf)) return axis;
  const ranges = axis.categories.map(rangeOf);
  const starts = ranges.map((range) => range?.[0] ?? Number.NaN);
  return { ...onScale('number', starts), ends: new Map(ranges.filter((range) => range !== undefined)) };
}
