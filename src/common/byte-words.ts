// Hashes, compares and copies bytes a word (four or eight) at a time. The last word of a range overlaps the one before
// it. Eight bytes are read as a double: valid UTF-8 never encodes NaN or -0, so it is compared and copied exactly.

const NO_BYTES = new Uint8Array(0);
let [latest, earlier]: Uint8Array[] = [NO_BYTES, NO_BYTES];
let latestView: DataView = new DataView(NO_BYTES.buffer);
let earlierView = latestView;

/** Returns a DataView of the bytes. Readers go back and forth between a chunk and a buffer, so two views are cached. */
export function viewOf(bytes: Uint8Array): DataView {
  if (bytes !== latest) swapViews(bytes);
  return latestView;
}

function swapViews(bytes: Uint8Array): void {
  const view = bytes === earlier ? earlierView : new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  earlier = latest;
  earlierView = latestView;
  latest = bytes;
  latestView = view;
}

export function hashBytes(bytes: DataView, start: number, length: number): number {
  let hash = length;
  if (length < 4) for (let i = 0; i < length; i++) hash = (hash << 8) | bytes.getUint8(start + i);
  else {
    const last = start + length - 4;
    for (let at = start; at < last; at += 4) {
      hash = Math.imul(hash ^ bytes.getInt32(at, true), 0x21f0aaad);
      hash ^= hash >>> 15;
    }
    hash ^= bytes.getInt32(last, true);
  }
  hash = Math.imul(hash ^ (hash >>> 16), 0x735a2d97);
  return hash ^ (hash >>> 15);
}

/** Whether two byte ranges are equal. One of them must be part of valid UTF-8. */
export function sameBytes(a: DataView, aStart: number, b: DataView, bStart: number, length: number): boolean {
  if (length < 4) {
    for (let i = 0; i < length; i++) if (a.getUint8(aStart + i) !== b.getUint8(bStart + i)) return false;
    return true;
  }
  if (length < 8) {
    const last = length - 4;
    return (
      a.getInt32(aStart, true) === b.getInt32(bStart, true) &&
      a.getInt32(aStart + last, true) === b.getInt32(bStart + last, true)
    );
  }
  const last = length - 8;
  for (let i = 0; i < last; i += 8) if (a.getFloat64(aStart + i, true) !== b.getFloat64(bStart + i, true)) return false;
  return a.getFloat64(aStart + last, true) === b.getFloat64(bStart + last, true);
}

export function copyBytes(from: DataView, start: number, to: DataView, offset: number, length: number): void {
  if (length < 8) {
    for (let i = 0; i < length; i++) to.setUint8(offset + i, from.getUint8(start + i));
    return;
  }
  const last = length - 8;
  for (let i = 0; i < last; i += 8) to.setFloat64(offset + i, from.getFloat64(start + i, true), true);
  to.setFloat64(offset + last, from.getFloat64(start + last, true), true);
}

/** Views 64-bit values as pairs of a low and a high word. */
export const wordsOf = ({ buffer, byteOffset, length }: BigInt64Array | Float64Array): Int32Array =>
  new Int32Array(buffer, byteOffset, 2 * length);
