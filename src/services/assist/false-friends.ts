// Finds Splunk syntax that is also valid PPL with another meaning.
// It binds, and then finds nothing or fails on the rows.
import type { Advice } from './habits.ts';

const FALSE_FRIENDS: readonly (readonly [RegExp, string, (match: RegExpExecArray) => string])[] = [
  [
    /\bmatch(?=\(\s*[\w.@]+\s*,\s*"(?:\^|[^"]*(?:\.[*+]|\\[dsw]|\$")))/gi,
    'match searches for words. Test a regular expression with regexp_match.',
    () => 'regexp_match',
  ],
  [
    /\bcidrmatch\(\s*("[\da-f.:]+\/\d+")\s*,\s*([\w.@]+)\s*\)/gi,
    'cidrmatch takes the address first, then the range.',
    ([, range, address]) => `cidrmatch(${address}, ${range})`,
  ],
  [
    /^\s*(?:\|\s*)?tstats\s([^|]*?\S)\s+where\s+index\s*=\s*([\w.*-]+)(?=\s+by\s|\s*(?:\||$))/gi,
    'PPL has no tstats, so these words are searched for. Write source=<dataset> | stats ….',
    ([, aggregates, dataset]) => `source=${dataset} | stats ${aggregates}`,
  ],
];

export function falseFriends(query: string): Advice[] {
  return FALSE_FRIENDS.flatMap(([pattern, message, replacement]) =>
    [...query.matchAll(pattern)].map((match) => {
      const range = { from: match.index, to: match.index + match[0].length };
      return { ...range, message, fix: { ...range, insert: replacement(match) } };
    }),
  );
}
