// An unclosed string or comment runs to the end, which keeps the scan linear.
const LANDMARK = /(["'`])(?:(?!\1)[^\\]|\\.)*(\1)?|\/\/[^\n]*|\/\*.*?(?:(\*\/)|$)|[()[\]|]/gs;

interface Landmark {
  readonly index: number;
  readonly text: string;
  /** Whether it is an unterminated string, name or comment, which text typed right after it would still belong to. */
  readonly isOpen: boolean;
}

/**
 * Scans for strings, backticked names, comments, brackets and pipes, in text that the parser has refused or must not
 * see.
 */
export function* landmarks(text: string): Iterable<Landmark> {
  for (const { 0: found, 2: quote, 3: commentEnd, index } of text.matchAll(LANDMARK)) {
    yield { index, text: found, isOpen: /^["'`/]/.test(found) && !quote && !commentEnd };
  }
}

/** The brackets outside strings, names and comments. */
export function* brackets(text: string): Iterable<{ index: number; opens: boolean }> {
  for (const { index, text: found } of landmarks(text)) {
    if ('()[]'.includes(found)) yield { index, opens: '(['.includes(found) };
  }
}
