import { stringify } from '../../src/common/json.ts';
import { Cluster } from './cluster.mjs';
import { Pair } from './pair.mjs';
import { isIncomparable, suites } from './suites.mjs';
import { differenceOf, verdictOf } from './verdict.mjs';

const VERDICTS = ['agrees', 'both fail', 'warned', 'stricter', 'surprise', 'false alarm', 'left out'];
const NOTEWORTHY = ['surprise', 'false alarm', 'stricter'];

/** A generated query is left out if it differs and its answer hangs on the order of the rows, which nothing fixes. */
async function judge(pair, testCase) {
  if (testCase.allows && isIncomparable(testCase.query)) return { verdict: 'left out' };
  const { here, there, fixed, reversed } = await pair.run(testCase);
  const judged = { ...verdictOf(here, there, testCase), here, there, fixed };
  if (!testCase.isGenerated || judged.verdict !== 'surprise' || there.error) return judged;
  const again = await reversed();
  return again.error || differenceOf(here, again, testCase.isOrdered) ? { verdict: 'left out' } : judged;
}

/** A catalogue's fix must lead to a query that agrees. */
function withFixOf({ id, options }, { here, fixed }) {
  const fix = id && here?.warnings?.find((warning) => warning.id === id)?.fix;
  return fix && { query: fixed(fix), options, allows: ['agrees'] };
}

function print({ query, id }, { verdict, detail, ids = [] }) {
  const heading = [verdict.toUpperCase(), id && `(the sample of ${id})`, ...new Set(ids)].filter(Boolean).join(' ');
  console.log([heading, query.replace(/\s*\n\s*/g, ' '), detail].filter(Boolean).join('\n  '));
}

function printAnswers({ here, there }) {
  for (const [side, { error, schema, datarows }] of Object.entries({ here, there })) {
    const columns = schema?.map(({ name, type }) => `${name}:${type}`).join(' ');
    console.log(`  ${side.padEnd(5)} ${(error ?? `${columns} ${stringify(datarows)}`).slice(0, 600)}`);
  }
}

async function runSuite(pair, cases, { all, query }) {
  const tally = Object.fromEntries(VERDICTS.map((verdict) => [verdict, 0]));
  let isClean = true;
  for (const testCase of cases) {
    const judged = await judge(pair, testCase);
    const isWrong = testCase.allows?.includes(judged.verdict) === false;
    tally[judged.verdict]++;
    isClean &&= !isWrong;
    if (all || query || isWrong || NOTEWORTHY.includes(judged.verdict)) print(testCase, judged);
    if (query) printAnswers(judged);
    const fixed = withFixOf(testCase, judged);
    if (fixed) cases.push(fixed);
  }
  const share = (100 * tally.surprise) / Math.max(1, cases.length - tally['left out']);
  return { isClean, row: { ...tally, 'surprise %': Number(share.toFixed(1)) } };
}

/** Compares the chosen suites. Resolves to whether all that is taught, and every sample, had a verdict that it allows. */
export async function compare(address, options) {
  const chosen = options.query ? { given: () => options.query.map((query) => ({ query })) } : suites;
  const names = options.only?.split(',') ?? Object.keys(chosen);
  const unknown = names.find((name) => !Object.hasOwn(chosen, name));
  if (unknown) throw new Error(`There is no suite ${unknown}. The suites are ${Object.keys(chosen).join(', ')}.`);

  const cluster = new Cluster(address);
  const version = await cluster.version();
  const pair = new Pair(cluster, version);
  process.once('SIGINT', () => cluster.deleteIndices().finally(() => process.exit(130)));
  const results = {};
  try {
    for (const name of names) {
      const cases = chosen[name]({ ...options, version });
      const wanted = cases.filter(({ query, id = '' }) => `${id} ${query}`.includes(options.grep));
      results[name] = await runSuite(pair, wanted, options);
    }
  } finally {
    await cluster.deleteIndices();
  }
  if (!options.query) {
    console.log(`OpenSearch ${version}, seed ${options.seed}`);
    console.table(Object.fromEntries(names.map((name) => [name, results[name].row])));
  }
  return names.every((name) => results[name].isClean);
}
