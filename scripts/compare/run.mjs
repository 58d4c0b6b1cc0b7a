// Runs queries on a cluster and here, and prints the surprises. docs/compatibility.md describes it.
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { runnerImport } from 'vite';
import { grammar } from '../grammar-plugin.mjs';

const USAGE = `Usage: npm run compare -- URL [--only SUITE,…] [--seed N] [--count N] [--grep TEXT] [--query PPL]… [--all]
URL is a cluster on which indices named ppl_compare_* may be made and deleted. It may hold user:password@.`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string' },
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '500' },
    grep: { type: 'string', default: '' },
    query: { type: 'string', multiple: true },
    all: { type: 'boolean', default: false },
  },
});
if (positionals.length !== 1 || !URL.canParse(positionals[0]) || !/^\d+ \d+$/.test(`${values.seed} ${values.count}`)) {
  console.error(USAGE);
  process.exit(2);
}

// Vite loads the engine from its source, so that no build can be stale.
const entry = fileURLToPath(new URL('compare.mjs', import.meta.url));
const { module } = await runnerImport(entry, { plugins: [grammar()], logLevel: 'error' });
try {
  const options = { ...values, seed: Number(values.seed), count: Number(values.count) };
  process.exitCode = (await module.compare(positionals[0], options)) ? 0 : 1;
} catch (error) {
  console.error(`error: ${error.message}`);
  process.exitCode = 2;
}
