import type { PplError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import type { RegexOrigin } from './api.ts';
import type { CharSet } from './char-set.ts';
import { invalid, pastLimit, untranslatable } from './errors.ts';
import type { Flags } from './flags.ts';

/** The most character ranges that one pattern may have. One `\p{L}` is about 700. */
const MAX_RANGES = 300_000;

const BLANK = /[ \t-\r]/;
const LINE_END = /[\n\r\x85\u2028\u2029]/;

/** Reads a pattern by code point. The end of the pattern reads as `''`. */
export class RegexScanner {
  flags: Flags = {};
  /** The pattern as errors quote it. */
  readonly pattern: string;
  readonly #chars: string[] = [];
  #offsets: number[] = [];
  #index = 0;
  #depth = 0;
  #ranges = 0;

  /** Rewrites `\Q…\E` as escapes first, since a quotation may stand anywhere, even in a class or a comment. */
  constructor(pattern: string, origin?: RegexOrigin) {
    this.pattern = origin?.text ?? pattern;
    for (const { 0: piece, 1: quotation, index } of pattern.matchAll(/\\Q(.*?)(?:\\E|$)|\\?./gsu)) {
      if (quotation === undefined) this.#append(piece, index);
      else this.#appendQuotation(quotation, index + 2);
    }
    if (origin) this.#offsets = this.#offsets.map(origin.offsetOf);
  }

  #append(text: string, offset: number): void {
    for (const char of text) {
      this.#chars.push(char);
      this.#offsets.push(offset);
    }
  }

  #appendQuotation(quotation: string, offset: number): void {
    for (const { 0: char, index } of quotation.matchAll(/./gsu)) {
      // A bare digit could lengthen an escape that stands before the quotation.
      if (/\d/.test(char)) this.#append(index === 0 ? `\\x3${char}` : char, offset + index);
      else this.#append(char > '\x7f' || /[a-zA-Z]/.test(char) ? char : `\\${char}`, offset + index);
    }
  }

  /** The offset in the pattern of the next character. */
  get offset(): number {
    return this.#offsets[this.#index] ?? this.pattern.length;
  }

  /** Looks ahead without passing over the blanks and comments of `(?x)`. */
  peekRaw(ahead = 0): string {
    return this.#chars[this.#index + ahead] ?? '';
  }

  nextRaw(): string {
    return this.#chars[this.#index++] ?? '';
  }

  peek(): string {
    if (this.flags.comments) this.#skipComments();
    return this.peekRaw();
  }

  next(): string {
    this.peek();
    return this.nextRaw();
  }

  /** Consumes `char` if it comes next. */
  take(char: string): boolean {
    const found = this.peek() === char;
    if (found) this.#index++;
    return found;
  }

  takeWhile(allowed: RegExp, maxLength = Infinity): string {
    let taken = '';
    while (taken.length < maxLength && allowed.test(this.peek())) taken += this.nextRaw();
    return taken;
  }

  /** Runs `read`, and goes back to here if it finds nothing. */
  attempt<T>(read: () => T | undefined): T | undefined {
    const start = this.#index;
    const result = read();
    if (result === undefined) this.#index = start;
    return result;
  }

  /** Runs `read` one level deeper. Bounding the depth here keeps every later walk of the tree within the stack. */
  nested<T>(read: () => T): T {
    if (++this.#depth > LIMITS.queryDepth) throw pastLimit(this.pattern, `nests more than ${LIMITS.queryDepth} deep`);
    const result = read();
    this.#depth--;
    return result;
  }

  /** Counts `set` against the memory that one pattern may take. */
  counted(set: CharSet): CharSet {
    this.countRanges(set.length);
    return set;
  }

  countRanges(count: number): void {
    this.#ranges += count;
    if (this.#ranges > MAX_RANGES) throw pastLimit(this.pattern, 'has too many character classes or word boundaries');
  }

  invalid(cause: string, at = this.offset): PplError {
    return invalid(this.pattern, at, cause);
  }

  untranslatable(feature: string, at: number): PplError {
    return untranslatable(this.pattern, at, feature);
  }

  #skipComments(): void {
    let inComment = false;
    for (let char = this.peekRaw(); char !== ''; char = this.peekRaw()) {
      if (char === '#') inComment = true;
      else if (this.flags.unixLines ? char === '\n' : LINE_END.test(char)) inComment = false;
      if (!inComment && !BLANK.test(char)) return;
      this.#index++;
    }
  }
}
