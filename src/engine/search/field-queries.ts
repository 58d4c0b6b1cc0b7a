// Builds the query for a piece of text in one field, which depends on how the field is indexed.
import { PplError } from '../../common/errors.ts';
import { quoted } from '../../common/wording.ts';
import type { Analyzer, Token } from '../../text/analysis/analyzer.ts';
import { globMatcher } from '../../text/glob.ts';
import { hasMembers } from '../../values/types.ts';
import { describeType } from '../expressions/coercion.ts';
import { not } from '../expressions/logic.ts';
import { isMissing } from '../expressions/multi-valued.ts';
import type { Clock } from './dates.ts';
import { fuzzyWord, patternOf, prefixOf, type Rewrite, regexpTest, rewritten, topWords } from './expansion.ts';
import { matcher } from './matcher.ts';
import {
  bool,
  condition,
  exactWord,
  type IndexedField,
  joined,
  type MaybeQuery,
  NOTHING,
  type Operator,
  type PatternQuery,
  type PhraseQuery,
  type TextQuery,
} from './query.ts';
import { type Bound, valueEquals, valueWithin } from './values.ts';

/** Gives the edit distance that a fuzzy query allows for a word. */
export type Fuzziness = (word: string) => number;

/** OpenSearch's `minimum_should_match`: given the number of optional clauses, how many must match. */
export type MinimumShouldMatch = (clauses: number) => number;

export interface TextOptions extends Clock {
  readonly analyzer?: Analyzer;
  readonly operator?: Operator;
  readonly minimum?: MinimumShouldMatch;
  readonly fuzziness?: Fuzziness;
  readonly prefixLength?: number;
  readonly transpositions?: boolean;
  readonly maxExpansions?: number;
  readonly fuzzyRewrite?: Rewrite;
  readonly rewrite?: Rewrite;
  readonly slop?: number;
  readonly ignoreGaps?: boolean;
  readonly cutoffFrequency?: number;
  readonly analyzeWildcard?: boolean;
  /** Called instead of throwing when the text does not suit the field's type. */
  readonly lenient?: (problem: string) => void;
}

const MAX_EXPANSIONS = 50;

export const isText = ({ value }: IndexedField): boolean => value.type === 'string';

export const isObjectField = ({ value }: IndexedField): boolean => hasMembers(value.type);

export function autoFuzziness(low = 3, high = 6): Fuzziness {
  return (word) => Number([...word].length >= low) + Number([...word].length >= high);
}

export function withMinimum(query: MaybeQuery, minimum?: MinimumShouldMatch): MaybeQuery {
  return minimum && query?.kind === 'bool' ? { ...query, minimum: minimum(query.should.length) } : query;
}

function mismatch({ name, value }: IndexedField, problem: string, { lenient }: TextOptions): TextQuery {
  const message = `${name} is ${describeType(value.type)}, and ${problem}.`;
  if (!lenient) throw new PplError('TYPE', message);
  lenient(message);
  return NOTHING;
}

function valueQuery(field: IndexedField, text: string, options: TextOptions): TextQuery {
  if (isObjectField(field)) return NOTHING;
  return valueEquals(field, text, options) ?? mismatch(field, `${quoted(text)} is not one`, options);
}

const needsText = (field: IndexedField, what: string, options: TextOptions): TextQuery =>
  mismatch(field, `${what} works only on text`, options);

const analyzed = (field: IndexedField, text: string, options: TextOptions): Token[] =>
  (options.analyzer ?? field.searchAnalyzer).tokens(text);

const normalized = (field: IndexedField, text: string, options: TextOptions): string =>
  (options.analyzer ?? field.searchAnalyzer).normalize(text);

export function wordQuery(field: IndexedField, word: string, options: TextOptions): TextQuery {
  const { fuzziness, prefixLength = 0, transpositions = true, maxExpansions: limit = MAX_EXPANSIONS } = options;
  const edits = fuzziness?.(word) ?? 0;
  if (edits === 0) return exactWord(field, word);
  const rewrite = options.fuzzyRewrite ?? { limit, scored: true };
  return fuzzyWord(field, word, { edits, prefixLength, transpositions }, rewrite);
}

/**
 * Applies `cutoff_frequency`: words in more rows than the cutoff only add to the score, unless there are no rarer ones.
 */
function withCutoff(
  words: readonly PhraseQuery[],
  cutoff: number,
  { operator = 'or', minimum }: TextOptions,
): TextQuery {
  return {
    kind: 'deferred',
    async resolve(statistics) {
      const maxRows = cutoff >= 1 ? cutoff : Math.ceil(cutoff * statistics.rowCount);
      const [rare, common]: TextQuery[][] = [[], []];
      for (const word of words) ((await statistics.count(word)) > maxRows ? common : rare).push(word);
      const required = withMinimum(joined(operator, rare), minimum);
      return bool(required ? { must: [required], should: common } : { must: common });
    },
  };
}

export function matchQuery(field: IndexedField, text: string, options: TextOptions): MaybeQuery {
  if (!isText(field)) {
    return options.fuzziness ? needsText(field, 'fuzziness', options) : valueQuery(field, text, options);
  }
  const { cutoffFrequency, fuzziness, operator = 'or', minimum } = options;
  const words = analyzed(field, text, options).map(({ word }) => word);
  if (cutoffFrequency !== undefined && !fuzziness && words.length > 1) {
    const exact = words.map((word) => exactWord(field, word));
    return withCutoff(exact, cutoffFrequency, options);
  }
  const queries = words.map((word) => wordQuery(field, word, options));
  return withMinimum(joined(operator, queries), minimum);
}

