// CSV dialect sniffing: tells from the start of a file whether it is a table, and how it is written.
import { PplError } from '../../../common/errors.ts';
import { Byte } from '../../bytes/ascii.ts';

import type { DecimalMark } from '../../types/choices.ts';
import type { FileSample } from '../reader.ts';
import { RowScanner } from './row-scanner.ts';

export interface Dialect {
  readonly separator: number;
  readonly isPadded: boolean;
  /** The line of the header or, without one, of the first row. */
  readonly firstLine: number;
  readonly hasHeader: boolean;
  /** The decimal mark that the file seems to use. */
  readonly decimalMark: DecimalMark;
}

interface SampledRow {
  readonly line: number;
  readonly cells: readonly string[];
  /** The number of cells, not counting empty ones at the end. */
  readonly width: number;
}

interface Candidate extends Dialect {
  /** The share of rows that are as wide as the first. */
  readonly fit: number;
  /** Whether it has text above it and might be only the indented or punctuated lines of a log. */
  readonly isDoubtful: boolean;
  readonly width: number;
}

const SEPARATORS = ['\t', ';', ',', '|'];
const SAMPLE_ROWS = 200;
const MAX_TITLE_ROWS = 30;
const MAX_HEADING_LENGTH = 300;

function rowsOf({ bytes, isWhole }: FileSample, separator: number, isPadded: boolean): SampledRow[] {
  const scanner = new RowScanner(separator, isPadded);
  scanner.bytes = new Uint8Array(bytes.length + 1).fill(isWhole ? Byte.newline : Byte.space);
  scanner.bytes.set(bytes);
  const rows: SampledRow[] = [];
  try {
    while (rows.length < SAMPLE_ROWS && scanner.next(false)) {
      const cells = Array.from({ length: scanner.count }, (_, cell) => scanner.text(cell));
      const width = cells.findLastIndex((cell) => cell.trim() !== '') + 1;
      if (width > 0) rows.push({ line: scanner.rowLine, cells, width });
    }
  } catch (error) {
    // The rows before a broken one still tell the dialect. The reader reports the fault.
    if (!(error instanceof PplError) || (error.code === 'LIMIT' && rows.length === 0)) throw error;
  }
  return rows;
}

const isValue = (cell: string): boolean =>
  /^\s*[-+]?\d[\d.,/\s-]*$|\d:\d\d:\d\d|\d{4}-\d\d-\d\d.\d|^\s*\w+=/.test(cell);
const isPeriod = (cell: string): boolean => /^(19|20)\d\d(-\d\d)?$/.test(cell.trim());

function isHeader({ cells }: SampledRow): boolean {
  const isName = (cell: string, index: number): boolean => !isValue(cell) || (index > 0 && isPeriod(cell));
  return cells.every((cell, index) => cell.length <= MAX_HEADING_LENGTH && isName(cell, index));
}

function fitOf(first: SampledRow, rest: readonly SampledRow[]): number {
  const fits = ({ cells, width }: SampledRow): boolean =>
    width === first.width || (cells.length === first.cells.length && width < first.width);
  return rest.length === 0 ? 0 : rest.filter(fits).length / rest.length;
}

function decimalMarkOf(rows: readonly SampledRow[], separator: string): DecimalMark {
  const cells = rows.flatMap((row) => row.cells);
  const count = (pattern: RegExp): number => cells.filter((cell) => pattern.test(cell)).length;
  const lead = count(/^-?[\d.\s]+,(\d\d?|\d{4,})$/) - count(/^-?[\d,\s]+\.(\d\d?|\d{4,})$/);
  return lead > 0 || (lead === 0 && separator === ';') ? ',' : '.';
}

