// Lucene's BM25, with its default parameters.

import { KEYWORD } from '../../text/analysis/analyzer.ts';
import type { Value } from '../../values/value.ts';
import type { Batch } from '../exec/batch.ts';
import { batchesOf } from '../exec/stream.ts';
import { lift } from '../expressions/lift.ts';
import { selectRows, truthsOf } from '../expressions/logic.ts';
import { matcher } from './matcher.ts';
import { occurrences, tokensOf } from './occurrences.ts';
import { anyWord, type PhraseQuery, soleWord, type TextQuery } from './query.ts';
import type { Statistics } from './statistics.ts';
import { everyValueOf } from './text-test.ts';

const K1 = 1.2;
const B = 0.75;

/** An index keeps a length in one byte: exact up to 24, with four significant bits for the rest. */
function storedLength(length: number): number {
  const rest = length - 24;
  const dropped = rest < 16 ? 0 : 28 - Math.clz32(rest);
  return 24 + ((rest >> dropped) << dropped);
}

/** An exact value of a keyword field scores 1, however rare it is. */
const isExactValue = (query: PhraseQuery): boolean => query.field.analyzer === KEYWORD && soleWord(query) !== undefined;

/** The weight for rarity of a word in a query of one place, or of a whole phrase. */
async function rarities(query: PhraseQuery, statistics: Statistics): Promise<(word: string) => number> {
  const { field, positions } = query;
  const { rows } = await statistics.lengthsOf(field);
  const rarityOf = (count: number): number => Math.log(1 + (rows - count + 0.5) / (count + 0.5));
  if (soleWord(query) !== undefined) {
    const rarity = rarityOf(await statistics.count(query));
    return () => rarity;
  }
  const words = new Map(positions.flatMap((place) => [...place.words]));
  const counts = await statistics.frequencies(anyWord(field, words), (word) => words.has(word));
  if (query.scoresApart) return (word) => rarityOf(counts.get(word) ?? 0);
  const each = positions.flatMap((place) => [...place.words.keys()].flatMap((word) => counts.get(word) ?? []));
  // The spellings that a fuzzy word stands for all count as the commonest.
  const counted = positions.length === 1 ? [each.reduce((a, b) => Math.max(a, b), 0)] : each;
  const sum = counted.reduce((total, count) => total + rarityOf(count), 0);
  return () => sum;
}

async function phraseScorer(query: PhraseQuery, statistics: Statistics): Promise<(value: Value) => number> {
  const { field, positions } = query;
  const { average } = await statistics.lengthsOf(field);
  const rarityOf = await rarities(query, statistics);
  // A keyword field keeps neither lengths nor counts.
  const isKeyword = field.analyzer === KEYWORD;
  return (value) => {
    const tokens = tokensOf(field, value);
    const norm = K1 * (1 - B + (B * (isKeyword ? 1 : storedLength(tokens.length))) / average);
    const frequencies = new Map<string, number>();
    for (const { tokens: found, distance } of occurrences(query, tokens)) {
      const key = positions.length === 1 ? found[0].word : '';
      frequencies.set(key, isKeyword ? 1 : (frequencies.get(key) ?? 0) + 1 / (1 + distance));
    }
    let score = 0;
    for (const [word, count] of frequencies)
      score += ((positions[0].words.get(word) ?? 1) * rarityOf(word) * count) / (count + norm);
    return score;
  };
}

/** The scores of rows that are known to match. */
async function scoresOfMatches(query: TextQuery, frame: Batch, statistics: Statistics): Promise<Float64Array> {
  const scores = new Float64Array(frame.length);
  if (query.kind === 'phrase' && !isExactValue(query)) {
    const score = lift('double', [everyValueOf(query.field)], await phraseScorer(query, statistics));
    let start = 0;
    for await (const batch of batchesOf(frame, statistics.context)) {
      scores.set(truthsOf(score, batch), start);
      start += batch.length;
    }
    return scores;
  }
  if (query.kind === 'boost') {
    return (await scoresOfMatches(query.query, frame, statistics)).map((score) => score * query.boost);
  }
  if (query.kind !== 'bool' && query.kind !== 'best') return scores.fill(1);
  const [parts, share] =
    query.kind === 'best' ? [query.queries, query.tieBreaker] : [query.must.concat(query.should), 1];
  const highest = new Float64Array(frame.length);
  for (const part of parts) {
    const own = await scoresOf(part, frame, statistics);
    for (let i = 0; i < own.length; i++) {
      scores[i] += own[i];
      if (own[i] > highest[i]) highest[i] = own[i];
    }
  }
  for (let i = 0; i < scores.length; i++) scores[i] = highest[i] + share * (scores[i] - highest[i]);
  return scores;
}

/** The score of each row, which is 0 where it does not match. */
export async function scoresOf(query: TextQuery, frame: Batch, statistics: Statistics): Promise<Float64Array> {
  const positions = new Int32Array(frame.length);
  let [count, start] = [0, 0];
  for await (const batch of batchesOf(frame, statistics.context)) {
    const matching = selectRows(matcher(query), batch);
    for (let i = 0; i < matching.length; i++) positions[count++] = start + matching[i];
    start += batch.length;
  }
  const scores = new Float64Array(frame.length);
  if (count === 0) return scores;
  const own = await scoresOfMatches(query, frame.filter(positions.subarray(0, count)), statistics);
  for (let i = 0; i < count; i++) scores[positions[i]] = own[i];
  return scores;
}

/** False if all matches are sure to score alike, so that they can stream in the dataset's order. */
export function scoresVary(query: TextQuery): boolean {
  switch (query.kind) {
    case 'phrase':
      return !isExactValue(query);
    case 'boost':
      return scoresVary(query.query);
    case 'best':
      return query.queries.length > 0;
    case 'bool':
      return query.should.length > 0 || query.must.some(scoresVary);
    default:
      return false;
  }
}
