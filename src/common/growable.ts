type Growable = Uint8Array | Int32Array | Float64Array;

/** A copy that is longer. */
export function resized<T extends Growable>(array: T, length: number): T {
  const larger = new (array.constructor as new (length: number) => T)(length);
  larger.set(array);
  return larger;
}

/** `array` itself if it has room for `length` items, and otherwise a larger copy. */
export function ensureCapacity<T extends Growable>(array: T, length: number): T {
  return length <= array.length ? array : resized(array, Math.max(length, array.length * 2));
}
