import { LIMITS } from '../common/limits.ts';
import { namePattern } from '../common/name-pattern.ts';
import { unquoteName } from './names.ts';
import { parser } from './parser.ts';

export interface DatasetsRead {
  /** The names and wildcards, each once, in the order of the text. */
  readonly patterns: readonly string[];
  includes(dataset: string): boolean;
}

/**
 * The datasets that a query reads, even one with errors. Only a name that stands where the grammar takes a dataset
 * counts, so a link never carries a dataset that merely has the name of a field.
 */
export function datasetsRead(query: string): DatasetsRead {
  const found = new Set<string>();
  parser.parse(query.slice(0, LIMITS.queryLength)).iterate({
    enter({ name, from, to }) {
      if (name === 'Dataset') for (const pattern of unquoteName(query.slice(from, to)).split(',')) found.add(pattern);
    },
  });
  const tests = [...found].map(namePattern);
  return { patterns: [...found], includes: (dataset) => tests.some((matches) => matches(dataset)) };
}
