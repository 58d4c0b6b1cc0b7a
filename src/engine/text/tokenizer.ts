// OpenSearch's standard tokenizer splits at Unicode word boundaries (UAX #29). A regex does the same for ordinary
// text, and is many times faster than Intl.Segmenter.
const EMOJI = String.raw`(?:\p{RI}{2}|\p{ExtPict}[\uFE0F\p{EMod}]*(?:\u200D\p{ExtPict}[\uFE0F\p{EMod}]*)*)`;
const ALONE = String.raw`[\p{sc=Han}\p{sc=Hiragana}]`;
const KATAKANA = String.raw`[\p{sc=Katakana}ー]`;
const WORD_CHARACTER = String.raw`[[\p{L}\p{Nd}\p{Nl}\p{M}_]--${ALONE}--${KATAKANA}]`;
const JOINER = String.raw`(?<=[\p{L}\p{M}])[:.'’·](?=\p{L})|(?<=\p{Nd})[.,;'’](?=\p{Nd})`;
const WORD = `${WORD_CHARACTER}+(?:(?:${JOINER})${WORD_CHARACTER}+)*`;
const TOKEN = new RegExp(`${EMOJI}|${WORD}|${KATAKANA}+|${ALONE}`, 'gv');

/** The same rules for text that is all ASCII, where they run several times faster. */
const ASCII_TOKEN = /\w+(?:(?:(?<=[a-z])[:.'](?=[a-z])|(?<=\d)[.,;'](?=\d))\w+)*/gi;
const NOT_ASCII = /[\u0080-\uffff]/;
const LONGEST_WORD = 255;

export type Tokenizer = (text: string, visit: (from: number, to: number) => void) => void;

/** Each match of a global pattern is a word. */
export function wordsLike(pattern: RegExp): Tokenizer {
  return (text, visit) => {
    pattern.lastIndex = 0;
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      const end = pattern.lastIndex;
      for (let from = match.index; from < end; from += LONGEST_WORD) visit(from, Math.min(end, from + LONGEST_WORD));
    }
  };
}

const [asciiWords, unicodeWords] = [ASCII_TOKEN, TOKEN].map(wordsLike);

export const standardTokenizer: Tokenizer = (text, visit) =>
  (NOT_ASCII.test(text) ? unicodeWords : asciiWords)(text, (from, to) => {
    if (text[from] !== '_' || /[^_]/.test(text.slice(from, to))) visit(from, to);
  });

/** As many as `standardTokenizer` finds. A score needs this for every row, so plain text is counted in place. */
export function countWords(text: string): number {
  let count = 0;
  if (text.length <= LONGEST_WORD && !/[_\u0080-\uffff]/.test(text)) {
    ASCII_TOKEN.lastIndex = 0;
    while (ASCII_TOKEN.test(text)) count++;
  } else standardTokenizer(text, () => count++);
  return count;
}
