// Where Java's BreakIterator ends sentences and words, which is where a cluster cuts fragments.
const CLOSER = String.raw`\p{Pe}\p{Pf}"'`;
const SIGN = String.raw`[^\p{L}\p{N}\s\p{Pe}\p{Pf}!?。！？.．,]`;
/** Matches what must follow a full stop for it to end a sentence, since it may be part of a name or an abbreviation. */
const AFTER_FULL_STOP = [
  String.raw`\s*(?=${SIGN}+\p{L})`,
  String.raw`\s(?=[\p{L}--\p{Ll}])`,
  String.raw`\s{2,}(?=\p{L})`,
  String.raw`(?<=["'])(?=\p{L})`,
].join('|');
const SENTENCE_END = new RegExp(
  String.raw`[!?。！？][!?。！？.．${CLOSER}]*\s*|[।॥]\s*|[.．][${CLOSER}]*(?![${CLOSER}])(?:${AFTER_FULL_STOP})`,
  'gv',
);

const UNSPACED = [String.raw`\p{sc=Han}`, String.raw`[\p{sc=Hira}ー]`, String.raw`[\p{sc=Kana}ー]`];
const LETTER = String.raw`[[\p{L}\p{M}]--[${UNSPACED.join('')}]]`;
const LETTERS = String.raw`${LETTER}+(?:[\p{Pd}\p{Pc}"'.]${LETTER}+)*`;
const NUMBER = String.raw`\p{N}+(?:["',.]\p{N}+)*`;
const WORD = new RegExp(
  [
    String.raw`(?:[\p{Sc}#.](?=\p{N}))?(?:${LETTERS}|${NUMBER})+(?:(?<=\p{N})[%&‰])?`,
    String.raw`[\p{Zs}\t]*\r?\n|[\p{Zs}\t]+`,
    ...UNSPACED.map((script) => `${script}+`),
    '.',
  ].join('|'),
  'gsv',
);

/** The sentence or word boundaries of a text, its two ends included. */
export class Breaks {
  readonly #offsets: number[];

  constructor(text: string, unit: 'sentence' | 'word') {
    const matches = text.matchAll(unit === 'word' ? WORD : SENTENCE_END);
    this.#offsets = [0, ...Array.from(matches, (match) => match.index + match[0].length), text.length];
  }

  before(offset: number): number {
    return this.#offsets[Math.max(0, this.#indexAfter(offset - 1) - 1)];
  }

  after(offset: number): number {
    return this.#offsets[this.#indexAfter(offset)];
  }

  #indexAfter(offset: number): number {
    let [low, high] = [0, this.#offsets.length - 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#offsets[middle] > offset) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
