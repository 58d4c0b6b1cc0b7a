import { type Vector, valuesOf, vectorOf } from '../../../../columnar/vector.ts';
import { PplError } from '../../../../common/errors.ts';
import type * as Ast from '../../../../language/ast/index.ts';
import { addUnits, type TimeUnit, unitsBetween } from '../../../../values/calendar.ts';
import { compareInstants, formatInstant, type Instant } from '../../../../values/temporal.ts';

import type { Binder } from '../../../binder/binder.ts';
import { readDuration } from '../../../binder/span.ts';
import { type Duration, timeBucket, timeBuckets } from '../../../expressions/buckets.ts';
import { cast } from '../../../expressions/cast.ts';
import type { Expression } from '../../../expressions/expression.ts';
import { lift } from '../../../expressions/lift.ts';

const MICROS: Readonly<Record<string, number>> = { us: 1, ms: 1e3, cs: 1e4, ds: 1e5, s: 1e6, m: 60e6, h: 3600e6 };

/**
 * The fixed midnight that `@d` means on a cluster, whatever the data.
 * `AlignmentHandler.createTimeModifierAlignedSpan` takes the start of the day of the constant second 1753661723.
 * It matters only for a span that does not divide a day.
 */
const CLUSTER_MIDNIGHT = Date.UTC(2025, 6, 28) * 1000;

function readBinDuration(node: Ast.Expression): Duration {
  if (node.kind === 'literal' && node.type === 'integer' && Number(node.text) > 0)
    return { count: Number(node.text), unit: 'hour' };
  const [, digits, small] = (node.kind === 'span' && /^(\d+)(us|[mM][sS]|cs|ds)$/.exec(node.text)) || [];
  if (small) {
    const count = Number(digits) * MICROS[small.toLowerCase()];
    if (count < 1e6 && 1e6 % count === 0) return { count, unit: 'microsecond' };
    throw new PplError(
      'ARGUMENT',
      'A span in parts of a second must be less than a second, and divide it evenly.',
      node,
    );
  }
  const duration = readDuration(node);
  if (!['millisecond', 'week', 'quarter', 'year'].includes(duration.unit)) return duration;
  throw new PplError(
    'ARGUMENT',
    'bin takes us, ms, cs, ds, s, m, h, d or M. Write a week as 7d, and a year as 12M.',
    node,
  );
}

/** Reads `aligntime`, which is seconds since 1970 or `@d` with an offset, as microseconds. */
function readOrigin(node: Ast.Expression): number | undefined {
  const text = node.kind === 'literal' ? node.text.trim() : '';
  if (/^-?\d+$/.test(text)) return Number(text) * 1e6;
  const [whole, amount = '0', unit = 'h'] = /^@d(?:([-+]\d+)([hms])?)?$/.exec(text) ?? [];
  if (whole) return CLUSTER_MIDNIGHT + Number(amount) * MICROS[unit];
  if (['earliest', 'latest'].includes(node.kind === 'field' ? node.name.toLowerCase() : text)) return undefined;
  throw new PplError(
    'ARGUMENT',
    "aligntime must be earliest, latest, seconds since 1970, or '@d' with an offset such as '@d+3h'.",
    node,
  );
}

export function timeBins(
  value: Expression,
  span: Ast.Expression | undefined,
  align: Ast.Expression | undefined,
  binder: Binder,
): Expression {
  const duration: Duration = span ? readBinDuration(span) : { count: 1, unit: 'hour' };
  const given = align && readOrigin(align);
  const origin = span && !['day', 'month'].includes(duration.unit) ? given : undefined;
  if (align && origin === undefined) {
    binder.warn(
      'NO_EFFECT',
      "As on a cluster, aligntime works only as a time such as '@d+3h', and with a span in hours or less.",
    );
  }
  const starts = timeBuckets(cast(value, 'timestamp'), duration, origin);
  return duration.unit === 'month'
    ? lift('string', [starts], (start: Instant) => formatInstant(start, 'date').slice(0, 7))
    : starts;
}

/** The lengths that OpenSearch's automatic date histogram chooses from. */
const STEPS: readonly (readonly [TimeUnit, readonly number[]])[] = [
  ['second', [1, 5, 10, 30]],
  ['minute', [1, 5, 10, 30]],
  ['hour', [1, 3, 12]],
  ['day', [1, 7]],
  ['month', [1, 3]],
  ['year', [1, 5, 10, 20, 50, 100]],
];

/**
 * Buckets by the shortest step that covers the times in `bins` buckets,
 * counted from the start of the first time's unit.
 */
function automaticBucket(first: Instant, last: Instant, bins: number): (time: Instant) => Instant | null {
  const choices = STEPS.flatMap(([unit, counts]) => {
    const start = timeBucket(first, { count: 1, unit });
    return counts.map((count) => ({ unit, count, start }));
  });
  const { unit, count, start } =
    choices.find((each) => Number(unitsBetween(each.start, last, each.unit)) < each.count * bins) ??
    choices[choices.length - 1];
  return (time) => addUnits(start, unit, Math.floor(Number(unitsBetween(start, time, unit)) / count) * count);
}

/**
 * Builds `bin bins=…` for times. It works only as a group key, and each group of the other keys gets its own buckets.
 */
export function automaticTimeBins(value: Expression, bins: number, range: Ast.Expression): Expression {
  function bucket(vector: Vector, peers: Int32Array): Vector {
    const times = valuesOf(vector) as readonly (Instant | null)[];
    const extents = new Map<number, Instant[]>();
    for (const [row, time] of times.entries()) {
      if (time === null) continue;
      const extent = extents.get(peers[row]);
      if (!extent) extents.set(peers[row], [time, time]);
      else if (compareInstants(time, extent[0]) < 0) extent[0] = time;
      else if (compareInstants(time, extent[1]) > 0) extent[1] = time;
    }
    const buckets = new Map([...extents].map(([peer, [first, last]]) => [peer, automaticBucket(first, last, bins)]));
    return vectorOf(
      times.map((time, row) => (time === null ? null : (buckets.get(peers[row])?.(time) ?? null))),
      value.type,
    );
  }
  return {
    type: value.type,
    deferredKey: { source: value, bucket },
    evaluate() {
      throw new PplError(
        'ARGUMENT',
        'bins on a time works only if stats then groups by that field. Elsewhere use span.',
        range,
      );
    },
  };
}
