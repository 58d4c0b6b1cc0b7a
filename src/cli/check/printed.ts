import { isObject, type Json, stringify } from '../../common/json.ts';
import { plural } from '../../common/wording.ts';
import type { SchemaColumn } from '../../engine/api.ts';
import { parseExact } from '../../ingest/formats/json/exact.ts';
import { EXPORT_FORMATS } from '../../services/export/formats.ts';
import { cellText } from '../table.ts';
import type { DocExample } from './examples.ts';

/** A header and rows, as they are printed and as they are now. */
interface Comparison {
  readonly printed: readonly string[];
  readonly actual: readonly string[];
  readonly isSame: (printed: string, actual: string) => boolean;
}

interface PrintableResult {
  readonly schema: readonly SchemaColumn[];
  readonly rows: readonly Json[][];
}

const RULE = /^[+|]-[-+|]*$/;
const linesOf = (text: string): string[] => text.split('\n').flatMap((line) => line.trim() || []);
const cellsOf = (line: string): string[] => line.replace(/^\||\|$/g, '').split('|');
const isIdentical = (printed: string, actual: string): boolean => printed === actual;

/** Normalises a cell for comparison. Other tools print `1.0` for 1, `True` for true, and nothing for null. */
function plain(cell: string): string {
  const text = cell.trim().replace(/^(-?\d+)\.0$/, '$1');
  return /^(true|false)$/i.test(text) ? text.toLowerCase() : text || 'null';
}

function tables(printed: readonly string[], { schema, rows }: PrintableResult): Comparison {
  const actual = [schema.map(({ name }) => name), ...rows].map((row) => `| ${row.map(cellText).join(' | ')} |`);
  const plainRow = (line: string): string => cellsOf(line).map(plain).join('|');
  return { printed, actual, isSame: (a, b) => plainRow(a) === plainRow(b) };
}

function withoutMarkup(line: string): string {
  const unquoted = (cell: string): string => cell.replace(/^\s*`([^`]*)`\s*$/, ' $1 ');
  return `|${cellsOf(line).map(unquoted).join('|')}|`.replace(/\\([^\w\s])|\\(_)/g, '$1$2').replaceAll('<br>', '\\n');
}

/** Sorts the members of every object by name, since their order means nothing. */
function sorted(value: Json): Json {
  if (Array.isArray(value)) return value.map(sorted);
  if (!isObject(value)) return value;
  const names = Object.keys(value).sort();
  return Object.fromEntries(names.map((name) => [name, sorted(value[name])]));
}

function json(text: string, { schema, rows }: PrintableResult): Comparison | undefined {
  const lines = (values: readonly Json[]): string[] => values.map((value) => stringify(sorted(value)));
  const columns = schema.map((column) => ({ ...column }));
  let value: Json;
  try {
    value = parseExact(text);
  } catch {
    const isResult = /^\s*\[|"datarows"/.test(text);
    return isResult ? { printed: ['text that is not JSON'], actual: lines([columns]), isSame: isIdentical } : undefined;
  }
  if (Array.isArray(value)) {
    const objects = rows.map((row) => Object.fromEntries(schema.map(({ name }, column) => [name, row[column]])));
    return { printed: ['', ...lines(value)], actual: ['', ...lines(objects)], isSame: isIdentical };
  }
  if (!isObject(value) || !Array.isArray(value.datarows)) return undefined;
  const printed = lines([value.schema ?? columns, ...value.datarows]);
  return { printed, actual: lines([columns, ...rows]), isSame: isIdentical };
}

/** Pairs the result printed after an example with the actual one. Returns undefined if that block is not a result. */
export function compare({ next, isApart }: DocExample, answer: PrintableResult): Comparison | undefined {
  if (!next) return undefined;
  const lines = linesOf(next.text);
  if (!next.info) {
    const comparison = tables(lines.map(withoutMarkup), answer);
    const names = cellsOf(comparison.printed[0]).map((cell) => cell.trim());
    // After a paragraph, a table may be about anything.
    return !isApart || answer.schema.some(({ name }) => names.includes(name)) ? comparison : undefined;
  }
  const [language] = next.info;
  if (language === 'json') return json(next.text, answer);
  if (language === 'csv') {
    const { head = '', row } = EXPORT_FORMATS.csv.writer(answer.schema);
    return { printed: lines, actual: linesOf(head + answer.rows.map(row).join('')), isSame: isIdentical };
  }
  if (language === 'ppl' || !lines.some((line) => RULE.test(line))) return undefined;
  const rows = lines.filter((line) => line.startsWith('|') && !RULE.test(line));
  return tables(rows, answer);
}

/** The first way in which a printed result is out of date. */
export function difference({ printed, actual, isSame }: Comparison): string | undefined {
  const index = printed.findIndex((line, at) => at < actual.length && !isSame(line, actual[at]));
  if (index >= 0) {
    const what = index === 0 ? 'Its columns differ' : `Row ${index} differs`;
    return `${what}.\n  printed: ${printed[index]}\n  actual:  ${actual[index]}`;
  }
  if (printed.length === actual.length) return undefined;
  return `It has ${plural(Math.max(0, printed.length - 1), 'row')}, and the query gives ${actual.length - 1}.`;
}
