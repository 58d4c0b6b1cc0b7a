// Checks that the built engine knows every command and function name in OpenSearch's grammar.
// Usage: node scripts/check-names.mjs <a checkout of opensearch-project/sql>
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createEngine } from 'ppl-playground/engine';

const [checkout] = process.argv.slice(2);
if (!checkout) throw new Error('Give the path of a checkout of opensearch-project/sql.');

const grammar = (name) => readFileSync(join(checkout, 'ppl/src/main/antlr', name), 'utf8');
const parser = grammar('OpenSearchPPLParser.g4').replace(/\/\/.*/g, '');
const rules = new Map([...parser.matchAll(/^(\w+)\s*:([^;]*);/gm)].map(([, name, body]) => [name, body]));
const words = new Map(
  [...grammar('OpenSearchPPLLexer.g4').matchAll(/^(\w+)\s*:\s*'(\w+)'/gm)].map(([, token, word]) => [token, word]),
);

/** The words that the alternatives of the matching rules begin with. */
function namesIn(pattern) {
  const bodies = [...rules].flatMap(([name, body]) => (pattern.test(name) ? body : []));
  const firsts = bodies
    .flatMap((body) => body.split('|'))
    .map((choice) => /^[\s(]*(?:\w+\s*=[\s(]*)?(\w+)/.exec(choice)?.[1]);
  return [...new Set(firsts.flatMap((token) => words.get(token)?.toLowerCase() ?? []))];
}

const WINDOWS = /^scalarWindowFunctionName$/;
const AGGREGATES = /^(statsFunction(Name)?|\w+AggFunction|percentileApproxFunction|perFunction)$/;
const FUNCTIONS = /^(?!stats|scalarWindow|window)\w+Function(Name|Call)$/;

const queries = [
  ...namesIn(/^commandName$/).map((name) => `source=t | ${name} a`),
  ...namesIn(AGGREGATES).map((name) => `source=t | stats ${name}(a)`),
  ...namesIn(WINDOWS).map((name) => `source=t | eventstats ${name}(a)`),
  ...namesIn(FUNCTIONS).map((name) => `source=t | eval x = ${name}(a)`),
];

const engine = createEngine();
await engine.load('t', '{"a": 1}');
let unknown = 0;
for (const query of queries) {
  const { code, message = '' } = await engine.query({ query }).catch((error) => error);
  if (code !== 'INTERNAL' && !/^There is no (command|function|aggregate)/.test(message)) continue;
  console.error(`${query}: ${message}`);
  unknown++;
}
console.log(`${queries.length} names, ${unknown} unknown`);
process.exitCode = unknown > 0 ? 1 : 0;
