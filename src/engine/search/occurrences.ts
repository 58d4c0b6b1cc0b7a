// Finds where a query's words occur in one row. Matching, scoring and highlighting all use it.

import type { Token } from '../../text/analysis/analyzer.ts';
import { elementsOf, type Value } from '../../values/value.ts';
import type { IndexedField, PhraseQuery, WordQuery } from './query.ts';

/** The position gap between two values of an array, so that a phrase does not run from one into the next. */
const VALUE_GAP = 100;

export interface FieldToken extends Token {
  /** The index of the field's value that contains the token. */
  readonly element?: number;
}

interface Occurrence {
  readonly tokens: readonly FieldToken[];
  /** How many moves the tokens are from forming the exact phrase. */
  readonly distance: number;
}

export function tokensOf({ analyzer }: IndexedField, value: Value): FieldToken[] {
  if (typeof value === 'string') return analyzer.tokens(value);
  let start = 0;
  return elementsOf(value).flatMap((text, element) => {
    const tokens = analyzer.tokens(String(text)).map((t) => ({ ...t, element, position: start + t.position }));
    start = (tokens.at(-1)?.position ?? start - 1) + 1 + VALUE_GAP;
    return tokens;
  });
}

/** One token for each of a phrase's terms, and how far apart their keys lie. */
interface Window extends Occurrence {
  /** Whether advancing the first token gives a narrower window. */
  readonly isLoose: boolean;
}

/**
 * Slides a window over the tokens:
 * picks a token for each term of the phrase, then repeatedly advances the one with the least key.
 */
function windowsIn(
  { positions }: PhraseQuery,
  tokens: readonly FieldToken[],
  { widest, keyOf, distinct }: { widest: number; keyOf(token: FieldToken, term: number): number; distinct: boolean },
): Window[] {
  const candidates = positions.map(({ words }) => tokens.filter(({ word }) => words.has(word)));
  const cursors = positions.map(() => 0);
  const found: Window[] = [];
  let [first, isLoose] = [0, false];
  for (;;) {
    const chosen: FieldToken[] = [];
    for (const [term, list] of candidates.entries()) {
      while (distinct && chosen.includes(list[cursors[term]])) cursors[term]++;
      if (cursors[term] >= list.length) return found;
      chosen.push(list[cursors[term]]);
    }
    const keys = chosen.map(keyOf);
    if (!isLoose) first = keys.indexOf(Math.min(...keys));
    const distance = Math.max(...keys) - Math.min(...keys);
    const next = candidates[first][++cursors[first]];
    isLoose =
      !!next && !chosen.includes(next) && keys.every((key, term) => term === first || keyOf(next, first) <= key);
    if (distance <= widest) found.push({ tokens: chosen, distance, isLoose });
  }
}

/**
 * Finds a sloppy phrase. Each word implies where the phrase starts,
 * and those starts must lie within `slop` of each other.
 */
function phrasesIn(query: PhraseQuery, tokens: readonly FieldToken[]): Occurrence[] {
  const keyOf = (token: FieldToken, term: number): number => token.position - query.positions[term].position;
  const windows = windowsIn(query, tokens, { widest: query.slop, keyOf, distinct: true });
  return windows.filter(({ isLoose }) => !isLoose);
}

function wordTest(query: WordQuery): ((token: FieldToken) => boolean) | undefined {
  if (query.kind === 'pattern') return ({ word }) => query.accepts(word);
  return query.positions.length === 1 ? ({ word }) => query.positions[0].words.has(word) : undefined;
}

export function occurrences(query: WordQuery, tokens: readonly FieldToken[]): Occurrence[] {
  const test = wordTest(query);
  if (test) return tokens.filter(test).map((token) => ({ tokens: [token], distance: 0 }));
  return query.kind === 'phrase' ? phrasesIn(query, tokens) : [];
}

export function occursIn(query: WordQuery, value: Value): boolean {
  const tokens = tokensOf(query.field, value);
  const test = wordTest(query);
  return test ? tokens.some(test) : occurrences(query, tokens).length > 0;
}

/** Returns the tokens to highlight. With a slop, a cluster marks all that are near each other, in any order. */
export function markedTokens(query: WordQuery, tokens: readonly FieldToken[]): FieldToken[] {
  if (query.kind === 'pattern' || query.slop === 0 || query.positions.length === 1) {
    return occurrences(query, tokens).flatMap((one) => one.tokens);
  }
  const { positions, slop } = query;
  const widest = slop + positions[positions.length - 1].position - positions[0].position;
  return windowsIn(query, tokens, { widest, keyOf: ({ position }) => position, distinct: false }).flatMap(
    (one) => one.tokens,
  );
}
