import type { Difference } from './difference.ts';
import { addressDifferences } from './rules/addresses.ts';
import { aggregateDifferences } from './rules/aggregates.ts';
import { arrayDifferences } from './rules/arrays.ts';
import { castDifferences } from './rules/casts.ts';
import { combiningDifferences } from './rules/combining.ts';
import { graphDifferences } from './rules/graph.ts';
import { jsonDifferences } from './rules/json.ts';
import { lambdaDifferences } from './rules/lambdas.ts';
import { limitDifferences } from './rules/limits.ts';
import { mappingDifferences } from './rules/mappings.ts';
import { numberDifferences } from './rules/numbers.ts';
import { searchDifferences } from './rules/search.ts';
import { shapingDifferences } from './rules/shaping.ts';
import { textDifferences } from './rules/text.ts';
import { timeFormatDifferences } from './rules/time-formats.ts';
import { timeDifferences } from './rules/times.ts';
import { typeDifferences } from './rules/types.ts';
import { versionDifferences } from './rules/versions.ts';
import { windowDifferences } from './rules/windows.ts';

/** Every known difference from a cluster, under its heading in the docs. */
export const differenceFamilies: Readonly<Record<string, readonly Difference[]>> = {
  Limits: limitDifferences,
  Mappings: mappingDifferences,
  Search: searchDifferences,
  Types: typeDifferences,
  Casts: castDifferences,
  'IP addresses': addressDifferences,
  Numbers: numberDifferences,
  Text: textDifferences,
  Times: timeDifferences,
  'Formats of times': timeFormatDifferences,
  Arrays: arrayDifferences,
  Lambdas: lambdaDifferences,
  JSON: jsonDifferences,
  Aggregates: aggregateDifferences,
  'Windows and order': windowDifferences,
  'Shaping rows': shapingDifferences,
  'Joins and subsearches': combiningDifferences,
  'Graphs and models': graphDifferences,
  Versions: versionDifferences,
};

export const differences: readonly Difference[] = Object.values(differenceFamilies).flat();
