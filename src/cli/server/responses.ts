import { type Json, stringify } from '../../common/json.ts';
import type { RemoteResult } from '../../worker/types.ts';
import { pagesOf } from '../engine.ts';

/**
 * Formats a value as JSON. A cluster writes a whole `double` as `1.0`, by which a typed client tells it from an
 * integer.
 */
function valueText(value: Json, type: string): string {
  const text = stringify(value);
  return (type === 'double' || type === 'float') && /^-?\d+$/.test(text) ? `${text}.0` : text;
}

export async function* jdbcResponse(result: RemoteResult): AsyncGenerator<string> {
  const { schema, total, warnings } = result;
  const line = (row: Json[]): string =>
    `\n    [${row.map((value, at) => valueText(value, schema[at].type)).join(', ')}]`;
  yield `{\n  "schema": [${schema.map((column) => `\n    ${JSON.stringify(column)}`).join(',')}\n  ],\n  "datarows": [`;
  let comma = '';
  for await (const page of pagesOf(result)) {
    yield comma + page.map(line).join(',');
    comma = ',';
  }
  const more = warnings.length > 0 ? `,\n  "warnings": ${JSON.stringify(warnings)}` : '';
  yield `\n  ],\n  "total": ${total},\n  "size": ${total}${more}\n}\n`;
}

/**
 * Writes a cluster's `csv` or `raw` format. Unlike an export, it ends lines with LF, and guards negative numbers as
 * formulas.
 */
export async function* flatResponse(
  result: RemoteResult,
  separator: string,
  sanitize: boolean,
): AsyncGenerator<string> {
  const { schema } = result;
  const field = (value: Json, column: number): string => {
    const text = value === null ? '' : typeof value === 'string' ? value : valueText(value, schema[column].type);
    const safe = sanitize && /^[=+\-@]/.test(text) ? `'${text}` : text;
    return safe.includes(separator) || /["\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  };
  yield schema.map(({ name }, column) => field(name, column)).join(separator);
  for await (const page of pagesOf(result)) yield page.map((row) => `\n${row.map(field).join(separator)}`).join('');
}
