import { execFileSync } from 'node:child_process';
import { createReadStream, createWriteStream, existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pipeline } from 'node:stream/promises';

export const COLUMNS = {
  logs: '@timestamp service host level method status bytes latency_ms url client_ip user_id message'.split(' '),
  users: ['id', 'name', 'country', 'plan'],
  people: ['id', 'name', 'reportsTo'],
};

/** The folder with the data set of that size, which is made on first use. */
export function dataFolder(rows) {
  const folder = join(import.meta.dirname, 'data', String(rows));
  if (!existsSync(folder)) {
    execFileSync(process.execPath, [join(import.meta.dirname, 'make-data.mjs'), `${folder}.part`, String(rows)]);
    renameSync(`${folder}.part`, folder);
  }
  return folder;
}

async function* csvLines(path, columns) {
  const cell = (value) => (typeof value === 'string' ? `"${value.replaceAll('"', '""')}"` : (value ?? ''));
  yield `${columns.join(',')}\n`;
  for await (const line of createInterface({ input: createReadStream(path) })) {
    const row = JSON.parse(line);
    yield `${columns.map((name) => cell(row[name])).join(',')}\n`;
  }
}

/** DuckDB-wasm downloads its JSON reader on first use, so it gets the same rows as CSV. */
export async function writeCsv(folder) {
  for (const [name, columns] of Object.entries(COLUMNS)) {
    const path = join(folder, `${name}.csv`);
    if (existsSync(path)) continue;
    await pipeline(csvLines(join(folder, `${name}.ndjson`), columns), createWriteStream(`${path}.part`));
    renameSync(`${path}.part`, path);
  }
}
