/** A test for the dataset or field names that fit a pattern, in which `*` stands for any text. */
export function namePattern(pattern: string): (name: string) => boolean {
  const [first, ...middle] = pattern.split('*');
  const last = middle.pop();
  if (last === undefined) return (name) => name === pattern;
  return (name) => {
    let position = first.length;
    for (const part of middle) {
      const found = name.indexOf(part, position);
      if (found < 0) return false;
      position = found + part.length;
    }
    return name.startsWith(first) && name.endsWith(last) && position <= name.length - last.length;
  };
}

/** What each `*` of a name pattern stands for in a name that it matches. The first takes as much as it can. */
export function wildcardParts(pattern: string, name: string): string[] {
  const [first, ...rest] = pattern.split('*');
  // Matches each literal segment as late as possible, working from the end. A regex would backtrack.
  const starts: number[] = [];
  for (const segment of rest.toReversed()) {
    starts.unshift(name.lastIndexOf(segment, (starts[0] ?? name.length) - segment.length));
  }
  return starts.map((start, i) => name.slice(i === 0 ? first.length : starts[i - 1] + rest[i - 1].length, start));
}
