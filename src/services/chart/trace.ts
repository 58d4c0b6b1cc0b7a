// Traces the line of a series through its rows, its empty buckets and its gaps.
import type { Buckets } from './buckets.ts';
import type { Series } from './series.ts';

/** The `row` of a vertex that is the zero of an empty bucket. */
export const NO_ROW = -1;

/** Receives a line's vertices in order of x. Consecutive vertices are joined if they have the same `segment`. */
export type VertexVisitor = (x: number, y: number, row: number, segment: number) => void;

/** What a line may assume about the x axis between the rows of its series. */
export interface LineRules {
  /** The buckets along the axis. Without them, no position is expected, and so none can be missing. */
  readonly buckets?: Buckets;
  /** Whether a bucket with no row is 0. Otherwise its value is unknown, and the line breaks. */
  readonly missingIsZero: boolean;
  /** The first and last x of the whole result. Zeros reach this far and no further. */
  readonly domain: readonly [min: number, max: number];
  /** Tests whether the axis itself hides buckets between two positions, which breaks every line. */
  readonly skips?: (from: number, to: number) => boolean;
}

/** Keeps zeros out of the first and the last bucket, which a slice of a result may hold only in part. */
export function withoutOuterBuckets<Rules extends Omit<LineRules, 'missingIsZero'>>(rules: Rules): Rules {
  const { buckets, domain } = rules;
  return buckets ? { ...rules, domain: [buckets.next(domain[0]), buckets.previous(domain[1])] } : rules;
}

/**
 * Visits the vertices of a series whose rows are sorted by x. A run of empty buckets yields only its first and last
 * zero, so a line has at most three vertices for each row, and two more, however fine its span.
 */
export function traceLine({ rows, x, y }: Series, rules: LineRules, visit: VertexVisitor): void {
  const { buckets, missingIsZero, domain, skips } = rules;
  let segment = 0;
  let lastX = Number.NaN;
  function vertex(position: number, value: number, row: number): void {
    if (skips?.(lastX, position)) segment++;
    lastX = position;
    visit(position, value, row, segment);
  }
  function emptyRun(first: number, last: number, tolerance: number): void {
    vertex(first, 0, NO_ROW);
    if (last - first > tolerance) vertex(last, 0, NO_ROW);
  }

  const [min, max] = domain;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    const before = index > 0 ? x[rows[index - 1]] : Number.NaN;
    if (buckets && index === 0) {
      if (missingIsZero && x[row] - min > buckets.tolerance(min))
        emptyRun(min, buckets.previous(x[row]), buckets.tolerance(min));
    } else if (buckets && x[row] > before) {
      const [next, tolerance] = [buckets.next(before), buckets.tolerance(before)];
      if (x[row] - next > tolerance) {
        // A span can be too small to change a large x, and then its buckets have no positions.
        if (missingIsZero && next > before) emptyRun(next, buckets.previous(x[row]), tolerance);
        else segment++;
      }
    }
    if (Number.isNaN(y[row])) segment++;
    else vertex(x[row], y[row], row);
  }

  const last = x[rows[rows.length - 1]];
  if (!buckets || !missingIsZero || !(max - last > buckets.tolerance(last))) return;
  const [next, tolerance] = [buckets.next(last), buckets.tolerance(last)];
  if (next > last) emptyRun(max - next > tolerance ? next : max, max, tolerance);
}
