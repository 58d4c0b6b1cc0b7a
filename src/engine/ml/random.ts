/** A generator of random numbers strictly between 0 and 1. */
export type Random = () => number;

/** Creates a Mulberry32 generator. Every model starts from the same seed, so a query always gives the same result. */
export function seededRandom(seed = 2016): Random {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return (((bits ^ (bits >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
}
