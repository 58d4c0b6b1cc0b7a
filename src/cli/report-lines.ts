import { plural, quoted } from '../common/wording.ts';
import { describeRisks, needsMapping } from '../ingest/mapping-risks.ts';
import type { ReadOptions } from '../ingest/read-options.ts';
import type { Ambiguity, LoadReport } from '../ingest/report.ts';

const MAX_SKIPPED_LINES = 3;

/** Formats a load's report as lines for standard error. It does not ask for a read option that was already given. */
export function reportLines(fileName: string, report: LoadReport, readOptions: ReadOptions = {}): string[] {
  const { skippedLines, ambiguousDates, ambiguousNumbers, mappingRisks, notes } = report;
  const more = skippedLines.length - MAX_SKIPPED_LINES;
  const unsettled = (found: readonly Ambiguity<string>[], problem: string, option: string): string[] =>
    found.map(({ field, example, readAs }) => {
      const reading = `It was read as ${readAs ? `with --${option} ${quoted(readAs)}` : `text. Choose with --${option}`}.`;
      return `warning: ${fileName}: ${problem} in ${field}, such as ${quoted(example)}. ${reading}`;
    });
  return [
    ...skippedLines
      .slice(0, MAX_SKIPPED_LINES)
      .map(({ line, reason }) => `warning: ${fileName}:${line} was skipped. ${reason}`),
    ...(more > 0 ? [`warning: ${fileName} has ${plural(more, 'more skipped line')}.`] : []),
    ...unsettled(readOptions.dateOrder ? [] : ambiguousDates, 'Day and month could be swapped', 'date-order'),
    ...unsettled(readOptions.decimalMark ? [] : ambiguousNumbers, 'The decimal mark is unclear', 'decimal-mark'),
    ...notes.map((note) => `note: ${fileName}: ${note}`),
    ...(needsMapping(mappingRisks) ? describeRisks(mappingRisks) : []).map(
      (effect) => `note: ${fileName}: Without a mapping, a cluster would ${effect}.`,
    ),
  ];
}
