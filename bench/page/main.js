import { wrap } from 'comlink';
import { startDuckDb } from './duckdb.js';

const START = {
  playground: () => new Worker(new URL('./engine.worker.js', import.meta.url), { type: 'module' }),
  arquero: () => new Worker(new URL('./arquero.worker.js', import.meta.url), { type: 'module' }),
};

const [contestants, workers] = [{}, {}];

/** Times are compared as milliseconds, and every integer as a number. */
const comparable = (value) =>
  typeof value === 'bigint' ? Number(value) : /^\d{4}-\d\d-\d\d \d\d:/.test(value) ? Date.parse(`${value}Z`) : value;

/** Starts a contestant afresh, and gives the time that it takes to load the logs. */
async function load(who) {
  workers[who]?.terminate();
  workers[who] = START[who]?.();
  contestants[who] = workers[who] ? wrap(workers[who]) : await startDuckDb();
  const files = [...document.querySelector('input').files];
  const fileOf = (name) => files.find((file) => file.name === `${name}.${who === 'duckdb' ? 'csv' : 'ndjson'}`);
  for (const name of ['users', 'people']) await contestants[who].load(name, fileOf(name));
  const start = performance.now();
  await contestants[who].load('logs', fileOf('logs'));
  return performance.now() - start;
}

async function query(who, spec) {
  const start = performance.now();
  const rows = await contestants[who].query(spec);
  return { time: performance.now() - start, rows: rows?.map((row) => row.map(comparable)) };
}

window.bench = { load, query };
