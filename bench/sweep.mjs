// Looks for work that grows faster than the data: each workload at a tenth of its rows and at all of them, in Node.
import { execFileSync } from 'node:child_process';
import { openAsBlob, statSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { isMainThread, Worker, workerData } from 'node:worker_threads';
import { dataFolder } from './data.mjs';
import { parseLines } from './page/parse-lines.js';
import { geometricMean, median } from './statistics.mjs';
import { chooseWorkloads } from './workloads.mjs';

const MB = 1e6;

/** The main thread samples the resident size, which a busy worker cannot do for itself. */
function watchMemory(options) {
  const peak = new Float64Array(new SharedArrayBuffer(8));
  const timer = setInterval(() => {
    // Sampling is slow. A peak read before it could undo the worker's reset.
    const resident = process.memoryUsage.rss();
    if (resident > peak[0]) peak[0] = resident;
  }, 2);
  const worker = new Worker(new URL(import.meta.url), { workerData: { peak, ...options } });
  worker.on('exit', () => clearInterval(timer));
}

async function heldBytes() {
  for (let round = 0; round < 2; round++) {
    globalThis.gc();
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

async function measure(work) {
  const { peak } = workerData;
  const held = await heldBytes();
  const resident = process.memoryUsage.rss();
  peak[0] = resident;
  const start = performance.now();
  await work();
  const time = performance.now() - start;
  return { time, peak: (peak[0] - resident) / MB, kept: ((await heldBytes()) - held) / MB };
}

async function reportLoad(who, path, load) {
  const size = statSync(path).size / MB;
  const { time, peak, kept } = await measure(async () => load(await openAsBlob(path)));
  const share = (megabytes) => `${megabytes.toFixed(0)} MB (${(megabytes / size).toFixed(2)}×)`;
  console.log(
    `${who}, ${size.toFixed(0)} MB: loaded in ${time.toFixed(0)} ms, peak ${share(peak)}, kept ${share(kept)}`,
  );
}

const pathsOf = (workload, rows) => workload.datasets.map((name) => join(dataFolder(workload, rows), `${name}.ndjson`));

async function loaded(workload, rows) {
  const { createEngine } = await import('ppl-playground/engine');
  const engine = createEngine({ settings: { 'plugins.ppl.query.timeout': '600s' } });
  const [{ name, datasets }, paths] = [workload, pathsOf(workload, rows)];
  await reportLoad(`${name}, ${rows} rows`, paths[0], (file) => engine.load(datasets[0], file));
  for (let at = 1; at < paths.length; at++) await engine.load(datasets[at], await openAsBlob(paths[at]));
  if (name === 'flat') {
    // The workload has no objects for flatten.
    const nested = Array.from({ length: rows }, (_, row) => JSON.stringify({ place: { rack: row % 500, slot: row } }));
    await engine.load('nested', nested.join('\n'));
  }
  return engine;
}

/** The first time, the median of the next three, and the greatest peak. */
async function timeQuery(engine, query) {
  const all = [];
  while (all.length < 4) all.push(await measure(() => engine.query({ query })));
  const [first, ...warm] = all.map(({ time }) => time);
  return { first, warm: median(warm), peak: Math.max(...all.map(({ peak }) => peak)) };
}

const printRow = (figures, label) =>
  console.log(...figures.map((figure, at) => figure.toFixed(at < 5 ? 1 : 0).padStart(7)), ' ', label.slice(0, 100));

async function sweepQueries(workload, rows) {
  const engines = [await loaded(workload, rows), await loaded(workload, Math.ceil(rows / 10))].reverse();
  console.log('First and warm ms at each size, the ratio of the warm ones, and the peak MB at each size');
  const all = [];
  for (const { ppl, name = ppl } of workload.swept ?? workload.queries) {
    if (![name, ppl].some((text) => new RegExp(workerData.only).test(text))) continue;
    try {
      const [small, large] = [await timeQuery(engines[0], ppl), await timeQuery(engines[1], ppl)];
      all.push([small.first, small.warm, large.first, large.warm, large.warm / small.warm]);
      printRow([...all.at(-1), small.peak, large.peak], name);
    } catch (error) {
      console.log(`error in ${name}: ${error.message}`);
    }
  }
  if (all.length > 0)
    printRow(
      all[0].map((_, at) => geometricMean(all.map((row) => row[at]))),
      'geometric mean',
    );
}

async function sweep() {
  const [workload] = chooseWorkloads(workerData.workload);
  const rows = Number(workerData.rows ?? workload.rows);
  await sweepQueries(workload, rows);
  if (!workload.rivals.includes('JSON.parse')) return;
  // Last, because the heap that it leaves would hide the engine's peaks.
  const kept = [];
  await reportLoad(`JSON.parse, ${rows} rows`, pathsOf(workload, rows)[0], async (file) =>
    kept.push(await parseLines(file)),
  );
}

function start() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { workload: { type: 'string' }, rows: { type: 'string' } },
  });
  if (values.workload) return watchMemory({ ...values, only: positionals[0] ?? '' });
  // A process for each, so that none reuses the memory of another.
  for (const { name } of chooseWorkloads())
    execFileSync(process.execPath, [...process.execArgv, ...process.argv.slice(1), '--workload', name], {
      stdio: 'inherit',
    });
}

if (isMainThread) start();
else await sweep();