/** Lists a candidate for each row that could start the table: one wider than all above it, which are then its title. */
function candidatesFor(sample: FileSample, mark: string): Candidate[] {
  const separator = mark.charCodeAt(0);
  const [bare, padded] = [rowsOf(sample, separator, false), rowsOf(sample, separator, true)];
  const decimalMark = decimalMarkOf(padded, mark);
  const candidates: Candidate[] = [];
  for (const [index, row] of padded.slice(0, MAX_TITLE_ROWS).entries()) {
    const isPreamble = /^(#\s|sep=)/.test(row.cells[0]) && row.cells[0] !== '# ';
    if (row.width <= (candidates.at(-1)?.width ?? 1) || isPreamble) continue;
    const spaced = bare.find(({ line }) => line === row.line)?.cells.slice(1, row.width);
    const isPadded = spaced?.every((cell) => cell.startsWith(' ')) ?? false;
    const isDoubtful = index > 0 && (isPadded || sample.extension === 'log' || row.cells.filter(Boolean).length < 2);
    const fit = fitOf(row, padded.slice(index + 1));
    candidates.push({
      separator,
      isPadded,
      decimalMark,
      fit,
      isDoubtful,
      firstLine: row.line,
      hasHeader: isHeader(row),
      width: row.width,
    });
  }
  return candidates;
}

function singleColumn(sample: FileSample, isNamedTable: boolean): Dialect | undefined {
  const [first, ...rest] = sample.lines;
  const isList =
    /^[\p{L}_][\p{L}\d_]*$/u.test(first) && rest.length > 0 && rest.every((line) => /^-?[\d.,]+$/.test(line));
  if (!isNamedTable && !isList) return undefined;
  const rows = rowsOf(sample, Byte.tab, false);
  // No byte of UTF-8 is 0xff, so this separator splits nothing.
  const dialect = { separator: 0xff, isPadded: false, firstLine: 1, decimalMark: decimalMarkOf(rows, '') };
  return { ...dialect, hasHeader: rows.length === 0 || isHeader(rows[0]) };
}

/** Detects a table's dialect, or returns undefined if the file is not a table. */
export function detectDialect(sample: FileSample): Dialect | undefined {
  const { lines, extension } = sample;
  const declared = /^"?sep=(\p{ASCII})"?$/u.exec(lines[0] ?? '')?.[1];
  const isNamedTable = declared !== undefined || extension === 'csv' || extension === 'tsv';
  const groups = (declared ? [declared] : SEPARATORS).map((mark) => candidatesFor(sample, mark));
  const hasLogTimes = /\d:\d\d:\d\d,\d{3}\b/.test(lines[0] ?? '');
  const isTable = (
    { hasHeader, fit, width, isPadded, isDoubtful, separator, firstLine }: Candidate,
    index: number,
  ): boolean => {
    if (isDoubtful && !isNamedTable) return false;
    if (hasHeader) return fit >= (isPadded && !isNamedTable ? 0.9 : 0.5) && !(isPadded && extension === 'log');
    // Two columns of digits under one name are one column with decimal commas.
    if (isNamedTable) return index === 0 && fit >= 0.9 && (width > 2 || firstLine === 1);
    const isLog = isPadded || extension === 'log' || (hasLogTimes && separator === Byte.comma);
    return index === 0 && fit === 1 && width > 2 && !isLog;
  };
  const byMerit = (a: Candidate, b: Candidate): number =>
    Number(b.hasHeader) - Number(a.hasHeader) || b.fit - a.fit || b.width - a.width;
  const [best] = groups.flatMap((group) => group.filter(isTable)).sort(byMerit);
  // Under a line of bare names, rows that do not fit make a broken table and not a log.
  const hasNames = /^[\w"@.]+([,;\t|][\w"@.]+)+$/.test(lines[0] ?? '') && extension !== 'log';
  if (best) return best;
  const [header] = groups.flatMap((group) => group.slice(0, 1)).sort(byMerit);
  return (isNamedTable || hasNames) && header?.hasHeader && (header.firstLine === 1 || declared)
    ? header
    : singleColumn(sample, isNamedTable);
}
