// Lucene's BM25, with its default parameters.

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

/**
 * Rounds a field's length as an index's one-byte norm does: exact up to 24, with four significant bits for the rest.
 */
function storedLength(length: number): number {
  const rest = length - 24;
  const dropped = rest < 16 ? 0 : 28 - Math.clz32(rest);
  return 24 + ((rest >> dropped) << dropped);
}

/** Whether a query is for an exact value of a keyword field, which scores 1 however rare it is. */
const isExactValue = (query: PhraseQuery): boolean =>
  query.field.isKeyword && !query.isExpansion && soleWord(query) !== undefined;

/** Computes the inverse document frequency (IDF) of each word of a one-position query, or of a whole phrase. */
async function inverseFrequencies(query: PhraseQuery, statistics: Statistics): Promise<(word: string) => number> {
  const { field, positions } = query;
  const { rows } = await statistics.lengthsOf(field);
  const idfOf = (count: number): number => Math.log(1 + (rows - count + 0.5) / (count + 0.5));
  if (soleWord(query) !== undefined) {
    const idf = idfOf(await statistics.count(query));
    return () => idf;
  }
  const words = new Map(positions.flatMap((entry) => [...entry.words]));
  const counts = await statistics.frequencies(anyWord(field, words), (word) => words.has(word));
  if (query.scoresApart) return (word) => idfOf(counts.get(word) ?? 0);
  const each = positions.flatMap((entry) => [...entry.words.keys()].flatMap((word) => counts.get(word) ?? []));
  // The variants that a fuzzy word expands to all take the frequency of the commonest.
  const counted = positions.length === 1 ? [each.reduce((a, b) => Math.max(a, b), 0)] : each;
  const sum = counted.reduce((total, count) => total + idfOf(count), 0);
  return () => sum;
}

async function phraseScorer(query: PhraseQuery, statistics: Statistics): Promise<(value: Value) => number> {
  const { field, positions } = query;
  const { average } = await statistics.lengthsOf(field);
  const idfOf = await inverseFrequencies(query, statistics);
  // A keyword field keeps neither lengths nor counts.
  const { isKeyword } = field;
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
      score += ((positions[0].words.get(word) ?? 1) * idfOf(word) * count) / (count + norm);
    return score;
  };
}

/** Scores rows that are known to match. */
async function scoresOfMatches(query: TextQuery, rows: Batch, statistics: Statistics): Promise<Float64Array> {
  const scores = new Float64Array(rows.length);
  if (query.kind === 'phrase' && !isExactValue(query)) {
    const score = lift('double', [everyValueOf(query.field)], await phraseScorer(query, statistics));
    let start = 0;
    for await (const batch of batchesOf(rows, statistics.context)) {
      scores.set(truthsOf(score, batch), start);
      start += batch.length;
    }
    return scores;
  }
  if (query.kind === 'boost') {
    return (await scoresOfMatches(query.query, rows, statistics)).map((score) => score * query.boost);
  }
  if (query.kind !== 'bool' && query.kind !== 'best') return scores.fill(1);
  const [parts, share] =
    query.kind === 'best' ? [query.queries, query.tieBreaker] : [query.must.concat(query.should), 1];
  const highest = new Float64Array(rows.length);
  for (const part of parts) {
    const own = await scoresOf(part, rows, statistics);
    for (let i = 0; i < own.length; i++) {
      scores[i] += own[i];
      if (own[i] > highest[i]) highest[i] = own[i];
    }
  }
  for (let i = 0; i < scores.length; i++) scores[i] = highest[i] + share * (scores[i] - highest[i]);
  return scores;
}

/** Scores each row, with 0 for those that do not match. */
export async function scoresOf(query: TextQuery, rows: Batch, statistics: Statistics): Promise<Float64Array> {
  const positions = new Int32Array(rows.length);
  let [count, start] = [0, 0];
  for await (const batch of batchesOf(rows, statistics.context)) {
    const matching = selectRows(matcher(query), batch);
    for (let i = 0; i < matching.length; i++) positions[count++] = start + matching[i];
    start += batch.length;
  }
  const scores = new Float64Array(rows.length);
  if (count === 0) return scores;
  const own = await scoresOfMatches(query, rows.filter(positions.subarray(0, count)), statistics);
  for (let i = 0; i < count; i++) scores[positions[i]] = own[i];
  return scores;
}

/** Whether matches may differ in score. If not, they can stream in the dataset's order. */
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
