/**
 * For a loop over a batch. V8's middle tier would copy it into a caller that runs too seldom to reach the top tier,
 * where it is up to eight times as slow. A bound function is not copied, and is optimised by itself.
 */
export const hotLoop = <Args extends unknown[], Result>(loop: (...args: Args) => Result): ((...args: Args) => Result) =>
  loop.bind(undefined);
