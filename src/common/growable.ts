type Growable = Uint8Array | Int32Array | Float64Array;

/** Copies a typed array into a longer one. */
export function resized<T extends Growable>(array: T, length: number): T {
  const larger = new (array.constructor as new (length: number) => T)(length);
  larger.set(array);
  return larger;
}

/** Returns `array` if it can hold `length` items, and otherwise a larger copy. */
export function ensureCapacity<T extends Growable>(array: T, length: number): T {
  return length <= array.length ? array : resized(array, Math.max(length, array.length * 2));
}
