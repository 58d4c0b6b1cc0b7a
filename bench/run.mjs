// Times the engine beside DuckDB-wasm and Arquero, each in a worker of one Chromium page.
import assert from 'node:assert';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { chromium } from '@playwright/test';
import { build, preview } from 'vite';
import { findChromium } from '../scripts/find-chromium.mjs';
import { grammar } from '../scripts/grammar-plugin.mjs';
import { dataFolder, writeCsv } from './data.mjs';
import { geometricMean, median } from './statistics.mjs';
import { chooseWorkloads, readQueries } from './workloads.mjs';

const { values: options } = parseArgs({
  options: {
    workload: { type: 'string' },
    rows: { type: 'string' },
    runs: { type: 'string', default: '7' },
    loads: { type: 'string', default: '3' },
    more: { type: 'string' },
    only: { type: 'string', default: '' },
    with: { type: 'string' },
  },
});
// Queries of one's own are written for one set of data.
const workloads = chooseWorkloads(options.workload ?? (options.more && 'flat'));

function checkAgreement(name, who, ours, theirs) {
  const isClose = (a, b) => typeof a === 'number' && Math.abs(a - b) <= 1e-9 * Math.max(1, Math.min(Math.abs(a), 1e6));
  const rounded = theirs.map((row, at) =>
    row.map((value, column) => (isClose(value, ours[at]?.[column]) ? ours[at][column] : value)),
  );
  assert.deepStrictEqual(ours, rounded, `${who} gives another answer to ${name}`);
}

const printCells = (name, cells) =>
  console.log(`| ${name.padEnd(24)} | ${cells.map((cell) => cell.padStart(17)).join(' | ')} |`);

/** `times` has the first and the warm time of each contestant, ours first. */
function printRow(name, times) {
  const cell = (time, at, kind) => {
    if (!time) return '';
    return at === 0 ? time.toFixed(1) : `${time.toFixed(1)} (${(time / times[0][kind]).toFixed(1)}×)`;
  };
  printCells(
    name,
    times.flatMap((pair, at) => pair.map((time, kind) => cell(time, at, kind))),
  );
}

/** Gives each one's times. The contestants take turns, so that a busy moment of the machine meets them all. */
async function inTurns(contestants, rounds, measure) {
  const times = contestants.map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const [at, who] of contestants.entries()) times[at].push(await measure(who));
  return times;
}

/** Gives no times for a query that the playground refuses. */
async function timeQuery(page, contestants, spec) {
  const ask = (who) => page.evaluate(([who, spec]) => window.bench.query(who, spec), [who, spec]);
  const first = [await ask('playground').catch((error) => ({ error }))];
  if (first[0].error) {
    console.log(
      `| ${spec.name.padEnd(24)} | error: ${first[0].error.message.replace('page.evaluate: ', '').split('\n')[0]} |`,
    );
    return undefined;
  }
  for (const who of contestants.slice(1)) {
    first.push(await ask(who));
    if (first.at(-1).rows) checkAgreement(spec.name, who, first[0].rows, first.at(-1).rows);
  }
  const warm = await inTurns(contestants, Number(options.runs), async (who) => (await ask(who)).time);
  const times = first.map(({ rows, time }, at) => (rows ? [time, median(warm[at])] : [0, 0]));
  printRow(spec.name, times);
  return times;
}

async function timeWorkload(page, workload) {
  const { name, datasets, rivals } = workload;
  const rows = Number(options.rows ?? workload.rows);
  const contestants = ['playground', ...rivals.filter((who) => options.with?.split(',').includes(who) ?? true)];
  const folder = dataFolder(workload, rows);
  if (contestants.includes('duckdb')) await writeCsv(folder, datasets);
  await page.getByLabel('Data').setInputFiles(readdirSync(folder).map((file) => join(folder, file)));
  console.log(`\n${name}, ${rows} rows\n`);
  printCells(
    '',
    contestants.flatMap((who) => [`${who} first`, `${who} warm`]),
  );
  const load = (who) => page.evaluate(([who, datasets]) => window.bench.load(who, datasets), [who, datasets]);
  const loads = await inTurns(contestants, Number(options.loads), load);
  printRow(
    'load',
    loads.map((times) => [times[0], median(times)]),
  );
  const chosen = (specs) => specs.filter((spec) => new RegExp(options.only).test(spec.name));
  const all = [];
  for (const spec of chosen(workload.queries)) all.push(await timeQuery(page, contestants, spec));
  const answered = all.filter(Boolean);
  const meansOf = (_, at) => [0, 1].map((kind) => geometricMean(answered.map((times) => times[at][kind])));
  if (answered.length > 0) printRow('geometric mean', contestants.map(meansOf));
  const more = options.more ? readQueries(resolve(options.more)) : (workload.more ?? []);
  for (const spec of chosen(more)) await timeQuery(page, contestants, spec);
}

const config = {
  configFile: false,
  root: join(import.meta.dirname, 'page'),
  logLevel: 'error',
  worker: { format: 'es', plugins: () => [grammar()] },
  build: { outDir: join(import.meta.dirname, 'data', 'site'), emptyOutDir: true, minify: false, target: 'es2023' },
  preview: { port: 0, host: '127.0.0.1' },
};
await build(config);
const server = await preview(config);
const browser = await chromium.launch({ executablePath: findChromium() });
try {
  console.log(`Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}. First runs and medians, in ms.`);
  for (const workload of workloads) {
    const page = await browser.newPage();
    await page.goto(server.resolvedUrls.local[0]);
    await timeWorkload(page, workload);
    await page.close();
  }
} finally {
  await browser.close();
  await server.close();
}
