// Compares searches with a cluster's, which needs no PPL plugin. After a build: run.mjs URL [SEED] [KIND,…]
import { randomUUID } from 'node:crypto';
import fc from 'fast-check';
import { createEngine } from '../../dist/lib/engine.js';
import { DOCUMENT, MAPPING } from './documents.mjs';
import { SEARCHES } from './searches.mjs';

const [DOCUMENTS, RUNS, SHOWN] = [400, 300, 3];
const WHOLE = { number_of_fragments: 0 };

const [address, seed = '1', only = ''] = process.argv.slice(2);
if (!address) {
  console.error('Give the address of a cluster without a password, on which an index may be made and deleted.');
  process.exit(2);
}
const index = `${address.replace(/\/$/, '')}/ppl_playground_test_${randomUUID().slice(0, 8)}`;
const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { numRuns, seed: Number(seed), unbiased: true });
const documents = sample(DOCUMENT, DOCUMENTS).map((document, n) => ({ n, ...document }));
const engine = createEngine();

async function send(method, path, body) {
  const headers = { 'content-type': 'application/json' };
  return (await fetch(index + path, { method, headers, body })).json();
}

async function theirs({ query, fields }) {
  const request = { query, highlight: { fields }, size: DOCUMENTS, _source: ['n'] };
  const { hits, error } = await send('POST', '/_search', JSON.stringify(request));
  if (error) return error.root_cause[0].reason;
  return new Map(hits.hits.map((hit) => [hit._source.n, { score: hit._score, marks: hit.highlight }]));
}

async function ours({ condition, fields }) {
  try {
    const query = `source=t | where ${condition} | eval score = _score | fields n, score`;
    const { datarows } = await engine.query({ query, highlight: { fields } });
    return new Map(datarows.map(([n, score, marks]) => [n, { score, marks }]));
  } catch (error) {
    return error.message;
  }
}

const spelt = (marks) => JSON.stringify(Object.entries(marks ?? {}).sort());

/** The rows that differ, by what differs in them. */
function differences(here, there) {
  if ([here, there].some((answer) => typeof answer === 'string'))
    return { rows: typeof here === typeof there ? [] : ['refused'], scores: [], marks: [] };
  const rows = [...documents.keys()].filter((n) => here.has(n) !== there.has(n));
  const shared = [...here.keys()].filter((n) => there.has(n));
  const isFar = (n) => Math.abs(here.get(n).score - there.get(n).score) > 1e-4 * Math.max(1, there.get(n).score);
  return {
    rows,
    scores: rows.length > 0 ? [] : shared.filter(isFar),
    marks: shared.filter((n) => spelt(here.get(n).marks) !== spelt(there.get(n).marks)),
  };
}

function show(what, { condition, fields }, n, here, there) {
  const said = (answer) =>
    typeof answer === 'string' ? answer : JSON.stringify(answer.get(n)?.[what === 'marks' ? what : 'score'] ?? 'none');
  const { n: _, prose, world, ...rest } = documents[n] ?? {};
  console.log(`${what}: ${condition}${fields.prose ? JSON.stringify(fields.prose) : ''}`);
  console.log(
    `  row    ${JSON.stringify(fields.prose ? prose : fields.world ? world : rest)}\n  here   ${said(here)}\n  there  ${said(there)}`,
  );
}

async function compare(arbitrary) {
  const searches = new Map(sample(arbitrary, RUNS).map((search) => [JSON.stringify(search), search]));
  const counts = { searches: searches.size, rows: 0, scores: 0, marks: 0, hits: 0, 'hits marked otherwise': 0 };
  for (const given of [...searches.values()].sort((a, b) => a.condition.length - b.condition.length)) {
    const search = { fields: { title: WHOLE, body: WHOLE, tag: WHOLE }, ...given };
    const [here, there] = [await ours(search), await theirs(search)];
    const found = differences(here, there);
    counts.hits += there.size ?? 0;
    counts['hits marked otherwise'] += found.marks.length;
    for (const [what, rows] of Object.entries(found)) {
      if (rows.length > 0 && counts[what]++ < SHOWN) show(what, search, rows[0], here, there);
    }
  }
  return counts;
}

const lines = documents.map((document) => JSON.stringify(document));
await engine.load('t', lines.join('\n'), { mapping: MAPPING });
await send('PUT', '', JSON.stringify({ ...MAPPING, settings: { number_of_shards: 1 } }));
try {
  const { errors } = await send('POST', '/_bulk?refresh=true', lines.map((line) => `{"index":{}}\n${line}\n`).join(''));
  if (errors !== false) throw new Error('The cluster did not take the documents.');
  const table = {};
  for (const [kind, arbitrary] of Object.entries(SEARCHES))
    if (!only || only.split(',').includes(kind)) table[kind] = await compare(arbitrary);
  console.log('Searches whose rows, scores or marks differ:');
  console.table(table);
} finally {
  await send('DELETE', '');
}
