import { stemmer } from 'stemmer';
import { patternTokenizer, standardTokenizer, type Tokenizer } from './tokenizer.ts';

export interface Token {
  readonly word: string;
  /** The word's index in the text, counting dropped words too. */
  readonly position: number;
  readonly from: number;
  readonly to: number;
}

/** Turns text into the terms that search matches, as a Lucene analyzer does. */
export interface Analyzer {
  tokens(text: string): Token[];
  /** Normalizes a wildcard or fuzzy term, which is not split into words. */
  normalize(text: string): string;
}

const STOP_WORDS = new Set(
  `a an and are as at be but by for if in into is it no not of on or such that the their then there these they this to
  was will with`.split(/\s+/),
);

/** Lower-cases letter by letter, as Lucene does. JavaScript has special rules for İ and Σ. */
function lowerCase(text: string): string {
  return (/[İΣ]/.test(text) ? text.replaceAll('İ', 'i').replaceAll('Σ', 'σ') : text).toLowerCase();
}

const unchanged = (text: string): string => text;
const unlessStopWord = (word: string): string | undefined => (STOP_WORDS.has(word) ? undefined : word);

function englishStem(word: string): string | undefined {
  const kept = unlessStopWord(word.replace(/['’]s$/, ''));
  return kept && stemmer(kept);
}

function analyzer(
  tokenize: Tokenizer,
  normalize: Analyzer['normalize'],
  filter: (word: string) => string | undefined = unchanged,
): Analyzer {
  return {
    normalize,
    tokens(text) {
      const tokens: Token[] = [];
      let position = 0;
      // Normalizing keeps every offset, so it is done once for the whole text.
      const normal = normalize(text);
      tokenize(text, (from, to) => {
        const word = filter(normal.slice(from, to));
        if (word !== undefined) tokens.push({ word, position, from, to });
        position++;
      });
      return tokens;
    },
  };
}

const letters = patternTokenizer(/\p{L}+/gu);

export const STANDARD: Analyzer = analyzer(standardTokenizer, lowerCase);
export const KEYWORD: Analyzer = analyzer((text, visit) => visit(0, text.length), unchanged);

export const ANALYZERS: ReadonlyMap<string, Analyzer> = new Map([
  ['standard', STANDARD],
  ['default', STANDARD],
  ['keyword', KEYWORD],
  ['simple', analyzer(letters, lowerCase)],
  ['stop', analyzer(letters, lowerCase, unlessStopWord)],
  ['whitespace', analyzer(patternTokenizer(/[\S\u00a0\u2007\u202f]+/g), unchanged)],
  ['pattern', analyzer(patternTokenizer(/\w+/g), lowerCase)],
  ['english', analyzer(standardTokenizer, lowerCase, englishStem)],
]);

/** The analyzers that OpenSearch has built in and the playground lacks. */
export const OTHER_ANALYZERS: readonly string[] =
  `arabic armenian basque bengali brazilian bulgarian catalan chinese cjk classic czech danish dutch estonian
  fingerprint finnish french galician german greek hindi hungarian indonesian irish italian latvian lithuanian
  norwegian persian portuguese romanian russian snowball sorani spanish swedish thai turkish`.split(/\s+/);
