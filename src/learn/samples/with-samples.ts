import { datasetsRead } from '../../language/datasets-read.ts';
import type { LinkedDataset } from '../../workspace/link/format.ts';
import { samples } from './index.ts';

/** Adds to the given datasets each sample that the query names. */
export function withSamples(given: readonly LinkedDataset[], query: string): LinkedDataset[] {
  const { patterns } = datasetsRead(query);
  const more = samples.filter(({ name }) => patterns.includes(name) && !given.some((other) => other.name === name));
  return [...given, ...more.map(({ name }) => ({ name, from: 'sample' }) as const)];
}
