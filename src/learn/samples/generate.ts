// Every sample depends on these helpers, so they are as frozen as the data.

export interface SampleRandom {
  /** A whole number from `low` to `high`, both included. */
  int(low: number, high: number): number;
  chance(percent: number): boolean;
  pick<T>(items: readonly T[]): T;
  /** Draws an integer in a range, with low values far more common, as with popularity and latency. */
  skewed(low: number, high: number): number;
  hex(digits: number): string;
}

/** Lehmer's generator. Its products stay below 2^53, so every JavaScript engine gives the same sequence. */
export function createRandom(seed: number): SampleRandom {
  const modulus = 2147483647;
  let state = seed;
  const next = (): number => {
    state = (state * 48271) % modulus;
    return state / modulus;
  };
  const int = (low: number, high: number): number => low + Math.floor(next() * (high - low + 1));
  return {
    int,
    chance: (percent) => next() * 100 < percent,
    pick: (items) => items[int(0, items.length - 1)],
    // A product of draws, because Math.pow, Math.exp and Math.log may round differently between engines.
    skewed: (low, high) => low + Math.floor(next() * next() * next() * (high - low + 1)),
    hex: (digits) => Array.from({ length: digits }, () => '0123456789abcdef'[int(0, 15)]).join(''),
  };
}

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;

/** Writes rows as NDJSON. A property that is `undefined` is left out, which is how a sample gets a missing field. */
export function toNdjson(rows: readonly object[]): string {
  return `${rows.map((row) => JSON.stringify(row)).join('\n')}\n`;
}
