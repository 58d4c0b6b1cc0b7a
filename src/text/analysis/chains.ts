// Builds analyzers from a tokenizer and a chain of filters.
import { stemmer } from 'stemmer';
import type { Analysis, FilterName, TokenizerName } from '../../values/indexing.ts';
import { type Analyzer, KEYWORD, lowerCase, STANDARD, type Token } from './analyzer.ts';
import { foldToAscii } from './ascii-folding.ts';
import { patternTokenizer, standardTokenizer, type Tokenizer } from './tokenizer.ts';

const STOP_WORDS = new Set(
  `a an and are as at be but by for if in into is it no not of on or such that the their then there these they this to
  was will with`.split(/\s+/),
);

const TOKENIZERS: Readonly<Record<TokenizerName, Tokenizer>> = {
  standard: standardTokenizer,
  keyword: (text, visit) => visit(0, text.length),
  letter: patternTokenizer(/\p{L}+/gu),
  whitespace: patternTokenizer(/[\S\u00a0\u2007\u202f]+/g),
  pattern: patternTokenizer(/\w+/g),
};

/** Upper-cases letter by letter, as Lucene does, so `ß` stays. */
const upperCase = (text: string): string =>
  text.replace(/\p{Ll}/gu, (letter) => (letter.toUpperCase().length === letter.length ? letter.toUpperCase() : letter));

/** The filters that also apply to a wildcard or a fuzzy word. */
const NORMALIZING = {
  lowercase: lowerCase,
  uppercase: upperCase,
  asciifolding: foldToAscii,
  trim: (word: string) => word.trim(),
};

/** A filter gives undefined to drop a word. */
const FILTERS: Readonly<Record<FilterName, (word: string) => string | undefined>> = {
  ...NORMALIZING,
  possessive: (word) => word.replace(/['’]s$/, ''),
  stop: (word) => (STOP_WORDS.has(word) ? undefined : word),
  // The library lower-cases, which Lucene's stemmer does not.
  porter_stem: (word) => (word === word.toLowerCase() ? stemmer(word) : word),
};

const isNormalizing = (name: FilterName): name is keyof typeof NORMALIZING => name in NORMALIZING;

function chained({ tokenizer, filters }: Analysis): Analyzer {
  const normalizing = filters.filter(isNormalizing);
  return {
    normalize: (text) => normalizing.reduce((word, name) => NORMALIZING[name](word), text),
    tokens(text) {
      const tokens: Token[] = [];
      let position = 0;
      TOKENIZERS[tokenizer](text, (from, to) => {
        let word: string | undefined = text.slice(from, to);
        for (let i = 0; i < filters.length && word !== undefined; i++) word = FILTERS[filters[i]](word);
        if (word !== undefined) tokens.push({ word, position, from, to });
        position++;
      });
      return tokens;
    },
  };
}

/** Equal chains share one analyzer, so that analyzers can be compared by identity. */
const analyzers = new Map([
  ['standard,lowercase', STANDARD],
  ['keyword', KEYWORD],
]);

export function analyzerOf(analysis: Analysis): Analyzer {
  const key = [analysis.tokenizer, ...analysis.filters].join();
  const analyzer = analyzers.get(key) ?? chained(analysis);
  analyzers.set(key, analyzer);
  return analyzer;
}

/** The analyzers that OpenSearch has built in and the playground lacks. */
export const OTHER_ANALYZERS: readonly string[] =
  `arabic armenian basque bengali brazilian bulgarian catalan chinese cjk classic czech danish dutch estonian
  fingerprint finnish french galician german greek hindi hungarian indonesian irish italian latvian lithuanian
  norwegian persian portuguese romanian russian snowball sorani spanish swedish thai turkish`.split(/\s+/);
