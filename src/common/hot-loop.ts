/**
 * Wraps a loop over a batch so that V8 does not inline it. The middle tier would copy it into a caller that runs too
 * seldom to reach the top tier, where it is up to eight times as slow. A bound function is optimised by itself.
 */
export const hotLoop = <Args extends unknown[], Result>(loop: (...args: Args) => Result): ((...args: Args) => Result) =>
  loop.bind(undefined);
