// Helpers for the tests of src/ingest.

import { gather } from '../src/columnar/column.ts';
import { valuesOf } from '../src/columnar/vector.ts';
import { loadTable } from '../src/ingest/load.ts';
import { toJson } from '../src/values/value.ts';

/** `{"name:type": values}` for each field. */
export function columnsOf({ fields, rowCount }) {
  return Object.fromEntries(
    fields.map(({ name, type, column }) => [
      `${name}:${type}`,
      valuesOf(gather(column, { start: 0, length: rowCount })).map((value) => toJson(value, type)),
    ]),
  );
}

export async function loaded(source, options) {
  const table = await loadTable(source, options);
  return { columns: columnsOf(table), ...table.report };
}

export const failure = (promise) => promise.then(undefined, ({ code, message }) => `${code}: ${message}`);

export function inChunks(data, size) {
  const bytes = typeof data === 'string' ? new TextEncoder().encode(data) : data;
  let start = 0;
  return new ReadableStream({
    pull(controller) {
      if (start >= bytes.length) return controller.close();
      controller.enqueue(bytes.subarray(start, start + size));
      start += size;
    },
  });
}
