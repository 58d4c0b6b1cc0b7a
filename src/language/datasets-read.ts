import type { Range } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import { namePattern } from '../common/name-pattern.ts';
import { quoteDataset, unquoteName } from './names.ts';
import { parser } from './parser.ts';

export interface DatasetsRead {
  /** The names and wildcards, each once, in the order of the text. */
  readonly patterns: readonly string[];
  includes(dataset: string): boolean;
}

/** Where the grammar takes a dataset in a query, even one with errors. */
function datasetRanges(query: string): Range[] {
  const ranges: Range[] = [];
  parser.parse(query.slice(0, LIMITS.queryLength)).iterate({
    enter({ name, from, to }) {
      if (name === 'Dataset') ranges.push({ from, to });
    },
  });
  return ranges;
}

const patternsAt = (query: string, { from, to }: Range): string[] => unquoteName(query.slice(from, to)).split(',');

/** The query with the new name wherever it names one of the datasets. Wildcards stay as they are. */
export function withDatasetsRenamed(query: string, newNames: ReadonlyMap<string, string>): string {
  return datasetRanges(query).reduceRight((text, range) => {
    const patterns = patternsAt(query, range);
    if (!patterns.some((pattern) => newNames.has(pattern))) return text;
    const renamed = patterns.map((pattern) => newNames.get(pattern) ?? pattern).join(',');
    return text.slice(0, range.from) + quoteDataset(renamed) + text.slice(range.to);
  }, query);
}

/**
 * The datasets that a query reads, even one with errors. Only a name that stands where the grammar takes a dataset
 * counts, so a link never carries a dataset that merely has the name of a field.
 */
export function datasetsRead(query: string): DatasetsRead {
  const found = new Set(datasetRanges(query).flatMap((range) => patternsAt(query, range)));
  const tests = [...found].map(namePattern);
  return { patterns: [...found], includes: (dataset) => tests.some((matches) => matches(dataset)) };
}
