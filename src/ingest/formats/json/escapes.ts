// Logs are full of \" and \n. Undoing those in the bytes spares a string, a JSON.parse and an encoding for each.
import { Byte } from '../../bytes/ascii.ts';

/** Maps the letter after a backslash to the byte that the escape stands for, or to 0. */
const MEANINGS = new Uint8Array(256);
for (const letter of '"\\/bfnrt') MEANINGS[letter.charCodeAt(0)] = JSON.parse(`"\\${letter}"`).charCodeAt(0);

/** Unescapes an ASCII JSON string into a reused buffer. */
export class Unescaper {
  readonly bytes = new Uint8Array(1 << 14);
  length = 0;

  /**
   * Reads from after the opening quote, and returns the position of the closing one. Returns -1 for a string that needs
   * the slow path.
   */
  read(source: Uint8Array, start: number): number {
    const { bytes } = this;
    const end = Math.min(source.length - 1, start + bytes.length);
    for (let at = start, length = 0; at < end; at++) {
      let byte = source[at];
      if (byte === Byte.quote) {
        this.length = length;
        return at;
      }
      if (byte < Byte.space || byte > 0x7f) return -1;
      if (byte === Byte.backslash) byte = MEANINGS[source[++at]];
      if (byte === 0) return -1;
      bytes[length++] = byte;
    }
    return -1;
  }
}
