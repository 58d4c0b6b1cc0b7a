import { wrap } from 'comlink';
import { startDuckDb } from './duckdb.js';

const START = {
  playground: () => new Worker(new URL('./engine.worker.js', import.meta.url), { type: 'module' }),
  arquero: () => new Worker(new URL('./arquero.worker.js', import.meta.url), { type: 'module' }),
  'JSON.parse': () => new Worker(new URL('./json-parse.worker.js', import.meta.url), { type: 'module' }),
};

const [contestants, workers] = [{}, {}];

/** Times are compared as milliseconds, and an integer as a number if that is exact. */
function comparable(value) {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  return /^\d{4}-\d\d-\d\d \d\d:/.test(value) ? Date.parse(`${value}Z`) : value;
}

/** Starts a contestant afresh, and gives the time that it takes to load the first dataset. */
async function load(who, [main, ...others]) {
  workers[who]?.terminate();
  workers[who] = START[who]?.();
  contestants[who] = workers[who] ? wrap(workers[who]) : await startDuckDb();
  const files = [...document.querySelector('input').files];
  const fileOf = (name) => files.find((file) => file.name === `${name}.${who === 'duckdb' ? 'csv' : 'ndjson'}`);
  for (const name of others) await contestants[who].load(name, fileOf(name));
  const start = performance.now();
  await contestants[who].load(main, fileOf(main));
  return performance.now() - start;
}

async function query(who, spec) {
  const start = performance.now();
  const rows = await contestants[who].query(spec);
  return { time: performance.now() - start, rows: rows?.map((row) => row.map(comparable)) };
}

window.bench = { load, query };
