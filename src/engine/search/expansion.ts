// Term expansion, for queries that stand for many words: fuzzy words, prefixes, wildcards and regular expressions.

import { PplError } from '../../common/errors.ts';
import { regexLiteral } from '../../common/regex-literal.ts';
import { quoted } from '../../common/wording.ts';

import { anyWord, type IndexedField, type PatternQuery, type TextQuery } from './query.ts';
import type { Statistics } from './statistics.ts';

/** OpenSearch's `rewrite`: how many of the words are kept, and whether they are scored. */
export interface Rewrite {
  readonly limit: number;
  readonly scored: boolean;
}

interface Fuzzy {
  readonly edits: number;
  readonly prefixLength: number;
  readonly transpositions: boolean;
}

export function patternOf(field: IndexedField, accepts: PatternQuery['accepts'], literal = ''): PatternQuery {
  return { kind: 'pattern', field, accepts, literal };
}

export function prefixOf(field: IndexedField, prefix: string): PatternQuery {
  return patternOf(field, (word) => word.startsWith(prefix), prefix);
}

/** Returns up to `limit` of the dataset's words that fit a pattern, by descending weight and then alphabetically. */
export async function topWords(
  pattern: PatternQuery,
  limit: number,
  statistics: Statistics,
  weigh: (word: string) => number = () => 1,
): Promise<Map<string, number>> {
  const words = [...(await statistics.frequencies(pattern, pattern.accepts)).keys()].sort();
  const weighed = words.map((word) => [word, weigh(word)] as const);
  return new Map(weighed.sort((a, b) => b[1] - a[1]).slice(0, limit));
}

export function rewritten(pattern: PatternQuery, rewrite?: Rewrite, weigh?: (word: string) => number): TextQuery {
  if (!rewrite || (!rewrite.scored && rewrite.limit === Infinity)) return pattern;
  return {
    kind: 'deferred',
    async resolve(statistics) {
      const words = await topWords(pattern, rewrite.limit, statistics, weigh);
      return rewrite.scored
        ? { ...anyWord(pattern.field, words), isExpansion: true }
        : { ...pattern, accepts: (word) => words.has(word) };
    },
  };
}

/**
 * Returns the edit (Damerau-Levenshtein) distance between two words, or any number above `maxEdits` if it exceeds that.
 */
function editsBetween(a: readonly string[], b: readonly string[], maxEdits: number, transpositions: boolean): number {
  function from(i: number, j: number, left: number): number {
    while (i < a.length && a[i] === b[j]) [i, j] = [i + 1, j + 1];
    if (i === a.length || j === b.length) return a.length - i + b.length - j;
    if (left === 0) return 1;
    const swapped = transpositions && a[i] === b[j + 1] && a[i + 1] === b[j] ? from(i + 2, j + 2, left - 1) : left;
    return 1 + Math.min(swapped, from(i + 1, j + 1, left - 1), from(i + 1, j, left - 1), from(i, j + 1, left - 1));
  }
  return from(0, 0, maxEdits);
}

export function fuzzyWord(field: IndexedField, word: string, fuzzy: Fuzzy, rewrite: Rewrite): TextQuery {
  const { edits, prefixLength, transpositions } = fuzzy;
  const letters = [...word];
  const prefix = letters.slice(0, prefixLength).join('');
  const editsTo = (other: string): number => editsBetween(letters, [...other], edits, transpositions);
  const own = new Set(letters);
  // Each letter that the word lacks takes an edit, which rules out most words cheaply.
  function hasFewMissingLetters(other: string): boolean {
    let missing = 0;
    for (const letter of other) if (!own.has(letter) && ++missing > edits) return false;
    return true;
  }
  const isNear = (other: string): boolean =>
    other.length >= letters.length - edits &&
    other.startsWith(prefix) &&
    hasFewMissingLetters(other) &&
    editsTo(other) <= edits;
  const similarity = (other: string): number =>
    Math.max(0, 1 - editsTo(other) / Math.min(letters.length, [...other].length));
  return rewritten(patternOf(field, isNear, prefix), rewrite, similarity);
}

const REGEXP_PART = /\\.|"[^"]*"|\[(?:\\.|[^\]\\])*\]|\{\d+(?:,\d*)?\}|./gsu;

/** Compiles a Lucene regular expression, which matches a whole word and has no anchors. */
export function regexpTest(pattern: string): (word: string) => boolean {
  const unescaped = (pair: string): string =>
    /\\[dDsSwW]/.test(pair) ? pair : `\\u{${pair.codePointAt(1)?.toString(16)}}`;
  const source = pattern.replace(REGEXP_PART, (part) => {
    if (/^[&<#]$/.test(part)) {
      throw new PplError('UNSUPPORTED', `The ${part} operator of Lucene's regular expressions does not run here.`);
    }
    if (part.length > 1 && part[0] === '"') return `(?:${regexLiteral(part.slice(1, -1))})`;
    if (part === '(') return '(?:';
    return part === '@' ? '(?:.*)' : /^[$^]$/.test(part) ? regexLiteral(part) : part.replace(/\\./gsu, unescaped);
  });
  try {
    const regex = new RegExp(`^(?:${new RegExp(source, 'su').source})$`, 'su');
    return (word) => regex.test(word);
  } catch {
    throw new PplError('ARGUMENT', `${quoted(pattern)} is not a regular expression. Escape its operators with \\.`);
  }
}
