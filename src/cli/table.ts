import widthOf from 'string-width';
import { type Json, stringify } from '../common/json.ts';
import type { SchemaColumn } from '../engine/api.ts';
import { type DataType, isNumeric } from '../values/types.ts';
import { printable } from './terminal.ts';

/** The widest that a column is padded to. A longer value is printed whole, but does not widen every row. */
const MAX_COLUMN_WIDTH = 100;

export function cellText(value: Json): string {
  return printable(typeof value === 'string' ? value : stringify(value));
}

/** A table's lines in the style of OpenSearch's manual. The first page of rows sets the widths. */
export async function* tableOf(
  schema: readonly SchemaColumn[],
  pages: AsyncIterable<Json[][]>,
): AsyncGenerator<string> {
  if (schema.length === 0) return;
  const names = schema.map(({ name }) => printable(name));
  const widths = names.map((name) => widthOf(name));
  const pad = (text: string, column: number): string => {
    const space = ' '.repeat(Math.max(0, widths[column] - widthOf(text)));
    return isNumeric(schema[column].type as DataType) ? space + text : text + space;
  };
  const line = (texts: readonly string[]): string => `| ${texts.map(pad).join(' | ')} |\n`;
  const rule = (end: string): string => `${end}${widths.map((width) => '-'.repeat(width + 2)).join('+')}${end}\n`;
  const head = (): string => rule('+') + line(names) + rule('|');
  let hasHead = false;
  for await (const page of pages) {
    const rows = page.map((row) => row.map(cellText));
    for (const row of hasHead ? [] : rows) {
      row.forEach((text, column) => {
        widths[column] = Math.max(widths[column], Math.min(MAX_COLUMN_WIDTH, widthOf(text)));
      });
    }
    yield (hasHead ? '' : head()) + rows.map(line).join('');
    hasHead = true;
  }
  yield (hasHead ? '' : head()) + rule('+');
}
