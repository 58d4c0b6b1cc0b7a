// OpenSearch's standard analyzer splits at Unicode word boundaries (UAX #29). A regex does the same for ordinary
// text, and is many times faster than Intl.Segmenter.
const ALONE = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{Emoji_Presentation}]`;
const KATAKANA = String.raw`[\p{sc=Katakana}ー]`;
const WORD_CHARACTER = String.raw`[[\p{L}\p{Nd}\p{Nl}\p{M}_]--${ALONE}--${KATAKANA}]`;
const JOINER = String.raw`(?<=[\p{L}\p{M}])[:.'’·](?=\p{L})|(?<=\p{Nd})[.,;'’](?=\p{Nd})`;
const TOKEN = new RegExp(`${WORD_CHARACTER}+(?:(?:${JOINER})${WORD_CHARACTER}+)*|${KATAKANA}+|${ALONE}`, 'gv');

/** The words of a text, in lower case, as a `text` field indexes them. */
export function analyze(text: string): string[] {
  return (text.toLowerCase().match(TOKEN) ?? []).filter((token) => token[0] !== '_' || /[^_]/.test(token));
}
