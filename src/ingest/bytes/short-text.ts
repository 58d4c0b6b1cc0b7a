// A direct-mapped cache of short strings. A call to TextDecoder costs far more than a short text's bytes, and keys and
// tags come again and again.
import { utf8 } from './ascii.ts';

const MAX_SHORT_LENGTH = 40;
const recent = new Array<string>(4096).fill('');

function equalsBytes(text: string, bytes: Uint8Array, start: number, end: number): boolean {
  if (text.length !== end - start) return false;
  for (let at = start; at < end; at++) if (text.charCodeAt(at - start) !== bytes[at]) return false;
  return true;
}

/** Decodes a range of UTF-8 bytes, and throws if they are not valid. */
export function textOf(bytes: Uint8Array, start: number, end: number): string {
  if (end - start > MAX_SHORT_LENGTH) return utf8.decode(bytes.subarray(start, end));
  let [hash, bits] = [0, 0];
  for (let at = start; at < end; at++) {
    hash = (Math.imul(hash, 31) + bytes[at]) | 0;
    bits |= bytes[at];
  }
  if (bits > 0x7f) return utf8.decode(bytes.subarray(start, end));
  const slot = (hash ^ (hash >>> 12)) & (recent.length - 1);
  if (!equalsBytes(recent[slot], bytes, start, end)) {
    recent[slot] = Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, end));
  }
  return recent[slot];
}
