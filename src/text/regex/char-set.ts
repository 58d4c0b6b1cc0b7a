/**
 * A set of code points, as sorted inclusive ranges that neither touch nor overlap.
 *
 * Unions and intersections are worked out here rather than left to the `v` flag, under which Node 20 inverts a negated
 * class inside a repeated group: there `/(?:[^a]b)+/v` matches "ab" and not "cb".
 */
export type CharSet = readonly CharRange[];
export type CharRange = readonly [first: number, last: number];

export const LAST_CODE_POINT = 0x10ffff;
export const EVERYTHING: CharSet = [[0, LAST_CODE_POINT]];

export function codeOf(char: string): number {
  return char.codePointAt(0) ?? 0;
}

/** The set that holds these ranges, which may come in any order. */
export function merged(ranges: readonly CharRange[]): CharSet {
  const result: [number, number][] = [];
  for (const [first, last] of ranges.toSorted((a, b) => a[0] - b[0])) {
    const previous = result.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else result.push([first, last]);
  }
  return result;
}

/** Makes a set from single characters and ranges, as in `setOf('a-z', '_')`. */
export function setOf(...items: string[]): CharSet {
  return merged(items.map((item) => [item.charCodeAt(0), item.charCodeAt(item.length - 1)]));
}

export function union(a: CharSet, b: CharSet): CharSet {
  return merged([...a, ...b]);
}

export function complement(set: CharSet): CharSet {
  const gaps: CharRange[] = [];
  let next = 0;
  for (const [first, last] of set) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  if (next <= LAST_CODE_POINT) gaps.push([next, LAST_CODE_POINT]);
  return gaps;
}

export function intersection(a: CharSet, b: CharSet): CharSet {
  return complement(union(complement(a), complement(b)));
}

/** The set's member, if it has exactly one. */
export function onlyMember(set: CharSet): number | undefined {
  return set.length === 1 && set[0][0] === set[0][1] ? set[0][0] : undefined;
}
