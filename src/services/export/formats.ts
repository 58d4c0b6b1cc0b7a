import { type Json, stringify } from '../../common/json.ts';
import { withoutFormula } from '../../common/spreadsheet.ts';
import type { SchemaColumn } from '../../engine/api.ts';
import { type DataType, isNumeric } from '../../values/types.ts';
import type { ExportFormat } from './file-types.ts';
import { escapeMarkdown } from './markdown.ts';

export type { ExportFormat };

/** Writes a file as its head, each of its rows, and its tail. */
interface Writer {
  readonly head?: string;
  row(values: readonly Json[], index: number): string;
  readonly tail?: string;
}

interface Format {
  writer(schema: readonly SchemaColumn[]): Writer;
}

function csvField(value: Json): string {
  if (value === null) return '';
  const text = typeof value === 'string' ? withoutFormula(value) : stringify(value);
  // Some spreadsheets also split at semicolons and tabs.
  return /^$|^ | $|[",;\t\n\r]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function csv(schema: readonly SchemaColumn[]): Writer {
  // Readers skip an empty line, which would lose a row of one null.
  const row = (values: readonly Json[]): string => `${values.map(csvField).join(',') || '""'}\r\n`;
  return { head: row(schema.map(({ name }) => name)), row };
}

/**
 * Writes rows as JSON objects by concatenation,
 * because a real object would move a column named like a number to the front.
 */
function objectWriter(schema: readonly SchemaColumn[]): (values: readonly Json[]) => string {
  const keys = schema.map(({ name }) => `${stringify(name)}:`);
  return (values) => `{${values.map((value, column) => keys[column] + stringify(value)).join(',')}}`;
}

function json(schema: readonly SchemaColumn[]): Writer {
  const object = objectWriter(schema);
  return { head: '[', row: (values, index) => `${index > 0 ? ',' : ''}\n  ${object(values)}`, tail: '\n]\n' };
}

function ndjson(schema: readonly SchemaColumn[]): Writer {
  const object = objectWriter(schema);
  return { row: (values) => `${object(values)}\n` };
}

function markdownCell(value: Json): string {
  return value === null ? '' : escapeMarkdown(typeof value === 'string' ? value : stringify(value));
}

function markdown(schema: readonly SchemaColumn[]): Writer {
  const row = (values: readonly Json[]): string => `| ${values.map(markdownCell).join(' | ')} |\n`;
  const rules = schema.map(({ type }) => (isNumeric(type as DataType) ? '--:' : '---'));
  return { head: row(schema.map(({ name }) => name)) + row(rules), row };
}

export const EXPORT_FORMATS: Readonly<Record<ExportFormat, Format>> = {
  csv: { writer: csv },
  json: { writer: json },
  ndjson: { writer: ndjson },
  markdown: { writer: markdown },
};
