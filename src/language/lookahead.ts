import type { InputStream } from '@lezer/lr';

const PLACEHOLDER = /^<<\w+>>/;
const MAX_PLACEHOLDER_LENGTH = 80;

export const isDigit = (char: string): boolean => char >= '0' && char <= '9';
export const isQuote = (char: string): boolean => char === '"' || char === "'";
export const startsWord = (char: string): boolean => /[A-Za-z_@*]/.test(char);
const continuesWord = (char: string): boolean => /[\w*-]/.test(char);

/**
 * Reads ahead of the tokenizer. Offsets count from the token's start, and each `…End` method returns its `start` if
 * nothing matches.
 */
export class Lookahead {
  readonly #input: InputStream;

  constructor(input: InputStream) {
    this.#input = input;
  }

  /** The character at an offset, or `''` at the end of the query. */
  char(offset: number): string {
    const code = this.#input.peek(offset);
    return code < 0 ? '' : String.fromCharCode(code);
  }

  text(from: number, to: number): string {
    let text = '';
    for (let offset = from; offset < to; offset++) text += this.char(offset);
    return text;
  }

  has(offset: number, text: string): boolean {
    return [...text].every((char, index) => this.char(offset + index) === char);
  }

  runEnd(start: number, belongs: (char: string) => boolean): number {
    let end = start;
    while (this.char(end) !== '' && belongs(this.char(end))) end++;
    return end;
  }

  /** The next offset that is neither white space nor a comment. */
  skip(start: number): number {
    let offset = start;
    for (;;) {
      offset = this.runEnd(offset, (char) => /\s/.test(char));
      if (this.has(offset, '//')) offset = this.runEnd(offset, (char) => char !== '\n');
      else if (this.has(offset, '/*')) {
        offset += 2;
        while (this.char(offset) !== '' && !this.has(offset, '*/')) offset++;
        offset += 2;
      } else return offset;
    }
  }

  /** Finds the end of a word. As in OpenSearch, a word may hold `-` and `*`. */
  wordEnd(start: number): number {
    if (!startsWord(this.char(start)) && !isDigit(this.char(start))) return start;
    let end = start + 1;
    while (continuesWord(this.char(end)) && !this.has(end, '-->')) end++;
    return end;
  }

  /** The next word in lower case, and where it ends. */
  nextWord(start: number): { word: string; end: number } {
    const from = this.skip(start);
    const end = this.wordEnd(from);
    return { word: this.text(from, end).toLowerCase(), end };
  }

  quotedEnd(start: number): number {
    const quote = this.char(start);
    for (let end = start + 1; this.char(end) !== ''; end++) {
      if (this.char(end) === '\\' || this.has(end, quote + quote)) end++;
      else if (this.char(end) === quote) return end + 1;
    }
    return start;
  }

  placeholderEnd(start: number): number {
    if (!this.has(start, '<<')) return start;
    return start + (PLACEHOLDER.exec(this.text(start, start + MAX_PLACEHOLDER_LENGTH))?.[0].length ?? 0);
  }

  /**
   * Finds the end of a dotted name, whose parts may be backticked, hold `<<PLACEHOLDERS>>` or end in a JSON path's
   * `{0}`.
   */
  nameEnd(start: number): number {
    let end = this.#partEnd(start);
    while (end > start && this.char(end) === '.' && this.#partEnd(end + 1) > end + 1) end = this.#partEnd(end + 1);
    return end;
  }

  #partEnd(start: number): number {
    let end = this.char(start) === '`' ? this.quotedEnd(start) : this.wordEnd(start);
    while (this.placeholderEnd(end) > end) end = this.wordEnd(this.placeholderEnd(end));
    const indexEnd = this.runEnd(end + 1, isDigit);
    return end > start && this.char(end) === '{' && this.char(indexEnd) === '}' ? indexEnd + 1 : end;
  }

  /** Finds the end of an index name or pattern, which may be hidden (`.kibana`) or on another cluster (`east:logs`). */
  datasetEnd(start: number): number {
    const nameStart = this.char(start) === '.' ? start + 1 : start;
    const end = this.nameEnd(nameStart);
    if (end === nameStart) return start;
    return this.char(end) === ':' ? Math.max(end, this.datasetEnd(end + 1)) : end;
  }

  /** Finds the end of digits with an optional fraction. */
  decimalEnd(start: number): number {
    const end = this.runEnd(start, isDigit);
    return this.char(end) === '.' && isDigit(this.char(end + 1)) ? this.runEnd(end + 1, isDigit) : end;
  }
}
