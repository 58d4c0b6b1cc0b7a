import type { Reducer } from './types.ts';

/** The properties of an aggregate function that decide how its values may be merged, stacked and filled in. */
export interface Aggregate {
  /** How the values of several groups combine. It is `mean` if the value for their union cannot be derived. */
  readonly reducer: Reducer;
  /** Whether a group with no rows has the value 0. For a mean or a maximum it has no value. */
  readonly isZeroWhenEmpty: boolean;
  /** Whether it is a count, and so never null. */
  readonly isCount?: boolean;
  /** Whether it is a rate per unit of time. Rates add up across series, but not across buckets. */
  readonly isRate?: boolean;
}

export const COUNT: Aggregate = { reducer: 'sum', isZeroWhenEmpty: true, isCount: true };
/** Any other aggregate, and any column that is not known to be one. */
export const PLAIN_VALUE: Aggregate = { reducer: 'mean', isZeroWhenEmpty: false };
/** Distinct counts do not add up, since one value may occur in several groups. */
const DISTINCT_COUNT: Aggregate = { ...COUNT, reducer: 'mean' };
const RATE: Aggregate = { reducer: 'sum', isZeroWhenEmpty: true, isRate: true };

const AGGREGATES: ReadonlyMap<string, Aggregate> = new Map([
  ['count', COUNT],
  ['c', COUNT],
  ['sum', { reducer: 'sum', isZeroWhenEmpty: true }],
  ['distinct_count', DISTINCT_COUNT],
  ['distinct_count_approx', DISTINCT_COUNT],
  ['dc', DISTINCT_COUNT],
  ['max', { reducer: 'max', isZeroWhenEmpty: false }],
  ['min', { reducer: 'min', isZeroWhenEmpty: false }],
  ['per_second', RATE],
  ['per_minute', RATE],
  ['per_hour', RATE],
  ['per_day', RATE],
]);

/** Looks up an aggregate function by its name in lower case. */
export function aggregateNamed(name: string): Aggregate {
  return AGGREGATES.get(name) ?? PLAIN_VALUE;
}
