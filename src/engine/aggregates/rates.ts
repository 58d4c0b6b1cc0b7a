import type { AggregateDefinition } from './definition.ts';

const RATES = [
  ['second', 1],
  ['minute', 60],
  ['hour', 3600],
  ['day', 86_400],
] as const;

/** The seconds in each rate's unit. `timechart` computes rates from a sum, since only it knows how long a bucket is. */
export const RATE_SECONDS: ReadonlyMap<string, number> = new Map(
  RATES.map(([unit, seconds]) => [`per_${unit}`, seconds]),
);

export const rateAggregates = RATES.map(
  ([unit, seconds]): AggregateDefinition => ({
    name: `per_${unit}`,
    usage: `timechart per_${unit}(number)`,
    summary: `The total in a bucket of time, divided by the bucket's length in ${unit}s.`,
    example: {
      query: `source=weblogs | head 1 | eval n = 86400 | timechart span=1d per_${unit}(n) | fields - @timestamp`,
      rows: [[seconds]],
    },
    bind(call) {
      throw call.misuse('works only in timechart');
    },
  }),
);
