import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

const read = (path) => readFileSync(resolve(import.meta.dirname, path), 'utf8');
export const readQueries = (path) => JSON.parse(read(path));

/**
 * Loading is timed on the first of the `datasets`. `more` is left out of the mean, the sweep runs `swept` in place of
 * `queries`, and `typed` is typed into the page, so it must highlight something.
 */
const WORKLOADS = [
  {
    name: 'flat',
    rows: 1_000_000,
    generator: 'make-data.mjs',
    datasets: ['logs', 'users', 'people'],
    rivals: ['duckdb', 'arquero'],
    queries: readQueries('queries.json'),
    more: readQueries('more-queries.json'),
    swept: read('sweep-queries.txt')
      .trim()
      .split('\n')
      .map((ppl) => ({ ppl })),
    typed: 'source=logs timeout | where status >= 400 | sort - latency_ms',
  },
  {
    name: 'wide',
    rows: 300_000,
    generator: 'make-hits.mjs',
    datasets: ['hits', 'pages'],
    rivals: ['duckdb'],
    queries: readQueries('wide-queries.json'),
    typed: 'source=hits Title=Google | where Age > 0 | sort - UserID',
  },
  {
    name: 'nested',
    rows: 300_000,
    generator: 'make-nested.mjs',
    datasets: ['nested'],
    rivals: ['JSON.parse'],
    queries: readQueries('nested-queries.json'),
    typed: "source=nested timeout | where tags = 'prod' | sort - event.duration",
  },
];

/** The workload of that name, or all of them. */
export function chooseWorkloads(name) {
  const chosen = WORKLOADS.filter((workload) => !name || workload.name === name);
  if (chosen.length === 0) throw new Error(`--workload is one of ${WORKLOADS.map(({ name }) => name).join(', ')}.`);
  return chosen;
}
