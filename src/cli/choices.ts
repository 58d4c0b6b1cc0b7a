import { listOf, plural, quoted } from '../common/wording.ts';
import { FIELD_TYPES, type LoadChoices } from '../ingest/options.ts';
import type { Ambiguity, LoadReport } from '../ingest/report.ts';

/** The choices that the page offers in a load's report. */
export const CHOICE_OPTIONS = {
  type: { type: 'string', multiple: true },
  'date-order': { type: 'string' },
  'decimal-mark': { type: 'string' },
  encoding: { type: 'string' },
} as const;

export interface ChoiceValues {
  readonly type?: string[];
  readonly 'date-order'?: string;
  readonly 'decimal-mark'?: string;
  readonly encoding?: string;
}

const MOST_SKIPPED_LINES = 3;

function oneOf<const Word extends string>(option: string, given: string, words: readonly Word[]): Word {
  if (words.includes(given as Word)) return given as Word;
  throw new Error(
    `--${option} takes ${listOf(
      words.map((word) => quoted(word)),
      'or',
    )}, not ${quoted(given)}.`,
  );
}

function typed(text: string): [string, (typeof FIELD_TYPES)[number]] {
  const [, field, type] = /^(.+)=(.*)$/s.exec(text) ?? [];
  if (!field) throw new Error(`--type takes FIELD=TYPE, not ${text}.`);
  return [field, oneOf('type', type, FIELD_TYPES)];
}

export function readChoices({ type, 'date-order': order, 'decimal-mark': mark, encoding }: ChoiceValues): LoadChoices {
  return {
    ...(type && { types: Object.fromEntries(type.map(typed)), unfitAsNull: true }),
    ...(order !== undefined && { dateOrder: oneOf('date-order', order, ['dayFirst', 'monthFirst']) }),
    ...(mark !== undefined && { decimalMark: oneOf('decimal-mark', mark, ['.', ',']) }),
    ...(encoding !== undefined && { encoding }),
  };
}

/** A load's report as lines for standard error. A choice that was made is not asked for again. */
export function reportLines(fileName: string, report: LoadReport, choices: LoadChoices = {}): string[] {
  const { skippedLines, ambiguousDates, ambiguousNumbers, notes } = report;
  const more = skippedLines.length - MOST_SKIPPED_LINES;
  const unsettled = (found: readonly Ambiguity<string>[], problem: string, option: string): string[] =>
    found.map(({ field, example, readAs }) => {
      const reading = `It was read as ${readAs ? `with --${option} ${quoted(readAs)}` : `text. Choose with --${option}`}.`;
      return `warning: ${fileName}: ${problem} in ${field}, such as ${quoted(example)}. ${reading}`;
    });
  return [
    ...skippedLines
      .slice(0, MOST_SKIPPED_LINES)
      .map(({ line, reason }) => `warning: ${fileName}:${line} was skipped. ${reason}`),
    ...(more > 0 ? [`warning: ${fileName} has ${plural(more, 'more skipped line')}.`] : []),
    ...unsettled(choices.dateOrder ? [] : ambiguousDates, 'Day and month could be swapped', 'date-order'),
    ...unsettled(choices.decimalMark ? [] : ambiguousNumbers, 'The decimal mark is unclear', 'decimal-mark'),
    ...notes.map((note) => `note: ${fileName}: ${note}`),
  ];
}
