const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80;

/** Gives the length of the UTF-8 sequence that starts with a byte beyond ASCII, or 0 if it is invalid or cut off. */
export function sequenceLength(bytes: Uint8Array, at: number, end: number): number {
  const lead = bytes[at];
  const length = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (length === 0 || at + length > end) return 0;
  const second = bytes[at + 1];
  if (!isContinuation(second)) return 0;
  if (length === 2) return 2;
  // Too long a form, a surrogate, or beyond the last code point.
  if (second < 0xa0 ? lead === 0xe0 : lead === 0xed) return 0;
  if (second < 0x90 ? lead === 0xf0 : lead === 0xf4) return 0;
  return isContinuation(bytes[at + 2]) && isContinuation(bytes[at + length - 1]) ? length : 0;
}

export function isUtf8(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start, length = 1; at < end; at += length) {
    length = bytes[at] < 0x80 ? 1 : sequenceLength(bytes, at, end);
    if (length === 0) return false;
  }
  return true;
}

/** Writes a code point as UTF-8, and returns where it ends. */
export function writeCodePoint(bytes: Uint8Array, at: number, point: number): number {
  const more = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  bytes[at] = more === 0 ? point : (0xff80 >> more) | (point >> (6 * more));
  for (let i = 1; i <= more; i++) bytes[at + i] = 0x80 | ((point >> (6 * (more - i))) & 0x3f);
  return at + more + 1;
}
