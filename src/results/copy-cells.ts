// Writes cells for the clipboard. A spreadsheet takes the HTML, which says what is text. An editor takes the plain text.
import { type Json, stringify } from '../common/json.ts';
import { withoutFormula } from '../common/spreadsheet.ts';
import type { RemoteResult } from '../worker/types.ts';
import type { CellBlock } from './cell-cache.ts';
import { linesOf } from './copy-text.ts';

/** The number of digits that a spreadsheet keeps. It turns the rest of an integer into zeros. */
const MAX_DIGITS = 15;
/** Excel shows an integer of more digits with an exponent, unless it has a format. */
const MAX_GENERAL_DIGITS = 11;
/**
 * Matches text that starts as a formula may, but is only a name or a quantity, such as `@alice`, `--force` or `-5 ms`.
 * It has no call, no arithmetic and no reference to a cell.
 */
const INERT = /^\s*(?![+\-@]+[a-z]{1,3}\d+\b)(?:[+-]+[\p{L}\p{N} _.,:%]*|@(?:\p{L}[\p{L}\p{N} _.,:@/-]*)?)$/iu;
/** Matches text that no spreadsheet would convert, which needs no table around it. */
const WORDS = /^(?!true$|false$)\p{L}+(?:[ ._-]\p{L}+)*$/iu;

/** Says "this is text" to Excel, Google Sheets and LibreOffice, in that order. */
const AS_TEXT = String.raw`style="mso-number-format:'\@';white-space:pre-wrap" data-sheets-numberformat='{"1":1}' sdnum="1033;0;@"`;
const LINE_BREAK = '<br style="mso-data-placement:same-cell">';

export interface CopiedCells {
  readonly text: string;
  readonly html: string;
}

interface CopyOptions {
  /** Whether a row of column names comes first. */
  readonly withNames: boolean;
  /** Whether to write the HTML too. Without this it is empty. */
  readonly withHtml: boolean;
  /** Whether the browser removes Excel's styles from the HTML, so that they cannot stop a formula. */
  readonly losesStyles: boolean;
}

const guarded = (text: string): string => (INERT.test(text) ? text : withoutFormula(text));

function toField(value: Json): string {
  if (value === null) return '';
  if (typeof value !== 'string') return stringify(value);
  const text = guarded(value);
  return /^"|[\t\n\r]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function toTabSeparated(row: readonly Json[]): string {
  return row.map(toField).join('\t');
}

const escapeHtml = (text: string): string => text.replace(/[&<>']/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** Writes the spaces that a spreadsheet would collapse as Excel does. Excel turns them back into ordinary ones. */
const keepSpaces = (html: string): string =>
  html.replace(/^ +| {2,}| $/gm, (run) => `<span style="mso-spacerun:yes">${'&nbsp;'.repeat(run.length)}</span>`);

function textCell(text: string, losesStyles: boolean): string {
  const content = keepSpaces(escapeHtml(losesStyles ? guarded(text) : text)).replace(/\r\n?|\n/g, LINE_BREAK);
  return `<td ${AS_TEXT} data-sheets-value='${escapeHtml(JSON.stringify({ 1: 2, 2: text }))}'>${content}</td>`;
}

function toHtmlCell(value: Json, losesStyles: boolean): string {
  if (value === null) return '<td></td>';
  const text = typeof value === 'string' ? value : stringify(value);
  if (typeof value !== 'number' && typeof value !== 'bigint') return textCell(text, losesStyles);
  const digits = /^-?(\d+)$/.exec(text)?.[1].length;
  // The attributes give a fraction to a spreadsheet whose language writes it with a comma.
  if (!digits) {
    return `<td x:num="${text}" data-sheets-value='{"1":3,"3":${text}}' sdval="${text}" sdnum="1033;">${text}</td>`;
  }
  if (digits > MAX_DIGITS) return textCell(text, losesStyles);
  return digits > MAX_GENERAL_DIGITS ? `<td style="mso-number-format:0">${text}</td>` : `<td>${text}</td>`;
}

function toHtml(rows: readonly (readonly Json[])[], losesStyles: boolean): string {
  const [only, ...others] = rows.flat();
  // One word is more often pasted into a message than into a spreadsheet.
  if (others.length === 0 && typeof only === 'string' && WORDS.test(only)) return `<meta charset="utf-8">${only}`;
  const body = rows.map((row) => `<tr>${row.map((value) => toHtmlCell(value, losesStyles)).join('')}</tr>`).join('');
  // Google Sheets marks its own copies with this element.
  return `<meta charset="utf-8"><google-sheets-html-origin><table>${body}</table></google-sheets-html-origin>`;
}

/** Fetches a block of cells, and writes it as tab-separated text and as an HTML table. */
export async function copiedCells(
  result: Pick<RemoteResult, 'schema' | 'cells'>,
  block: CellBlock,
  { withNames, withHtml, losesStyles }: CopyOptions,
): Promise<CopiedCells> {
  const rows: (readonly Json[])[] = [];
  function toLine(row: readonly Json[]): string {
    if (withHtml) rows.push(row);
    return toTabSeparated(row);
  }
  const names = result.schema.slice(block.columnStart, block.columnEnd).map(({ name }) => name);
  const head = withNames ? `${toLine(names)}\n` : '';
  const text = head + (await linesOf(result, block, toLine)).join('\n');
  return { text, html: withHtml ? toHtml(rows, losesStyles) : '' };
}
