import type { Difference } from './difference.ts';
import { addressDifferences } from './rules/addresses.ts';
import { aggregateDifferences } from './rules/aggregates.ts';
import { arrayDifferences } from './rules/arrays.ts';
import { castDifferences } from './rules/casts.ts';
import { chartDifferences } from './rules/charts.ts';
import { combiningDifferences } from './rules/combining.ts';
import { consecutiveDifferences } from './rules/consecutive.ts';
import { dedupDifferences } from './rules/dedup.ts';
import { estimateDifferences } from './rules/estimates.ts';
import { graphDifferences } from './rules/graph.ts';
import { groupKeyDifferences } from './rules/group-keys.ts';
import { jsonDifferences } from './rules/json.ts';
import { lambdaDifferences } from './rules/lambdas.ts';
import { limitDifferences } from './rules/limits.ts';
import { mappingDifferences } from './rules/mappings.ts';
import { memberDifferences } from './rules/members.ts';
import { nestedDifferences } from './rules/nested.ts';
import { numberDifferences } from './rules/numbers.ts';
import { rangeDifferences } from './rules/ranges.ts';
import { searchDifferences } from './rules/search.ts';
import { shapingDifferences } from './rules/shaping.ts';
import { subsearchDifferences } from './rules/subsearches.ts';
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
  Aggregates: [
    ...aggregateDifferences,
    ...estimateDifferences,
    ...groupKeyDifferences,
    ...nestedDifferences,
    ...chartDifferences,
  ],
  'Windows and order': windowDifferences,
  'Shaping rows': [
    ...shapingDifferences,
    ...memberDifferences,
    ...rangeDifferences,
    ...dedupDifferences,
    ...consecutiveDifferences,
  ],
  'Joins and subsearches': [...combiningDifferences, ...subsearchDifferences],
  'Graphs and models': graphDifferences,
  Versions: versionDifferences,
};

export const differences: readonly Difference[] = Object.values(differenceFamilies).flat();
