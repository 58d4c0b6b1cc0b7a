// Decides what a chart may do with a measure: how its rows merge, and what a missing row means.
import { type Aggregate, COUNT, PLAIN_VALUE } from './aggregates.ts';
import { type Hints, hintFor, normalizeName } from './hints.ts';
import type { Layout } from './layout.ts';
import type { ChartSpec } from './options.ts';
import type { Series } from './series.ts';
import type { Reducer } from './types.ts';

/** Returns the aggregate that a series shows. */
export function aggregateOf({ measure }: Series, hints: Hints): Aggregate {
  return measure === undefined ? COUNT : (hintFor(hints, measure).aggregate ?? PLAIN_VALUE);
}

/** Chooses how rows with the same x merge. Rates add up only if every merge stays inside one bucket of time. */
export function reducerFor({ reducer, isRate }: Aggregate, { hint, bins }: Layout): Reducer {
  return isRate && !(hint.isIntactKey && hint.bucket && !bins?.isCoarser) ? 'mean' : reducer;
}

/**
 * Tests whether a position at which a series has no row is certain to have had no rows in the data.
 * That needs x and the colour to be unchanged group keys, and no group to have been dropped since the grouping.
 * In a slice of the result, it holds only between the first and the last bucket.
 */
export function isMissingEmpty({ x, y, color }: ChartSpec, hints: Hints, isTruncated: boolean): boolean {
  if (isTruncated) return false;
  // A count of the result's own rows is known everywhere.
  if (y.length === 0) return true;
  const shown = color === null ? [x] : [x, color];
  if (hints.spanOrder === 'sliced' && (x === null || normalizeName(x) !== hints.keys?.[0])) return false;
  if (hints.omits === 'any' || !shown.every((name) => hintFor(hints, name).isIntactKey)) return false;
  // Values of a key may be missing altogether. That does no harm while each of its values is a series of its own.
  const otherKeys = hints.keys?.slice(1) ?? [];
  return hints.omits === 'none' || otherKeys.every((key) => color !== null && key === normalizeName(color));
}
