// The query model that `search` and every relevance function are translated into. It mirrors Lucene's queries.

import type { Analyzer } from '../../text/analysis/analyzer.ts';
import type { Expression } from '../expressions/expression.ts';
import { TRUE } from '../expressions/logic.ts';
import type { Statistics } from './statistics.ts';

/** A field as a cluster indexes it. A `text` field and its `.keyword` are two of these over the same values. */
export interface IndexedField {
  readonly name: string;
  /** The name of the dataset's field, without that of a sub-field. */
  readonly storedAs: string;
  readonly value: Expression;
  /** Whether it is anything but a `text`, and so keeps neither positions nor lengths. */
  readonly isKeyword: boolean;
  /** Whether it is a keyword with a normalizer. */
  readonly isNormalized: boolean;
  /** A keyword's `ignore_above`, if some value is longer. */
  readonly ignoreAbove?: number;
  readonly analyzer: Analyzer;
  /** The analyzer for the text of a query. */
  readonly searchAnalyzer: Analyzer;
  /** A cache key for the field's statistics. It is the same object in every query of one dataset. */
  readonly identity?: object;
}

/** One position in a phrase, and the words that may occur there, each with its weight in the score. */
interface PhrasePosition {
  readonly position: number;
  readonly words: ReadonlyMap<string, number>;
}

/** A query for words at given positions. A single word is a phrase with one position. */
export interface PhraseQuery {
  readonly kind: 'phrase';
  readonly field: IndexedField;
  readonly positions: readonly PhrasePosition[];
  readonly slop: number;
  /** Whether each word of a one-position phrase is scored by its own IDF, rather than by that of the commonest. */
  readonly scoresApart?: boolean;
  /** Whether its words are those that a fuzzy word or a wildcard stood for. */
  readonly isExpansion?: boolean;
}

/** A query for any word that passes a test. Every match has the same score. */
export interface PatternQuery {
  readonly kind: 'pattern';
  readonly field: IndexedField;
  readonly accepts: (word: string) => boolean;
  /** A substring that every accepted word contains, for prefiltering. It may be empty. */
  readonly literal: string;
}

interface BoolQuery {
  readonly kind: 'bool';
  readonly must: readonly TextQuery[];
  readonly should: readonly TextQuery[];
  readonly mustNot: readonly TextQuery[];
  /** How many of `should` must match. Without a `must`, one always has to. */
  readonly minimum: number;
}

export type WordQuery = PhraseQuery | PatternQuery;

export type TextQuery =
  | WordQuery
  | BoolQuery
  | { readonly kind: 'condition'; readonly condition: Expression }
  | { readonly kind: 'best'; readonly queries: readonly TextQuery[]; readonly tieBreaker: number }
  | { readonly kind: 'boost'; readonly query: TextQuery; readonly boost: number }
  /** A query that depends on which words the dataset has, and so is resolved only when it runs. */
  | { readonly kind: 'deferred'; resolve(statistics: Statistics): Promise<TextQuery> };

/** A query, or undefined for text without any words, which drops out of the query around it. */
export type MaybeQuery = TextQuery | undefined;

export type Operator = 'and' | 'or';

export const present = (queries: readonly MaybeQuery[]): TextQuery[] => queries.filter((query) => query !== undefined);

export const condition = (test: Expression): TextQuery => ({ kind: 'condition', condition: test });

export function bool({ must = [], should = [], mustNot = [], minimum = 0 }: Partial<BoolQuery>): BoolQuery {
  return { kind: 'bool', must, should, mustNot, minimum };
}

export const NOTHING: TextQuery = { kind: 'best', queries: [], tieBreaker: 0 };
export const EVERYTHING: TextQuery = condition(TRUE);

export function joined(operator: Operator, parts: readonly MaybeQuery[]): MaybeQuery {
  const queries = present(parts);
  return queries.length <= 1 ? queries[0] : bool(operator === 'and' ? { must: queries } : { should: queries });
}

/** Builds a disjunction-max query, which scores as the best of its parts plus `tieBreaker` times the others. */
export function disjunctionMax(parts: readonly MaybeQuery[], tieBreaker: number): MaybeQuery {
  const queries = present(parts);
  return queries.length <= 1 ? queries[0] : { kind: 'best', queries, tieBreaker };
}

export function boosted(query: MaybeQuery, boost = 1): MaybeQuery {
  return query && boost !== 1 ? { kind: 'boost', query, boost } : query;
}

export const negated = (query: TextQuery): TextQuery => bool({ mustNot: [query] });

/** Builds a query for any one of the words, each with its weight. */
export function anyWord(field: IndexedField, words: ReadonlyMap<string, number>): PhraseQuery {
  return { kind: 'phrase', field, positions: [{ position: 0, words }], slop: 0 };
}

export const exactWord = (field: IndexedField, word: string): PhraseQuery => anyWord(field, new Map([[word, 1]]));

/** Returns the word of a query that looks for exactly one. */
export function soleWord(query: WordQuery): string | undefined {
  if (query.kind === 'pattern' || query.positions.length !== 1) return undefined;
  const { words } = query.positions[0];
  return words.size === 1 ? [...words.keys()][0] : undefined;
}

/** Resolves all the deferred parts of a query against the dataset's statistics. */
export async function resolved(query: TextQuery, statistics: Statistics): Promise<TextQuery> {
  async function each(queries: readonly TextQuery[]): Promise<TextQuery[]> {
    const results: TextQuery[] = [];
    for (const part of queries) results.push(await resolved(part, statistics));
    return results;
  }
  switch (query.kind) {
    case 'deferred':
      return query.resolve(statistics);
    case 'boost':
      return { ...query, query: await resolved(query.query, statistics) };
    case 'best':
      return { ...query, queries: await each(query.queries) };
    case 'bool': {
      const { must, should, mustNot } = query;
      return { ...query, must: await each(must), should: await each(should), mustNot: await each(mustNot) };
    }
    default:
      return query;
  }
}

/** Lists the parts of a resolved query that look for words, except those that exclude rows. */
export function wantedWords(query: TextQuery): WordQuery[] {
  if (query.kind === 'phrase' || query.kind === 'pattern') return [query];
  if (query.kind === 'boost') return wantedWords(query.query);
  if (query.kind === 'best') return query.queries.flatMap(wantedWords);
  return query.kind === 'bool' ? [...query.must, ...query.should].flatMap(wantedWords) : [];
}
