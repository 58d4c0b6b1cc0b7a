import { distance } from 'fastest-levenshtein';

/** Formats `1234567` as `1,234,567`, whatever the machine's locale. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** Formats a count with its noun: `1 row`, `2,000 rows`. */
export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Formats a size: `512 bytes`, `1.5 MB`. */
export function formatBytes(bytes: number): string {
  if (bytes < 1000) return plural(bytes, 'byte');
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} KB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

/** Joins items as `a, b or c`. A long list ends in a count of the rest. */
export function listOf(items: readonly string[], conjunction: 'and' | 'or', max = 12): string {
  const shown = items.length > max ? [...items.slice(0, max - 1), `${items.length - max + 1} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

/** Quotes a user's text for a message, and truncates it if it is long. */
export function quoted(text: string, max = 60): string {
  return `"${text.length > max ? `${text.slice(0, max)}…` : text}"`;
}

/** Wraps a name in backticks, for text in which they mark code. */
export function inCode(name: string): string {
  return `\`${name.replaceAll('`', '')}\``;
}

/** Edit distance in which swapping two neighbours, the commonest typo, counts as one edit. */
function editDistance(typed: string, meant: string): number {
  const edits = distance(typed, meant);
  const sameLetters = edits === 2 && [...typed].sort().join('') === [...meant].sort().join('');
  return sameLetters ? 1 : edits;
}

/** The candidate that `word` is most likely a misspelling of, if any is near enough. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.toLowerCase();
  let best: string | undefined;
  let fewest = Math.min(3, Math.floor(typed.length / 3)) + 1;
  for (const candidate of candidates) {
    const count =
      Math.abs(candidate.length - typed.length) < fewest ? editDistance(typed, candidate.toLowerCase()) : fewest;
    if (count < fewest && candidate !== word) [best, fewest] = [candidate, count];
  }
  return best;
}
