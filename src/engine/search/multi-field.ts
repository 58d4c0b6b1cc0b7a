import { type Analyzer, KEYWORD } from '../../text/analysis/analyzer.ts';
import {
  boolPrefixQuery,
  isText,
  matchQuery,
  phrasePrefixQuery,
  phraseQuery,
  type TextOptions,
  withMinimum,
  wordQuery,
} from './field-queries.ts';
import { boosted, disjunctionMax, type IndexedField, joined, type MaybeQuery, NOTHING } from './query.ts';

/** The fields to search, each with its boost. */
export type Targets = ReadonlyMap<IndexedField, number>;

type FieldQuery = (field: IndexedField, text: string, options: TextOptions) => MaybeQuery;

/** A phrase of one word is that word, and so may be fuzzy. */
const phraseOrWord: FieldQuery = (field, text, options) => {
  const isWord = options.fuzziness && (options.analyzer ?? field.searchAnalyzer).tokens(text).length === 1;
  return (isWord ? matchQuery : phraseQuery)(field, text, options);
};

const BY_TYPE = {
  best_fields: matchQuery,
  most_fields: matchQuery,
  cross_fields: matchQuery,
  phrase: phraseOrWord,
  phrase_prefix: phrasePrefixQuery,
  bool_prefix: boolPrefixQuery,
};

export type MatchType = keyof typeof BY_TYPE;

export const MATCH_TYPES = Object.keys(BY_TYPE) as MatchType[];

export interface MultiFieldOptions extends TextOptions {
  readonly type?: MatchType;
  readonly tieBreaker?: number;
}

export const targetsOf = (fields: readonly IndexedField[]): Targets => new Map(fields.map((field) => [field, 1]));

const tieBreakerOf = ({ type, tieBreaker }: MultiFieldOptions): number =>
  tieBreaker ?? (type === 'most_fields' || type === 'bool_prefix' ? 1 : 0);

/** Searches for the same text in each of the fields, of which one must match. */
export function inAnyField(targets: Targets, build: FieldQuery, text: string, options: MultiFieldOptions): MaybeQuery {
  const queries = [...targets].map(([field, boost]) => boosted(build(field, text, options), boost));
  const possible = queries.filter((query) => query !== NOTHING);
  return (
    disjunctionMax(possible, tieBreakerOf(options)) ??
    (possible.length < queries.length || !targets.size ? NOTHING : undefined)
  );
}

/** Builds `cross_fields`: fields that tokenize the text alike count as one, so each word may be in a different one. */
function crossFields(targets: Targets, text: string, options: MultiFieldOptions): MaybeQuery {
  const groups = new Map<Analyzer, Map<IndexedField, number>>();
  for (const [field, boost] of targets) {
    const analyzer = isText(field) ? (options.analyzer ?? field.searchAnalyzer) : KEYWORD;
    groups.set(analyzer, (groups.get(analyzer) ?? new Map()).set(field, boost));
  }
  const queries = [...groups].map(([analyzer, group]) => {
    if (group.size === 1) return inAnyField(group, matchQuery, text, options);
    const exact = { ...options, fuzziness: undefined };
    if (analyzer === KEYWORD) return inAnyField(group, matchQuery, text, exact);
    const words = analyzer.tokens(text).map(({ word }) => inAnyField(group, wordQuery, word, exact));
    return withMinimum(joined(options.operator ?? 'or', words), options.minimum);
  });
  return disjunctionMax(queries, tieBreakerOf(options));
}

export function multiMatchQuery(targets: Targets, text: string, options: MultiFieldOptions): MaybeQuery {
  const { type = 'best_fields' } = options;
  return type === 'cross_fields'
    ? crossFields(targets, text, options)
    : inAnyField(targets, BY_TYPE[type], text, options);
}
