import { listOf } from '../common/wording.ts';
import type { MappingRisk } from './report.ts';

/** What a cluster would do to the fields of each kind, the gravest first. Each follows "a cluster would". */
const EFFECTS: Readonly<Record<MappingRisk['kind'], (fields: string) => string>> = {
  refused: (fields) => `refuse the rows in which ${fields} has another type than in the first`,
  truncated: (fields) => `cut the decimals of ${fields}, since the first value is a whole number`,
  timeAsText: (fields) => `take the times in ${fields} as text`,
  longText: (fields) => `miss the values of ${fields} over 256 characters when it filters, groups or sorts`,
  float: (fields) => `round ${fields} to about seven digits`,
  absent: (fields) => `not know ${fields}, where there are only empty arrays`,
  emptyArray: (fields) => `read the empty arrays of ${fields} as null, as it does with any mapping`,
};

/** Describes a load's risks, as phrases that follow "a cluster would". */
export function describeRisks(risks: readonly MappingRisk[]): string[] {
  return Object.entries(EFFECTS).flatMap(([kind, describe]) => {
    const fields = risks.flatMap((risk) => (risk.kind === kind ? risk.field : []));
    return fields.length > 0 ? describe(listOf(fields, kind === 'refused' ? 'or' : 'and', 4)) : [];
  });
}

/** Whether the exported mapping avoids any of the risks. The others are not worth a report of their own. */
export const needsMapping = (risks: readonly MappingRisk[]): boolean => risks.some(({ kind }) => kind !== 'emptyArray');