function phraseOf(field: IndexedField, tokens: readonly Token[], { slop = 0, ignoreGaps }: TextOptions): PhraseQuery {
  const positions = tokens.map(({ word, position }, index) => ({
    position: ignoreGaps ? index : position,
    words: new Map([[word, 1]]),
  }));
  return { kind: 'phrase', field, positions, slop };
}

export function phraseQuery(field: IndexedField, text: string, options: TextOptions): MaybeQuery {
  if (!isText(field)) return valueQuery(field, text, options);
  const tokens = analyzed(field, text, options);
  if (tokens.length > 1 && field.isKeyword) return mismatch(field, 'a keyword has no phrases', options);
  return tokens.length === 0 ? undefined : phraseOf(field, tokens, options);
}

export function phrasePrefixQuery(field: IndexedField, text: string, options: TextOptions): MaybeQuery {
  if (field.isKeyword) return mismatch(field, 'a phrase prefix needs a field of the type text', options);
  const tokens = analyzed(field, text, options);
  const last = tokens.length - 1;
  if (last < 0) return undefined;
  const phrase = phraseOf(field, tokens, options);
  return {
    kind: 'deferred',
    async resolve(statistics) {
      const limit = options.maxExpansions ?? MAX_EXPANSIONS;
      const words = await topWords(prefixOf(field, tokens[last].word), limit, statistics);
      const positions = phrase.positions.map((entry, i) => (i === last ? { ...entry, words } : entry));
      return { ...phrase, positions, scoresApart: last === 0 };
    },
  };
}

function endingInPrefix(field: IndexedField, text: string, options: TextOptions): MaybeQuery {
  const queries = analyzed(field, text, options).map(({ word }, index, { length }) =>
    index === length - 1 ? rewritten(prefixOf(field, word), options.rewrite) : wordQuery(field, word, options),
  );
  return withMinimum(joined(options.operator ?? 'or', queries), options.minimum);
}

/** Builds `match_bool_prefix`. The last word is a prefix unless anything follows it, even a space. */
export function boolPrefixQuery(field: IndexedField, text: string, options: TextOptions): MaybeQuery {
  if (!isText(field)) return needsText(field, 'a prefix', options);
  const isUnfinished = analyzed(field, text, options).at(-1)?.to === text.length;
  return (isUnfinished ? endingInPrefix : matchQuery)(field, text, options);
}

export function prefixQuery(field: IndexedField, text: string, options: TextOptions): MaybeQuery {
  if (!isText(field)) return needsText(field, 'a wildcard', options);
  if (options.analyzeWildcard) return endingInPrefix(field, text, { ...options, fuzziness: undefined });
  return rewritten(prefixOf(field, normalized(field, text, options)), options.rewrite);
}

/** Builds a wildcard query. In its pattern, a backslash makes any character literal. */
export function wildcardQuery(field: IndexedField, text: string, options: TextOptions): TextQuery {
  if (!isText(field)) return needsText(field, 'a wildcard', options);
  const pattern = normalized(field, text, options).replace(/\\([^*?\\])|\\./gs, (pair, plain) => plain ?? pair);
  const literal = pattern.split(/[*?\\]/).reduce((a, b) => (b.length > a.length ? b : a));
  const accepts = globMatcher(pattern, { anyRun: '*', anyOne: '?', escapes: true });
  return rewritten(patternOf(field, accepts, literal), options.rewrite);
}

export function fuzzyQuery(field: IndexedField, text: string, options: TextOptions): TextQuery {
  if (!isText(field)) return needsText(field, 'fuzziness', options);
  return wordQuery(field, normalized(field, text, options), options);
}

export function regexpQuery(field: IndexedField, pattern: string, options: TextOptions): TextQuery {
  if (!isText(field)) return needsText(field, 'a regular expression', options);
  return rewritten(patternOf(field, regexpTest(normalized(field, pattern, options))), options.rewrite);
}

export function existsQuery(field: IndexedField): TextQuery {
  // A value that the keyword leaves out has no term, and then does not exist.
  if (field.ignoreAbove !== undefined) return condition(matcher(patternOf(field, () => true)));
  return condition(not(isMissing(field.value)));
}

export function rangeQuery(field: IndexedField, bounds: readonly Bound[], options: TextOptions): TextQuery {
  if (bounds.length === 0) return existsQuery(field);
  if (!isText(field)) {
    const problem = `${bounds.map(({ text }) => quoted(text)).join(' or ')} is not one`;
    return valueWithin(field, bounds, options) ?? mismatch(field, problem, options);
  }
  return patternOf(
    field,
    isWithin(bounds.map(({ operator, text }) => ({ operator, text: normalized(field, text, options) }))),
  );
}

/** Builds the test for a term that lies within all the bounds. */
export const isWithin =
  (bounds: readonly Bound[]): PatternQuery['accepts'] =>
  (term) =>
    bounds.every(({ operator, text }) => operator.includes(term === text ? '=' : term < text ? '<' : '>'));
