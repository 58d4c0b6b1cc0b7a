// Times the engine beside DuckDB-wasm and Arquero, each in a worker of one Chromium page.
import assert from 'node:assert';
import { readdirSync, readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { chromium } from '@playwright/test';
import { build, preview } from 'vite';
import { findChromium } from '../scripts/find-chromium.mjs';
import { grammar } from '../scripts/grammar-plugin.mjs';
import { dataFolder, writeCsv } from './data.mjs';
import standard from './queries.json' with { type: 'json' };

const { values: options } = parseArgs({
  options: {
    rows: { type: 'string', default: '1000000' },
    runs: { type: 'string', default: '7' },
    loads: { type: 'string', default: '3' },
    more: { type: 'string', default: join(import.meta.dirname, 'more-queries.json') },
    only: { type: 'string', default: '' },
    with: { type: 'string', default: 'duckdb,arquero' },
  },
});
const more = JSON.parse(readFileSync(options.more, 'utf8'));
const contestants = ['playground', ...options.with.split(',').filter(Boolean)];

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

function checkAgreement(name, who, ours, theirs) {
  const isClose = (a, b) => typeof a === 'number' && Math.abs(a - b) <= 1e-9 * Math.max(1, Math.min(Math.abs(a), 1e6));
  const rounded = theirs.map((row, at) =>
    row.map((value, column) => (isClose(value, ours[at]?.[column]) ? ours[at][column] : value)),
  );
  assert.deepStrictEqual(ours, rounded, `${who} gives another answer to ${name}`);
}

function printRow(name, times) {
  const [ours, ...others] = contestants.map((who) => times[who]);
  const cells = others.map((time) => (time ? `${time.toFixed(1)} (${(time / ours).toFixed(1)}×)` : ''));
  console.log(`| ${name.padEnd(24)} | ${[ours.toFixed(1), ...cells].map((cell) => cell.padStart(16)).join(' | ')} |`);
}

/** The contestants take turns, so that a busy moment of the machine meets them all. */
async function inTurns(rounds, measure) {
  const times = Object.fromEntries(contestants.map((who) => [who, []]));
  for (let round = 0; round < rounds; round++)
    for (const who of contestants) times[who].push(await measure(who, round));
  return Object.fromEntries(contestants.map((who) => [who, median(times[who].filter(Boolean))]));
}

async function timeQuery(page, spec) {
  const ask = (who) => page.evaluate(([who, spec]) => window.bench.query(who, spec), [who, spec]);
  const { rows: ours } = await ask('playground');
  for (const who of contestants.slice(1)) {
    const { rows } = await ask(who);
    if (rows) checkAgreement(spec.name, who, ours, rows);
  }
  const times = await inTurns(Number(options.runs), (who) => ask(who).then(({ time, rows }) => rows && time));
  printRow(spec.name, times);
  return times;
}

const folder = dataFolder(Number(options.rows));
await writeCsv(folder);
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
  const page = await browser.newPage();
  await page.goto(server.resolvedUrls.local[0]);
  await page.getByLabel('Data').setInputFiles(readdirSync(folder).map((name) => join(folder, name)));
  console.log(
    `${options.rows} rows, Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}. Medians, in ms.\n`,
  );
  console.log(`| ${''.padEnd(24)} | ${contestants.map((who) => who.padStart(16)).join(' | ')} |`);
  printRow('load', await inTurns(Number(options.loads), (who) => page.evaluate((who) => window.bench.load(who), who)));
  const chosen = (specs) => specs.filter(({ name }) => new RegExp(options.only).test(name));
  const all = [];
  for (const spec of chosen(standard)) all.push(await timeQuery(page, spec));
  const means = contestants.map((who) => [who, geometricMean(all.map((times) => times[who]))]);
  if (all.length > 0) printRow('geometric mean', Object.fromEntries(means));
  for (const spec of chosen(more)) await timeQuery(page, spec);
} finally {
  await browser.close();
  await server.close();
}
