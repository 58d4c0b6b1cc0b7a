import { standardTokenizer } from './tokenizer.ts';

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

/** Lower-cases letter by letter, as Lucene does. JavaScript has special rules for İ and Σ. */
export function lowerCase(text: string): string {
  return (/[İΣ]/.test(text) ? text.replaceAll('İ', 'i').replaceAll('Σ', 'σ') : text).toLowerCase();
}

export const STANDARD: Analyzer = {
  normalize: lowerCase,
  tokens(text) {
    const tokens: Token[] = [];
    // Lower-casing keeps every offset, so it is done once for the whole text.
    const lower = lowerCase(text);
    standardTokenizer(text, (from, to) =>
      tokens.push({ word: lower.slice(from, to), position: tokens.length, from, to }),
    );
    return tokens;
  },
};

export const KEYWORD: Analyzer = {
  normalize: (text) => text,
  tokens: (text) => [{ word: text, position: 0, from: 0, to: text.length }],
};
