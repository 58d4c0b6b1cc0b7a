// A validating JSON scanner. It lists where each token lies (a tape) and makes no values, so a reader pays only for
// those that it wants.
import { ensureCapacity } from '../../../common/growable.ts';

// The kinds of token. Those from `STRING` on are scalars.
export const OBJECT = 0;
export const ARRAY = 1;
export const CLOSE = 2;
export const STRING = 3;
export const ESCAPED_STRING = 4;
export const INTEGER = 5;
export const REAL = 6;
/** `true`, `false` or `null`. */
export const WORD = 7;

// What the grammar allows next. Nothing leads out of `BROKEN`.
const VALUE = 0;
const FIRST_ELEMENT = 1;
const KEY = 2;
const FIRST_KEY = 3;
const COLON = 4;
const COMMA = 5;
const BROKEN = 6;

const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const QUOTED = /"(?:[^"\\]|\\.)*"/y;
const UNQUOTED = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
const DELIMITER = /[\s,:[\]{}"]/y;
const SPACE = /\s/y;

/** Returns where a sticky regex's match at `at` ends, or -1. */
function endOfMatch(regex: RegExp, text: string, at: number): number {
  regex.lastIndex = at;
  return regex.test(text) ? regex.lastIndex : -1;
}

/** Each token takes four numbers: its kind, its start, its end, and the index of the token after its value. */
const WIDTH = 4;
const USUAL_SIZE = WIDTH << 12;

/** The brackets and scalars of a text. In broken text they run up to the first malformed scalar, in any order. */
export class Tape {
  text = '';
  length = 0;
  isValid = false;
  #tokens: Int32Array = new Int32Array(USUAL_SIZE);
  /** The kind of the scalar that was last measured. */
  #kind = STRING;

  kindAt(token: number): number {
    return this.#tokens[WIDTH * token];
  }

  /** Returns the token that follows a whole value. The text must be valid. */
  after(token: number): number {
    return this.#tokens[WIDTH * token + 3];
  }

  /** Returns a value as it is written. */
  sourceAt(token: number): string {
    return this.text.slice(this.#tokens[WIDTH * token + 1], this.#tokens[WIDTH * token + 2]);
  }

  stringAt(token: number): string {
    if (this.kindAt(token) === ESCAPED_STRING) return JSON.parse(this.sourceAt(token));
    return this.text.slice(this.#tokens[WIDTH * token + 1] + 1, this.#tokens[WIDTH * token + 2] - 1);
  }

  isEmptyString(token: number): boolean {
    return this.#tokens[WIDTH * token + 2] - this.#tokens[WIDTH * token + 1] === 2;
  }

  /** If `other` has a string token's value at `offset`, returns where it ends there, and otherwise -1. */
  matchString(token: number, other: string, offset: number): number {
    if (this.kindAt(token) === ESCAPED_STRING) {
      const value = this.stringAt(token);
      return other.startsWith(value, offset) ? offset + value.length : -1;
    }
    const start = this.#tokens[WIDTH * token + 1] + 1;
    const length = this.#tokens[WIDTH * token + 2] - 1 - start;
    if (offset + length > other.length) return -1;
    for (let i = 0; i < length; i++) if (this.text.charCodeAt(start + i) !== other.charCodeAt(offset + i)) return -1;
    return offset + length;
  }

  scan(text: string): this {
    if (this.#tokens.length > USUAL_SIZE && text.length < USUAL_SIZE) this.#tokens = new Int32Array(USUAL_SIZE);
    let tokens = this.#tokens;
    let used = 0;
    let state = VALUE;
    // The innermost open bracket. Until it closes, its last number leads to the one around it.
    let open = -1;
    for (let at = 0; at < text.length; ) {
      const code = text.charCodeAt(at);
      let end = at + 1;
      let kind = -1;
      if (code === 0x22) {
        end = this.#endOfString(text, at);
        if (end >= 0) kind = this.#kind;
        // A quote that nothing closes is skipped.
        else if (endOfMatch(QUOTED, text, at) < 0) end = at + 1;
        if (kind < 0) state = BROKEN;
        else state = state <= FIRST_ELEMENT ? COMMA : state <= FIRST_KEY ? COLON : BROKEN;
      } else if (code === 0x3a) state = state === COLON ? VALUE : BROKEN;
      else if (code === 0x2c) state = state !== COMMA || open < 0 ? BROKEN : tokens[open] === OBJECT ? KEY : VALUE;
      else if (code === 0x7b || code === 0x5b) {
        kind = code === 0x7b ? OBJECT : ARRAY;
        state = state > FIRST_ELEMENT ? BROKEN : kind === OBJECT ? FIRST_KEY : FIRST_ELEMENT;
      } else if (code === 0x7d || code === 0x5d) {
        kind = CLOSE;
        const mayClose = state === COMMA || state === FIRST_KEY || state === FIRST_ELEMENT;
        state = mayClose && open >= 0 && tokens[open] === (code === 0x7d ? OBJECT : ARRAY) ? COMMA : BROKEN;
      } else if (code !== 0x20 && code !== 0x0a && code !== 0x0d && code !== 0x09) {
        end = this.#endOfUnquoted(text, at);
        if (end >= 0) kind = this.#kind;
        else end = endOfMatch(SPACE, text, at);
        state = kind >= 0 && state <= FIRST_ELEMENT ? COMMA : BROKEN;
      }
      if (end < 0) break;
      if (kind >= 0) {
        if (used === tokens.length) tokens = ensureCapacity(tokens, used + WIDTH);
        tokens[used] = kind;
        tokens[used + 1] = at;
        tokens[used + 2] = end;
        tokens[used + 3] = kind < CLOSE ? open : used / WIDTH + 1;
        if (kind < CLOSE) open = used;
        else if (kind === CLOSE && open >= 0) {
          const outer = tokens[open + 3];
          tokens[open + 2] = end;
          tokens[open + 3] = used / WIDTH + 1;
          open = outer;
        }
        used += WIDTH;
      }
      at = end;
    }
    this.#tokens = tokens;
    this.text = text;
    this.length = used / WIDTH;
    this.isValid = state === COMMA && open < 0;
    return this;
  }

  /** Returns where the string that opens at `start` ends, or -1 if it is malformed. */
  #endOfString(text: string, start: number): number {
    this.#kind = STRING;
    for (let at = start + 1; at >= 0 && at < text.length; ) {
      const code = text.charCodeAt(at);
      if (code === 0x22) return at + 1;
      if (code < 0x20) break;
      if (code !== 0x5c) at++;
      else {
        this.#kind = ESCAPED_STRING;
        at = endOfMatch(ESCAPE, text, at);
      }
    }
    return -1;
  }

  /** Returns where the number or word at `start` ends, or -1 if it is malformed. */
  #endOfUnquoted(text: string, start: number): number {
    const end = endOfMatch(UNQUOTED, text, start);
    if (end < 0) return -1;
    this.#kind = text.charCodeAt(start) > 0x39 ? WORD : INTEGER;
    for (let at = start + 1; at < end && this.#kind === INTEGER; at++) {
      const code = text.charCodeAt(at);
      if (code < 0x30 || code > 0x39) this.#kind = REAL;
    }
    const next = end < text.length ? text.charCodeAt(end) : 0x2c;
    return next === 0x2c || next === 0x7d || endOfMatch(DELIMITER, text, end) >= 0 ? end : -1;
  }
}

const shared = new Tape();

/** Scans a text. There is one tape, so the next scan overwrites it. */
export const scanJson = (text: string): Tape => shared.scan(text);
