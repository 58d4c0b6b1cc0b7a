// Logs are full of \" and \n, and of text in every script. Handling those in the bytes spares a string, a JSON.parse and
// an encoding for each.
import { Byte } from '../../bytes/ascii.ts';
import { sequenceLength, writeCodePoint } from '../../bytes/utf8.ts';

/** Maps the letter after a backslash to the byte that the escape stands for, or to 0. */
const MEANINGS = new Uint8Array(256);
for (const letter of '"\\/bfnrt') MEANINGS[letter.charCodeAt(0)] = JSON.parse(`"\\${letter}"`).charCodeAt(0);

const HEX_DIGITS = Int8Array.from({ length: 256 }, (_, byte) =>
  '0123456789abcdef'.indexOf(String.fromCharCode(byte).toLowerCase()),
);

/** The length of an escaped surrogate pair, which is the most that one step reads. */
const LONGEST_STEP = 12;

/** Reads an escape such as `\u00e9`, or returns a negative number. */
function escapedUnit(source: Uint8Array, at: number): number {
  if (source[at] !== Byte.backslash || source[at + 1] !== Byte.u) return -1;
  let unit = 0;
  for (let i = at + 2; i < at + 6; i++) unit = (unit << 4) | HEX_DIGITS[source[i]];
  return unit;
}

/** Reads the code point of one such escape or of a pair, or returns a negative number. */
function escapedPoint(source: Uint8Array, at: number): number {
  const unit = at + LONGEST_STEP <= source.length ? escapedUnit(source, at) : -1;
  if (unit < 0xd800 || unit > 0xdfff) return unit;
  const second = escapedUnit(source, at + 6);
  return unit < 0xdc00 && second >> 10 === 0xdc00 >> 10 ? 0x10000 + ((unit & 0x3ff) << 10) + (second & 0x3ff) : -1;
}

/** Unescapes a JSON string into a reused buffer, as valid UTF-8. */
export class Unescaper {
  readonly bytes = new Uint8Array(1 << 16);
  length = 0;
  /** How many more bytes than columns the string took, because of multi-byte characters. */
  surplus = 0;

  /**
   * Reads from after the opening quote, and returns the position of the closing one. Returns -1 for a string that needs
   * the slow path.
   */
  read(source: Uint8Array, start: number): number {
    const { bytes } = this;
    const end = Math.min(source.length - 1, start + bytes.length - LONGEST_STEP);
    let surplus = 0;
    for (let at = start, length = 0; at < end; ) {
      const byte = source[at];
      if (byte === Byte.quote) {
        this.length = length;
        this.surplus = surplus;
        return at;
      }
      if (byte < Byte.space) return -1;
      if (byte > 0x7f) {
        const count = sequenceLength(source, at, end);
        if (count === 0) return -1;
        for (let i = 0; i < count; i++) bytes[length++] = source[at++];
        surplus += count > 2 ? 2 : 1;
      } else if (byte !== Byte.backslash) bytes[length++] = source[at++];
      else if (MEANINGS[source[at + 1]] !== 0) {
        bytes[length++] = MEANINGS[source[at + 1]];
        at += 2;
      } else {
        const point = escapedPoint(source, at);
        if (point < 0) return -1;
        length = writeCodePoint(bytes, length, point);
        at += point > 0xffff ? 12 : 6;
      }
    }
    return -1;
  }
}
