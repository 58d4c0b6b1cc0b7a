// Looks for work that grows faster than the data: every command at 100,000 and 1,000,000 rows, in Node.
import { openAsBlob, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isMainThread, Worker, workerData } from 'node:worker_threads';
import { dataFolder } from './data.mjs';

const MB = 1e6;

/** The main thread samples the resident size, which a busy worker cannot do for itself. */
function watchMemory() {
  const peak = new Float64Array(new SharedArrayBuffer(8));
  const timer = setInterval(() => {
    // Sampling is slow. A peak read before it could undo the worker's reset.
    const resident = process.memoryUsage.rss();
    if (resident > peak[0]) peak[0] = resident;
  }, 2);
  const worker = new Worker(new URL(import.meta.url), { workerData: { peak, only: process.argv[2] ?? '' } });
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

async function loaded(rows) {
  const { createEngine } = await import('ppl-playground/engine');
  const engine = createEngine({ settings: { 'plugins.ppl.query.timeout': '600s' } });
  const pathOf = (name) => join(dataFolder(rows), `${name}.ndjson`);
  const load = async (name) => engine.load(name, await openAsBlob(pathOf(name)));
  const size = statSync(pathOf('logs')).size / MB;
  const { time, peak, kept } = await measure(() => load('logs'));
  const share = (megabytes) => `${megabytes.toFixed(0)} MB (${(megabytes / size).toFixed(2)}×)`;
  console.log(
    `${rows} rows, ${size.toFixed(0)} MB: loaded in ${time.toFixed(0)} ms, peak ${share(peak)}, kept ${share(kept)}`,
  );
  for (const name of ['users', 'people']) await load(name);
  // The workload has no objects for flatten.
  const nested = Array.from({ length: rows }, (_, row) => JSON.stringify({ place: { rack: row % 500, slot: row } }));
  await engine.load('nested', nested.join('\n'));
  return engine;
}

/** The least time and the greatest peak. */
async function best(engine, query, runs) {
  const all = [];
  while (all.length < runs) all.push(await measure(() => engine.query({ query })));
  return { time: Math.min(...all.map(({ time }) => time)), peak: Math.max(...all.map(({ peak }) => peak)) };
}

async function sweep() {
  const engines = [await loaded(1_000_000), await loaded(100_000)].reverse();
  const queries = readFileSync(new URL('sweep-queries.txt', import.meta.url), 'utf8')
    .trim()
    .split('\n');
  console.log('ms at each size, their ratio, and the peak MB at each size');
  for (const query of queries.filter((text) => new RegExp(workerData.only).test(text))) {
    const [small, large] = [await best(engines[0], query, 3), await best(engines[1], query, 2)];
    const figures = [small.time, large.time, large.time / small.time, small.peak, large.peak];
    console.log(...figures.map((figure, at) => figure.toFixed(at === 2 ? 1 : 0).padStart(6)), ' ', query.slice(0, 100));
  }
}

if (isMainThread) watchMemory();
else await sweep();
