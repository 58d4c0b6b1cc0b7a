// Where a query's words stand in one row. Matching, scoring and highlighting all ask here.
import { elementsOf, type Value } from '../../../table/values.ts';
import type { Token } from '../analyzer.ts';
import type { IndexedField, PhraseQuery, WordQuery } from './query.ts';

/** The positions between two values of an array, so that a phrase does not run from one into the next. */
const VALUE_GAP = 100;

export interface FieldToken extends Token {
  /** Which of the field's values it is in. */
  readonly element?: number;
}

interface Occurrence {
  readonly tokens: readonly FieldToken[];
  /** How many moves it is from the exact phrase. */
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

/** Each word implies where the phrase starts. They match if those starts lie within `slop` of each other. */
function phrasesIn({ places, slop }: PhraseQuery, tokens: readonly FieldToken[]): Occurrence[] {
  const candidates = places.map(({ words }) => tokens.filter(({ word }) => words.has(word)));
  const startOf = (token: FieldToken, place: number): number => token.position - places[place].position;
  const starts = new Set(candidates.flatMap((list, place) => list.map((token) => startOf(token, place))));
  const cursors = places.map(() => 0);
  const found: Occurrence[] = [];
  for (const start of [...starts].sort((a, b) => a - b)) {
    const chosen: FieldToken[] = [];
    for (const [place, list] of candidates.entries()) {
      while (cursors[place] < list.length && startOf(list[cursors[place]], place) < start) cursors[place]++;
      let next = cursors[place];
      while (chosen.includes(list[next])) next++;
      if (next >= list.length) return found;
      chosen.push(list[next]);
    }
    const implied = chosen.map(startOf);
    const distance = Math.max(...implied) - start;
    if (distance <= slop && implied.includes(start)) found.push({ tokens: chosen, distance });
  }
  return found;
}

function wordTest(query: WordQuery): ((token: FieldToken) => boolean) | undefined {
  if (query.kind === 'pattern') return ({ word }) => query.accepts(word);
  return query.places.length === 1 ? ({ word }) => query.places[0].words.has(word) : undefined;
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
