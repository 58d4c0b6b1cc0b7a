/** Matches `<*>`, or a placeholder that names a kind of value, such as `<*IP*>`. */
const PLACEHOLDER = /<\*[^>]*>/g;

export function numbered(pattern: string): string {
  let count = 0;
  return pattern.replace(PLACEHOLDER, () => `<token${++count}>`);
}

/**
 * Extracts each placeholder's values from the messages. As on a cluster, a value ends at the first occurrence of the
 * text that follows it in the pattern, and a message is abandoned where it departs from the pattern.
 */
export function tokensOf(pattern: string, messages: readonly string[]): Record<string, string[]> {
  const [opening, ...followers] = pattern.split(PLACEHOLDER);
  const tokens: Record<string, string[]> = {};
  for (const message of messages) {
    if (!message.startsWith(opening)) continue;
    let start = opening.length;
    for (const [index, follower] of followers.entries()) {
      const isLast = index === followers.length - 1;
      const end = follower !== '' ? message.indexOf(follower, start) : isLast ? message.length : -1;
      if (end < 0) break;
      const name = `<token${index + 1}>`;
      tokens[name] ??= [];
      tokens[name].push(message.slice(start, end));
      start = end + follower.length;
    }
  }
  return tokens;
}
