import { UNICODE_WORD, WORDLESS } from './unicode-words.ts';

const MAX_WORD_LENGTH = 255;

export type Tokenizer = (text: string, visit: (from: number, to: number) => void) => void;

/** Makes a tokenizer whose words are the matches of a global pattern. */
export function patternTokenizer(pattern: RegExp): Tokenizer {
  return (text, visit) => {
    pattern.lastIndex = 0;
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      const end = pattern.lastIndex;
      for (let from = match.index; from < end; from += MAX_WORD_LENGTH)
        visit(from, Math.min(end, from + MAX_WORD_LENGTH));
    }
  };
}

const unicodeWords = patternTokenizer(UNICODE_WORD);

const LETTER_OR_DIGIT = 0b11;
const asciiTable = (...classes: RegExp[]): Uint8Array =>
  Uint8Array.from({ length: 128 }, (_, code) =>
    classes.reduce((bits, members, index) => bits | (Number(members.test(String.fromCharCode(code))) << index), 0),
  );
const KINDS = asciiTable(/[a-z]/i, /\d/, /_/);
/** For each punctuation mark, the kinds of character that it joins into one word when it stands between two of them. */
const JOINS = asciiTable(/[:.']/, /[.,;']/);
const NOT_ASCII = /[\u0080-\uffff]/;

/** The standard tokenizer's fast path for ASCII text, where a loop is several times faster than the regex. */
function asciiWords(text: string, visit: (from: number, to: number) => void, first = 0, end = text.length): void {
  for (let to = first; to < end; to++) {
    const from = to;
    let last = 0;
    let seen = 0;
    for (; to < end; to++) {
      const code = text.charCodeAt(to);
      const kind = KINDS[code];
      if (kind === 0 && (to + 1 === end || (JOINS[code] & last & KINDS[text.charCodeAt(to + 1)]) === 0)) break;
      last = kind;
      seen |= kind;
    }
    if ((seen & LETTER_OR_DIGIT) === 0) continue;
    for (let start = from; start < to; start += MAX_WORD_LENGTH) visit(start, Math.min(to, start + MAX_WORD_LENGTH));
  }
}

export const standardTokenizer: Tokenizer = (text, visit) => {
  if (!NOT_ASCII.test(text)) return asciiWords(text, visit);
  unicodeWords(text, (from, to) => {
    if (!WORDLESS.test(text.slice(from, to))) visit(from, to);
  });
};

const BREAK = String.raw`[^\w:.,;'\u0080-\uffff]`;

/**
 * Makes a case-insensitive regex that finds the words where the standard tokenizer surely splits them off. A match is
 * certain, but it misses the harder boundaries.
 */
export function plainWords(words: readonly string[]): RegExp | undefined {
  const plain = words.filter((word) => word.length <= MAX_WORD_LENGTH && /^[a-z\d]+$/.test(word));
  if (plain.length === 0) return undefined;
  return new RegExp(`(?:^|${BREAK})(?:${plain.join('|')})[:.,;']?(?:$|${BREAK})`, 'i');
}

export function countWords(text: string): number {
  let count = 0;
  standardTokenizer(text, () => count++);
  return count;
}

/** Counts the words in a range of ASCII text, without slicing it out. */
export function countAsciiWords(text: string, from: number, to: number): number {
  let count = 0;
  asciiWords(text, () => count++, from, to);
  return count;
}
