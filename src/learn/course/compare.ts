import { keyOf, type Row, rowKey, rowsLacking } from '../../common/row-keys.ts';
import { formatCount, inCode, listOf, plural } from '../../common/wording.ts';
import type { Requirements } from './exercise.ts';

export interface Answer {
  readonly columns: readonly string[];
  /** The rows, or only the first ones of a very long result. */
  readonly rows: readonly Row[];
  readonly total: number;
}

/** How an answer is wrong. In `text`, backticks mark code. */
export interface Difference {
  readonly text: string;
  /** The columns that matter in the example rows, `expected` and `yours`, which show the difference. */
  readonly columns?: readonly string[];
  readonly expected?: Row;
  readonly yours?: Row;
}

const SHOWN_COLUMNS = 5;

const pick = <T>(items: readonly T[], indexes: readonly number[]): T[] => indexes.map((index) => items[index]);
const columnsCalled = (names: readonly string[]): string =>
  `column${names.length > 1 ? 's' : ''} ${listOf(names.map(inCode), 'and', 6)}`;

/** For each expected column, finds the index of the user's column that stands for it, or -1. */
function pairColumns(yours: Answer, expected: Answer, fields: ReadonlySet<string>): number[] {
  const valuesOf = ({ rows }: Answer, column: number): string => `${rows.map((row) => keyOf(row[column])).sort()}`;
  const typeOf = ({ rows }: Answer, column: number): string =>
    typeof rows.find((row) => row[column] !== null)?.[column];
  const isComputed = (wanted: number, given: number): boolean =>
    !fields.has(expected.columns[wanted]) && !fields.has(yours.columns[given]);
  const matchers: ((wanted: number, given: number) => boolean)[] = [
    (wanted, given) => expected.columns[wanted] === yours.columns[given],
    (wanted, given) => yours.total === expected.total && valuesOf(expected, wanted) === valuesOf(yours, given),
    // A computed column with other values is a wrong value, and not a wrong column.
    (wanted, given) => isComputed(wanted, given) && typeOf(expected, wanted) === typeOf(yours, given),
    isComputed,
  ];
  const pairing = expected.columns.map(() => -1);
  for (const fits of matchers) {
    pairing.forEach((paired, wanted) => {
      if (paired < 0) pairing[wanted] = yours.columns.findIndex((_, at) => !pairing.includes(at) && fits(wanted, at));
    });
  }
  return pairing;
}

function compareColumns(yours: Answer, expected: Answer, pairing: readonly number[]): Difference | undefined {
  const missing = expected.columns.filter((_, wanted) => pairing[wanted] < 0);
  const extra = yours.columns.filter((_, given) => !pairing.includes(given));
  const faults = [
    missing.length > 0 && `lacks the ${columnsCalled(missing)}`,
    extra.length > 0 && `has the extra ${columnsCalled(extra)}`,
  ].filter(Boolean);
  return faults.length > 0 ? { text: `Your result ${faults.join(', and ')}.` } : undefined;
}

/** Makes a difference with example rows. Of a wide row it keeps a few columns, preferring those that differ. */
function withExample(text: string, columns: readonly string[], expected?: Row, yours?: Row): Difference {
  const agrees = (at: number): number => Number(!expected || !yours || keyOf(expected[at]) === keyOf(yours[at]));
  const shown = [...columns.keys()]
    .sort((a, b) => agrees(a) - agrees(b))
    .slice(0, SHOWN_COLUMNS)
    .sort((a, b) => a - b);
  return {
    text,
    columns: pick(columns, shown),
    expected: expected && pick(expected, shown),
    yours: yours && pick(yours, shown),
  };
}

function compareRows({ columns, rows, total }: Answer, expected: Answer): Difference | undefined {
  const [extra] = rowsLacking(rows, expected.rows);
  const missing = rowsLacking(expected.rows, rows);
  if (total !== expected.total) {
    const counts = `Your result has ${plural(total, 'row')}, and the answer has ${formatCount(expected.total)}.`;
    return total > expected.total
      ? withExample(`${counts} This one is too many:`, columns, undefined, extra)
      : withExample(`${counts} This one is missing:`, columns, missing[0]);
  }
  if (!extra) return undefined;
  const likeness = (row: Row): number => row.filter((value, at) => keyOf(value) === keyOf(extra[at])).length;
  const nearest = missing.reduce((best, row) => (likeness(row) > likeness(best) ? row : best));
  const others =
    missing.length > 1 ? `, as ${missing.length > 2 ? 'do' : 'does'} ${formatCount(missing.length - 1)} more` : '';
  return withExample(
    `Row ${formatCount(rows.indexOf(extra) + 1)} differs from the answer${others}:`,
    columns,
    nearest,
    extra,
  );
}

function compareOrder({ columns, rows }: Answer, expected: Answer, by: readonly string[]): Difference | undefined {
  const keys = by.map((name) => expected.columns.indexOf(name));
  const at = rows.findIndex((row, index) => rowKey(pick(row, keys)) !== rowKey(pick(expected.rows[index], keys)));
  if (at < 0) return undefined;
  const text = `The rows are right, but not their order. Row ${formatCount(at + 1)} is the first out of place:`;
  return withExample(text, columns, expected.rows[at], rows[at]);
}

/** The first way in which `yours` is not the expected answer. `fields` are the names that the datasets have. */
export function compare(
  yours: Answer,
  expected: Answer,
  { orderedBy = [], named = [] }: Requirements,
  fields: ReadonlySet<string>,
): Difference | undefined {
  const pairing = pairColumns(yours, expected, fields);
  const ofColumns = compareColumns(yours, expected, pairing);
  if (ofColumns) return ofColumns;
  const aligned = {
    ...yours,
    columns: pick(yours.columns, pairing),
    rows: yours.rows.map((row) => pick(row, pairing)),
  };
  const misnamed = expected.columns.findIndex((name, at) => named.includes(name) && aligned.columns[at] !== name);
  const [given, wanted] = misnamed < 0 ? [] : [aligned, expected].map(({ columns }) => inCode(columns[misnamed]));
  return (
    compareRows(aligned, expected) ??
    compareOrder(aligned, expected, orderedBy) ??
    (wanted ? { text: `The values are right. Now give the column ${given} the name ${wanted}.` } : undefined)
  );
}
