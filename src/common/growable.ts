type Growable = Uint8Array | Int32Array | Float64Array;

/** `array` itself if it has room for `length` items, and otherwise a larger copy. */
export function withRoom<T extends Growable>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, array.length * 2));
  larger.set(array);
  return larger;
}
