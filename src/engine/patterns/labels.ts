import { numbered } from './tokens.ts';

/**
 * Builds a function that labels a message as a cluster does: with the first pattern of its length that agrees with it
 * in the most words, which need not be the one it was counted under. Numbered placeholders agree with any placeholder.
 */
export function labeller(patterns: readonly string[], isNumbered: boolean): (masked: string) => string {
  const keysOf = (line: string, placeholder: string): string[] =>
    line
      .split(' ')
      .map((word, i, { length }) => `${length} ${i} ${isNumbered && word.startsWith(placeholder) ? '<*' : word}`);
  const candidates = patterns.map((pattern) => keysOf(isNumbered ? numbered(pattern) : pattern, '<token'));
  const firstOfLength = new Map(candidates.map(({ length }, rank) => [length, rank] as const).reverse());
  const ranksByKey = new Map<string, number[]>();
  for (const [rank, keys] of candidates.entries()) {
    for (const key of keys) {
      const ranks = ranksByKey.get(key) ?? [];
      if (ranks.push(rank) === 1) ranksByKey.set(key, ranks);
    }
  }

  return (masked) => {
    const keys = keysOf(masked, '<*');
    // The rarest words come first, so that the long lists of common words are seldom read.
    const lists = keys.map((key) => ranksByKey.get(key) ?? []).sort((a, b) => a.length - b.length);
    let [best, bestAgreed] = [firstOfLength.get(keys.length) ?? 0, 0];
    for (const [index, ranks] of lists.entries()) {
      // A pattern that was in no earlier list agrees in no more words than this.
      const reach = lists.length - index;
      for (const rank of ranks) {
        if (bestAgreed > reach || (bestAgreed === reach && rank >= best)) break;
        const agreed = candidates[rank].reduce((sum, key, i) => sum + Number(key === keys[i]), 0);
        if (agreed > bestAgreed || (agreed === bestAgreed && rank < best)) [best, bestAgreed] = [rank, agreed];
      }
    }
    return patterns[best];
  };
}
