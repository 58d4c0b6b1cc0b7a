import { namePattern } from '../../engine/text/glob.ts';
import { unquoteName } from '../../language/names.ts';
import { parser } from '../../language/parser.ts';

/** The names and wildcards that stand where a query, even one with errors, takes a dataset. */
export function datasetPatterns(query: string): string[] {
  const patterns: string[] = [];
  parser.parse(query).iterate({
    enter({ name, from, to }) {
      if (name === 'Dataset') patterns.push(...unquoteName(query.slice(from, to)).split(','));
    },
  });
  return patterns;
}

/** Only these go into a link: a dataset that merely has the name of a field stays private. */
export function datasetsRead<Named extends { readonly name: string }>(query: string, known: readonly Named[]): Named[] {
  const tests = datasetPatterns(query).map((pattern) => namePattern(pattern));
  return known.filter(({ name }) => tests.some((matches) => matches(name)));
}
