import { type CharRange, type CharSet, complement, LAST_CODE_POINT, onlyMember } from './char-set.ts';
import { UNICODE_WORD } from './named-classes.ts';
import type { Anchor } from './tree.ts';

export const LINE_BREAK = '(?:\\r\\n|[\\n-\\r\\x85\\u2028\\u2029])';

/**
 * An assertion that fails between the halves of a surrogate pair. V8 also tries a match there, where any negative
 * assertion holds.
 */
export const BETWEEN_CHARACTERS = '(?=[\\s\\S]|$)';

const TERMINATOR = '\\n\\r\\x85\\u2028\\u2029';
const NOT_INSIDE_CRLF = '(?!(?<=\\r)\\n)';
/** Matches an accent on a letter or digit, which Java's `\b` counts as part of the word. */
const ATTACHED_MARK = '\\p{Mn}(?<=[\\p{L}\\p{Nd}]\\p{Mn}+)';

/** The JavaScript source of each anchor. The `m` flag is never set, so `^` and `$` are the ends of the text. */
const ANCHORS: Readonly<Record<Anchor, string>> = {
  textStart: '^',
  textEnd: '$',
  lineStart: `(?<=^|[${TERMINATOR}])(?!$)${NOT_INSIDE_CRLF}`,
  lineStartUnix: '(?<=^|\\n)(?!$)',
  lineEnd: `(?=[${TERMINATOR}]|$)${NOT_INSIDE_CRLF}`,
  lineEndUnix: '(?=\\n|$)',
  lastLineEnd: `(?=(?:\\r\\n|[${TERMINATOR}])?$)${NOT_INSIDE_CRLF}`,
  lastLineEndUnix: '(?=\\n?$)',
  boundary: '\\b',
  nonBoundary: '\\B',
  boundaryUnicode: boundaryOf(UNICODE_WORD),
  nonBoundaryUnicode: `(?!${boundaryOf(UNICODE_WORD)})`,
};

function boundaryOf(word: string): string {
  return `(?:(?<=${word})(?!${word})|(?<!${word})(?=${word}))`;
}

/** Translates an anchor. With `heedMarks`, `\b` and `\B` take the slow form that text with combining marks needs. */
export function emitAnchor(anchor: Anchor, heedMarks: boolean): string {
  if (!heedMarks || (anchor !== 'boundary' && anchor !== 'nonBoundary')) return ANCHORS[anchor];
  const boundary = boundaryOf(`\\w|${ATTACHED_MARK}`);
  return anchor === 'boundary' ? boundary : `(?!${boundary})`;
}

export function emitSet(set: CharSet): string {
  const only = onlyMember(set);
  if (only !== undefined) return emitChar(only, /[$()*+.?[\\\]^{|}]/);
  if (set.length === 0) return '[^\\s\\S]';
  if (set.at(-1)?.[1] !== LAST_CODE_POINT) return `[${set.map(emitRange).join('')}]`;
  const excluded = complement(set);
  return excluded.length === 0 ? '[\\s\\S]' : `[^${excluded.map(emitRange).join('')}]`;
}

function emitRange([first, last]: CharRange): string {
  const special = /[-[\\\]^]/;
  return first === last ? emitChar(first, special) : `${emitChar(first, special)}-${emitChar(last, special)}`;
}

function emitChar(code: number, special: RegExp): string {
  if (code < 0x20 || code > 0x7e) return `\\u{${code.toString(16)}}`;
  const char = String.fromCharCode(code);
  return special.test(char) ? `\\${char}` : char;
}
