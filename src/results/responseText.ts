import { stringify } from '../common/json.ts';
import type { RemoteResult, ResultSummary } from '../worker/types.ts';
import { clip, jsonStart } from './cellText.ts';
import { linesOf, MOST_COPIED_VALUES } from './copyText.ts';

const MOST_SHOWN_ROWS = 200;
const MOST_SHOWN_VALUES = 4000;
const LONGEST_SHOWN_ROW = 2000;

export interface ResponsePreview {
  readonly text: string;
  readonly rowCount: number;
  readonly hasClippedRows: boolean;
}

function list(lines: readonly string[]): string {
  return lines.length === 0 ? '[]' : `[\n    ${lines.join(',\n    ')}\n  ]`;
}

/** The API's response, with each column, row and warning on a line of its own. */
function layOut({ schema, total, warnings }: ResultSummary, rows: readonly string[]): string {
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

function rowsWithin({ schema, total }: ResultSummary, values: number): number {
  return Math.min(total, Math.ceil(values / Math.max(1, schema.length)));
}

/** As much of the response as is pleasant to scroll through. */
export async function previewResponse(result: RemoteResult): Promise<ResponsePreview> {
  const rowCount = Math.min(MOST_SHOWN_ROWS, rowsWithin(result, MOST_SHOWN_VALUES));
  const rows = (await result.cells({ rowStart: 0, rowEnd: rowCount })).map((row) => jsonStart(row, LONGEST_SHOWN_ROW));
  const clipped = rows.map((row) => clip(row, LONGEST_SHOWN_ROW));
  return {
    text: layOut(result, clipped),
    rowCount,
    hasClippedRows: rows.some((row) => row.length > LONGEST_SHOWN_ROW),
  };
}

export function copyableRows({ schema, total }: ResultSummary): number {
  return Math.min(total, Math.floor(MOST_COPIED_VALUES / Math.max(1, schema.length)));
}

/** The response with its first `copyableRows` rows, each of them whole. */
export async function responseText(result: RemoteResult): Promise<string> {
  const block = { rowStart: 0, rowEnd: copyableRows(result), columnStart: 0, columnEnd: result.schema.length };
  return layOut(result, await linesOf(result, block, stringify));
}
