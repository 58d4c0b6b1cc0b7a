import { listOf, plural, quoted } from '../common/wording.ts';
import type { ReadOptions } from '../ingest/read-options.ts';
import type { Ambiguity, LoadReport } from '../ingest/report.ts';

interface ReportedDataset {
  readonly name: string;
  readonly options: ReadOptions;
  /** Absent until it is loaded. */
  readonly report?: LoadReport;
}

/** Sentences on what in a load's report can make an answer wrong. A choice that was made settles its doubt. */
export function dataWarnings({ name, options, report }: ReportedDataset): string[] {
  if (!report) return [];
  const { skippedLines, ambiguousDates, ambiguousNumbers } = report;
  const lines = listOf(
    skippedLines.map(({ line }) => String(line)),
    'and',
    10,
  );
  const doubt = (problem: string, found: readonly Ambiguity<unknown>[]): string[] => {
    if (found.length === 0) return [];
    const fields = listOf(
      found.map(({ field }) => field),
      'and',
      4,
    );
    const reading = found[0].readAs === undefined ? 'They were read as text.' : 'They were read by a guess.';
    return [`In ${name}: ${problem} in ${fields}, such as ${quoted(found[0].example)}. ${reading}`];
  };
  return [
    ...(lines ? [`In ${name}: Skipped ${plural(skippedLines.length, 'broken line')}: ${lines}.`] : []),
    ...doubt('Day and month could be swapped', options.dateOrder ? [] : ambiguousDates),
    ...doubt('The decimal mark is unclear', options.decimalMark ? [] : ambiguousNumbers),
  ];
}
