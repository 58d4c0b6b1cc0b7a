import type { ReactNode } from 'react';
import { formatCount, listOf, plural, quoted } from '../../../common/wording.ts';
import type { ReadOptions } from '../../../ingest/read-options.ts';
import type { Ambiguity, LoadReport, SkippedLine } from '../../../ingest/report.ts';
import { Choice } from './choice.tsx';
import { ENCODINGS } from './encodings.ts';
import './findings.css';

const FEW_NOTES = 3;

interface FindingsProps {
  readonly report: LoadReport;
  readonly onChoose: (choices: ReadOptions) => void;
  /** Shows long lists in full. Otherwise they are cut short. */
  readonly complete?: boolean;
}

function describeAmbiguous(found: readonly Ambiguity<unknown>[]): string {
  const fields = found.map(({ field }) => field);
  return `${listOf(fields, 'and', 4)}, such as ${quoted(found[0].example)}`;
}

function Skipped({
  lines,
  complete,
}: {
  readonly lines: readonly SkippedLine[];
  readonly complete?: boolean;
}): ReactNode {
  const numbers = lines.map(({ line }) => String(line));
  const summary = `Skipped ${plural(lines.length, 'broken line')}: ${listOf(numbers, 'and', 10)}.`;
  if (!complete) return summary;
  return (
    <details>
      <summary>{summary}</summary>
      {lines.map(({ line, reason }) => (
        <p key={line} className="muted">
          Line {line}: {reason}
        </p>
      ))}
    </details>
  );
}

export function describeForm({ form, gzip, encoding }: LoadReport): string {
  return `${gzip ? 'gzipped ' : ''}${form}${/^utf-?8$/i.test(encoding) ? '' : ` in ${encoding}`}`;
}

/** Whatever was unusual in a load, with the choices that it leaves. */
export function Findings({ report, onChoose, complete }: FindingsProps): ReactNode {
  const { skippedLines, ambiguousDates, ambiguousNumbers, recordPath, otherPaths, notes } = report;
  const encoding = report.encoding.toLowerCase();
  const shownNotes = complete ? notes : notes.slice(0, FEW_NOTES);
  return (
    <ul className="findings">
      {skippedLines.length > 0 && (
        <li>
          <Skipped lines={skippedLines} complete={complete} />
        </li>
      )}
      {ambiguousDates.length > 0 && (
        <li>
          Day and month could be swapped in {describeAmbiguous(ambiguousDates)}. Read as{' '}
          <Choice
            label="Order of day and month"
            options={[['dayFirst', 'day first'] as const, ['monthFirst', 'month first'] as const]}
            chosen={ambiguousDates[0].readAs}
            onChoose={(dateOrder) => onChoose({ dateOrder })}
          />
        </li>
      )}
      {ambiguousNumbers.length > 0 && (
        <li>
          The decimal mark is unclear in {describeAmbiguous(ambiguousNumbers)}. Read as{' '}
          <Choice
            label="Decimal mark"
            options={[['.', 'decimal points'] as const, [',', 'decimal commas'] as const]}
            chosen={ambiguousNumbers[0].readAs}
            onChoose={(decimalMark) => onChoose({ decimalMark })}
          />
        </li>
      )}
      {recordPath && otherPaths.length > 0 && (complete || recordPath.length > 0 || report.rowCount === 1) && (
        <li>
          The rows are taken from{' '}
          <Choice
            label="Path to the records"
            options={[recordPath, ...otherPaths].map((path) => [path, path.join('.') || 'the top level'] as const)}
            chosen={recordPath}
            onChoose={(path) => onChoose({ recordPath: path })}
          />
        </li>
      )}
      {ENCODINGS.some(([label]) => label === encoding) && (
        <li>
          If letters look wrong, try another encoding:{' '}
          <Choice
            label="Encoding"
            options={ENCODINGS}
            chosen={encoding}
            onChoose={(name) => onChoose({ encoding: name })}
          />
        </li>
      )}
      {shownNotes.map((note) => (
        <li key={note}>{note}</li>
      ))}
      {notes.length > shownNotes.length && <li>Details has {formatCount(notes.length - shownNotes.length)} more.</li>}
    </ul>
  );
}
