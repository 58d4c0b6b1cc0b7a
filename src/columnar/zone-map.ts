// A zone map holds the minimum and maximum of each block of a column. Logs come in order of time, and extremes are
// rare, so most blocks lie wholly inside or outside a range and need no test of their rows.
import { hotLoop } from '../common/hot-loop.ts';
import type { ZonedNumbers } from './column.ts';
import type { RowRange } from './selection.ts';
import { selectionKernel } from './selection-kernel.ts';

const ZONE_BITS = 7;

const buildZoneMap = hotLoop((values: Float64Array): Float64Array => {
  const zoneMap = new Float64Array(2 * Math.ceil(values.length / 2 ** ZONE_BITS));
  for (let zone = 0, i = 0; i < values.length; zone += 2) {
    let min = Number.POSITIVE_INFINITY;
    let max = Number.NEGATIVE_INFINITY;
    for (const end = Math.min(values.length, i + 2 ** ZONE_BITS); i < end; i++) {
      if (values[i] < min) min = values[i];
      if (values[i] > max) max = values[i];
    }
    zoneMap[zone] = min;
    zoneMap[zone + 1] = max;
  }
  return zoneMap;
});

export const withZoneMap = (values: Float64Array, hasNulls: boolean): ZonedNumbers => ({
  kind: 'zonedNumbers',
  values,
  hasNulls,
  zoneMap: buildZoneMap(values),
});

/** Selects the positions within a range of rows whose value is from `min` to `max`. */
export const selectRangeByZoneMap = selectionKernel(
  (
    positions,
    { start, length }: RowRange,
    { values, zoneMap, hasNulls }: ZonedNumbers,
    min: number,
    max: number,
  ): number => {
    let count = 0;
    for (let from = 0, to = 0; from < length; from = to) {
      const zone = (start + from) >> ZONE_BITS;
      to = Math.min(length, ((zone + 1) << ZONE_BITS) - start);
      if (zoneMap[2 * zone] > max || zoneMap[2 * zone + 1] < min) continue;
      if (!hasNulls && zoneMap[2 * zone] >= min && zoneMap[2 * zone + 1] <= max) {
        for (let i = from; i < to; i++) positions[count++] = i;
        continue;
      }
      for (let i = from; i < to; i++) {
        const value = values[start + i];
        positions[count] = i;
        count = (count + (+(value >= min) & +(value <= max))) | 0;
      }
    }
    return count;
  },
);
