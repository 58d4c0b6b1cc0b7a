// OpenSearch's standard tokenizer splits at Unicode word boundaries (UAX #29). A regex does the same, and is many
// times faster than Intl.Segmenter, which also cuts Thai and Chinese by a dictionary where OpenSearch does not.

/** Accents and invisible characters, which belong to whatever stands before them. */
const MARK = String.raw`[\p{Gr_Ext}\p{Mc}\p{EMod}[\p{Cf}--\u200B]]`;
const ALONE = String.raw`[[\p{sc=Han}\p{sc=Hira}]--[\u3005\u303B]]`;
const KATAKANA = String.raw`[\p{sc=Kana}\u3031-\u3035\u309B\u309C\u30A0\u30FC\uFF70]`;
/** Scripts without spaces between words. A whole run of them is one word. */
const UNSPACED = String.raw`[[\p{L}\p{M}]&&[\p{sc=Thai}\p{sc=Lao}\p{sc=Mymr}\p{sc=Khmr}\p{sc=Tale}\p{sc=Talu}\p{sc=Lana}\p{sc=Tavt}\p{sc=Ahom}]]`;
const LETTER = String.raw`[[\p{Alpha}\u02C2-\u02D7\u02DE-\u02E4\u02EC-\u02FF\u055B\u055C\u055E\u05F3]--\p{Ideo}--${ALONE}--${KATAKANA}--${UNSPACED}--${MARK}]`;
const HEBREW = String.raw`[\p{sc=Hebr}&&\p{Lo}]`;
const DIGIT = String.raw`[\p{Nd}\u066B]`;
const CONNECTOR = String.raw`[\p{Pc}\u202F]`;

const IN_EITHER = String.raw`.'\u2018\u2019\u2024\uFE52\uFF07\uFF0E`;
const IN_WORD = String.raw`[${IN_EITHER}:\u00B7\u0387\u05F4\u2027\uFE13\uFE55\uFF1A]`;
const IN_NUMBER = String.raw`[${IN_EITHER},;\u037E\u0589\u060C\u060D\u066C\u07F8\u2044\uFE10\uFE14\uFE50\uFE54\uFF0C\uFF1B]`;

const runOf = (kind: string): string => `${kind}[${kind}${MARK}]*`;
const between = (kind: string, sign: string): string => `(?=${sign})(?<=${kind}${MARK}*).${MARK}*(?=${kind})`;

const JOINER = [
  between(LETTER, IN_WORD),
  between(DIGIT, IN_NUMBER),
  between(HEBREW, '"'),
  `(?=')(?<=${HEBREW}${MARK}*).${MARK}*`,
].join('|');
const PART = `(?:${runOf(`[${LETTER}${DIGIT}]`)}(?:${JOINER})?)+|${runOf(KATAKANA)}`;
const WORD = `(?:${PART}|(?=${CONNECTOR}))(?:${runOf(CONNECTOR)}(?:${PART})?)*`;

/** Stars, chessmen, cards and the like are pictographs in Lucene's Unicode, but not in the newest. */
const SYMBOL = String.raw`\u2605\u2607-\u2612\u2614-\u2685\u2690-\u2705\u2708-\u2712\u2763-\u2767\u{1F000}-\u{1F0FF}`;
const PICTURE = String.raw`[\p{ExtPict}\p{EMod}${SYMBOL}][${MARK}--[\uFE0E\u200D]]*`;
const EMOJI = String.raw`(?:\p{RI}${MARK}*){2}|[#*]\uFE0F?\u20E3|\u200D?${PICTURE}(?:\u200D+(?:${PICTURE})?)*`;

export const UNICODE_WORD: RegExp = new RegExp(`${WORD}|${EMOJI}|${runOf(UNSPACED)}|${ALONE}${MARK}*`, 'gv');

/** A match of `UNICODE_WORD` that is no word, such as `___`. */
export const WORDLESS: RegExp = new RegExp(`^${runOf(CONNECTOR)}$`, 'v');
