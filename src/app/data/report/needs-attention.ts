import type { Dataset } from '../datasets.ts';

/** Whether the user should look at the report before trusting the rows. */
export function needsAttention({ report, options }: Dataset): boolean {
  if (!report) return false;
  const { skippedLines, ambiguousDates, ambiguousNumbers } = report;
  return (
    skippedLines.length > 0 ||
    (ambiguousDates.length > 0 && !options.dateOrder) ||
    (ambiguousNumbers.length > 0 && !options.decimalMark)
  );
}
