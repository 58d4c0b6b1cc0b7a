import { describe, expect, test } from 'vitest';
import { aggregates } from '../src/engine/aggregates/registry.ts';
import { functions } from '../src/engine/builtins/functions.ts';
import { commands } from '../src/engine/commands/registry.ts';
import { examples } from '../src/learn/examples.ts';
import { samples } from '../src/learn/samples/index.ts';
import { createEngine } from '../src/library/index.ts';
import { referencePages } from '../src/services/reference.ts';

const pages = referencePages();
const engine = createEngine();
for (const sample of samples) await engine.load(sample.name, sample.ndjson());

async function expectRows(name, { query, rows }) {
  const { datarows, warnings = [] } = await engine.query({ query });
  expect(query.toLowerCase()).toContain(name === 'search' ? 'source=' : name.toLowerCase());
  expect(rows).not.toEqual([]);
  expect(datarows).toEqual(rows);
  // An example may differ on a cluster only if its page says how.
  const said = pages.filter((page) => page.name === name).flatMap(({ differences }) => differences.map(({ id }) => id));
  expect(warnings.filter(({ id }) => !said.includes(id))).toEqual([]);
}

describe('the example of each', () => {
  test.each(commands.entries)('command: $name', async ({ name, examples }) => {
    expect(examples).not.toEqual([]);
    for (const example of examples) await expectRows(name, example);
  });

  test.each(aggregates.entries)('aggregate: $name', ({ name, example }) => expectRows(name, example));

  test.each(functions.entries)('function: $name', ({ name, whereOnly, example: [expression, result] }) => {
    const steps = whereOnly
      ? `where account_number = 1 and ${expression} | stats count() as n | eval x = n = 1`
      : `head 1 | eval x = ${expression}`;
    return expectRows(name, { query: `source=accounts | ${steps} | fields x`, rows: [[result]] });
  });
});

test.each(examples)('the Examples menu: $title', async ({ query }) => {
  const { total, warnings = [] } = await engine.query({ query });
  expect(total).toBeGreaterThan(0);
  // One example is about the documents that a cluster's graphLookup leaves out.
  expect(warnings.filter(({ id }) => id !== 'graph-left-out')).toEqual([]);
});
