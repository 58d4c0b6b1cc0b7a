import { execFileSync } from 'node:child_process';
import { createReadStream, createWriteStream, existsSync, mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pipeline } from 'node:stream/promises';

const COLUMNS = {
  logs: '@timestamp service host level method status bytes latency_ms url client_ip user_id message'.split(' '),
  users: ['id', 'name', 'country', 'plan'],
  people: ['id', 'name', 'reportsTo'],
};

/** The folder with the data set of that size, which is made on first use. */
export function dataFolder({ name, generator }, rows) {
  const folder = join(import.meta.dirname, 'data', `${name}-${rows}`);
  if (!existsSync(folder)) {
    mkdirSync(`${folder}.part`, { recursive: true });
    execFileSync(process.execPath, [join(import.meta.dirname, generator), `${folder}.part`, String(rows)]);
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

/** DuckDB-wasm downloads its JSON reader on first use, so it gets the same rows as CSV, unless the generator wrote that. */
export async function writeCsv(folder, datasets) {
  for (const name of datasets) {
    const path = join(folder, `${name}.csv`);
    if (existsSync(path)) continue;
    await pipeline(csvLines(join(folder, `${name}.ndjson`), COLUMNS[name]), createWriteStream(`${path}.part`));
    renameSync(`${path}.part`, path);
  }
}
