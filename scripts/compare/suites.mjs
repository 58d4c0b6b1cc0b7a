// The queries to compare. Each may say which verdicts it `allows`; any other fails the run.
import fc from 'fast-check';
import { differences } from '../../src/engine/differences/catalogue.ts';
import { concerns } from '../../src/engine/differences/warning.ts';
import { readSettings } from '../../src/engine/settings/settings.ts';
import { exercises } from '../../src/learn/course/index.ts';
import { examples } from '../../src/learn/examples.ts';
import { referencePages } from '../../src/services/reference.ts';
import { generators } from './generators/index.mjs';

/** Whether a query has a command that never gives a cluster's answer, such as one that draws random numbers. */
export function isIncomparable(query) {
  const names = referencePages().flatMap(({ name, onCluster }) => (onCluster ? name : []));
  return new RegExp(`(^|\\|)\\s*(${names.join('|')})\\s`).test(query);
}

function taught() {
  const queries = [
    ...exercises.flatMap(({ example, starter, solution }) => [example, starter, solution]),
    ...examples.map(({ query }) => query),
    ...referencePages().flatMap((page) => page.examples.map(({ query }) => query)),
  ];
  return [...new Set(queries)].map((query) => ({ query, allows: ['agrees', 'warned', 'left out'] }));
}

/** Lists the samples of the differences that a cluster of this version has. */
function catalogue({ version }) {
  const settings = readSettings({ version });
  const isAboutVersions = ({ id }) => id.startsWith('needs-');
  return differences
    .filter((each) => concerns(each, settings) && !isAboutVersions(each))
    .map(({ id, sample, isIntermittent }) => ({
      ...(typeof sample === 'string' ? { query: sample } : sample),
      id,
      allows: ['warned', 'left out', ...(isIntermittent ? ['false alarm'] : [])],
    }));
}

const generated =
  (arbitrary) =>
  ({ seed, count }) =>
    fc
      .sample(arbitrary, { seed, numRuns: count, unbiased: true })
      .map((request) => ({ ...(typeof request === 'string' ? { query: request } : request), isGenerated: true }));

export const suites = {
  taught,
  catalogue,
  ...Object.fromEntries(Object.entries(generators).map(([name, arbitrary]) => [name, generated(arbitrary)])),
};
