// Loops over four bytes at a time. The last word of a stretch overlaps the one before it.

let viewed: Uint8Array | undefined;
let view: DataView = new DataView(new ArrayBuffer(0));

/** Readers pass the same chunk again and again, so the last view is kept. */
export function viewOf(bytes: Uint8Array): DataView {
  if (bytes !== viewed) {
    viewed = bytes;
    view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }
  return view;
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

export function sameBytes(a: DataView, aStart: number, b: DataView, bStart: number, length: number): boolean {
  if (length < 4) {
    for (let i = 0; i < length; i++) if (a.getUint8(aStart + i) !== b.getUint8(bStart + i)) return false;
    return true;
  }
  const last = length - 4;
  for (let i = 0; i < last; i += 4) if (a.getInt32(aStart + i, true) !== b.getInt32(bStart + i, true)) return false;
  return a.getInt32(aStart + last, true) === b.getInt32(bStart + last, true);
}

export function copyBytes(from: DataView, start: number, to: DataView, offset: number, length: number): void {
  if (length < 4) {
    for (let i = 0; i < length; i++) to.setUint8(offset + i, from.getUint8(start + i));
    return;
  }
  const last = length - 4;
  for (let i = 0; i < last; i += 4) to.setInt32(offset + i, from.getInt32(start + i, true), true);
  to.setInt32(offset + last, from.getInt32(start + last, true), true);
}
