import { type Json, stringify } from '../common/json.ts';
import type { Highlight, RemoteResult } from '../worker/types.ts';
import { clip, jsonStart } from './cell-text.ts';
import { linesOf, MAX_COPIED_VALUES } from './copy-text.ts';

const MAX_SHOWN_ROWS = 200;
const MAX_SHOWN_VALUES = 4000;
const MAX_SHOWN_ROW_LENGTH = 2000;

type ResponseSource = Pick<RemoteResult, 'schema' | 'total' | 'warnings' | 'cells'>;

export interface ResponsePreview {
  readonly text: string;
  readonly rowCount: number;
  readonly hasClippedRows: boolean;
  readonly copyableRows: number;
}

export function requestText(query: string, highlight: Highlight): string {
  const members = Object.entries({ query, ...(highlight && { highlight }) });
  return `{\n${members.map(([name, value]) => `  "${name}": ${jsonStart(value as Json, Infinity)}`).join(',\n')}\n}`;
}

/** Returns the rows that a request with this `highlight` would get. */
export async function responseTo(result: RemoteResult, highlight: Highlight): Promise<ResponseSource> {
  return (highlight && result.highlighted?.(highlight)) ?? result;
}

function list(lines: readonly string[]): string {
  return lines.length === 0 ? '[]' : `[\n    ${lines.join(',\n    ')}\n  ]`;
}

/** Formats the API's response, with each column, row and warning on a line of its own. */
function formatResponse({ schema, total, warnings }: ResponseSource, rows: readonly string[]): string {
  const objects = (items: readonly object[]): string => list(items.map((item) => jsonStart({ ...item }, Infinity)));
  const members = [
    `"schema": ${objects(schema)}`,
    `"datarows": ${list(rows)}`,
    `"total": ${total}`,
    `"size": ${total}`,
  ];
  if (warnings.length > 0) members.push(`"warnings": ${objects(warnings)}`);
  return `{\n  ${members.join(',\n  ')}\n}`;
}

function rowsWithin({ schema, total }: ResponseSource, values: number): number {
  return Math.min(total, Math.ceil(values / Math.max(1, schema.length)));
}

/**
 * Writes a row's values as text, in parts that are clipped separately so that long values do not push out `_highlight`.
 */
function partsOf(row: Json[], highlightColumn: number): string[] {
  const parts =
    highlightColumn < 0
      ? [row]
      : [row.slice(0, highlightColumn), [row[highlightColumn]], row.slice(highlightColumn + 1)];
  return parts.filter((part) => part.length > 0).map((part) => jsonStart(part, MAX_SHOWN_ROW_LENGTH + 1).slice(1, -1));
}

/** Returns the start of the response, short enough to render and scroll through. */
export async function previewResponse(result: ResponseSource): Promise<ResponsePreview> {
  const rowCount = Math.min(MAX_SHOWN_ROWS, rowsWithin(result, MAX_SHOWN_VALUES));
  const highlightColumn = result.schema.findIndex(({ name }) => name === '_highlight');
  const rows = (await result.cells({ rowStart: 0, rowEnd: rowCount })).map((row) => partsOf(row, highlightColumn));
  const clipped = rows.map((parts) => `[${parts.map((part) => clip(part, MAX_SHOWN_ROW_LENGTH)).join(', ')}]`);
  return {
    text: formatResponse(result, clipped),
    rowCount,
    copyableRows: copyableRows(result),
    hasClippedRows: rows.flat().some((part) => part.length > MAX_SHOWN_ROW_LENGTH),
  };
}

function copyableRows({ schema, total }: ResponseSource): number {
  return Math.min(total, Math.floor(MAX_COPIED_VALUES / Math.max(1, schema.length)));
}

/** Returns the response for the clipboard, with as many whole rows as a copy may hold. */
export async function responseText(result: ResponseSource): Promise<string> {
  const block = { rowStart: 0, rowEnd: copyableRows(result), columnStart: 0, columnEnd: result.schema.length };
  return formatResponse(result, await linesOf(result, block, stringify));
}
