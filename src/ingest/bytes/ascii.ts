export const Byte = {
  tab: 0x09,
  newline: 0x0a,
  return: 0x0d,
  space: 0x20,
  quote: 0x22,
  star: 0x2a,
  plus: 0x2b,
  comma: 0x2c,
  minus: 0x2d,
  point: 0x2e,
  slash: 0x2f,
  zero: 0x30,
  nine: 0x39,
  colon: 0x3a,
  semicolon: 0x3b,
  N: 0x4e,
  openArray: 0x5b,
  backslash: 0x5c,
  closeArray: 0x5d,
  e: 0x65,
  f: 0x66,
  n: 0x6e,
  t: 0x74,
  u: 0x75,
  openObject: 0x7b,
  closeObject: 0x7d,
} as const;

export const UTF8_MARK = '\xef\xbb\xbf';

/** Thrown when the bytes end inside a value. The reader then waits for more and starts the record again. */
export const NEEDS_MORE = Symbol('needs more bytes');

/** Up to this many digits, dividing them by a power of ten rounds correctly. */
export const EXACT_DIGITS = 15;
export const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

export const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export const isDigit = (byte: number): boolean => byte >= Byte.zero && byte <= Byte.nine;

export const isLineEnd = (byte: number): boolean => byte === Byte.newline || byte === Byte.return;
