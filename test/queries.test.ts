import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { createEngine, PplError } from '../src/library/index.ts';
import { readCaseFile } from './case-file.ts';

const folder = new URL('queries/', import.meta.url);

async function run({ datasets, options, request, query }) {
  const engine = createEngine(options);
  for (const [name, { data, mapping }] of datasets)
    await engine.load(name, data, { mapping, fileName: `${name}.ndjson` });
  return engine.query({ ...request, query });
}

async function expectError(testCase) {
  const { query, error: wanted } = testCase;
  const error = await run(testCase).then(
    (response) => response,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(PplError);
  expect(error.message).toContain(wanted.message);
  expect([error.code, query.slice(error.from, error.to)]).toEqual([wanted.code, wanted.underlined]);
  if (wanted.fixed)
    expect(query.slice(0, error.fix.from) + error.fix.insert + query.slice(error.fix.to)).toBe(wanted.fixed);
}

/** Differences from a cluster count in the files that are about them, and in any other case that lists one. */
async function expectResult(testCase, file) {
  const { schema, datarows, warnings: all = [] } = await run(testCase);
  const isOfCluster = file.startsWith('cluster-') || testCase.warnings.some(([code]) => code === 'CLUSTER_DIFFERS');
  const warnings = all.filter(({ code }) => isOfCluster || code !== 'CLUSTER_DIFFERS');
  expect(schema.map(({ name, type }) => `${name}:${type}`).join(', ')).toBe(testCase.schema);
  expect(datarows).toEqual(testCase.rows);
  expect(warnings.map(({ code, id, message }) => [code, id ? `${id}: ${message}` : message])).toEqual(
    testCase.warnings.map(([code, text]) => [code, expect.stringContaining(text)]),
  );
}

for (const file of readdirSync(folder).filter((name) => name.endsWith('.cases'))) {
  describe(file, () => {
    for (const testCase of readCaseFile(readFileSync(new URL(file, folder), 'utf8'))) {
      test(testCase.title, () => (testCase.error ? expectError(testCase) : expectResult(testCase, file)));
    }
  });
}
