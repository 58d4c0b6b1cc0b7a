// An unclosed string or comment runs to the end, which keeps the scan linear.
const SKIPPED_OR_BRACKET = /(["'`])(?:(?!\1)[^\\]|\\.)*\1?|\/\/[^\n]*|\/\*.*?(?:\*\/|$)|([([])|([)\]])/gs;

/** The brackets outside strings, names and comments. For text that the parser has refused or must not see. */
export function* brackets(text: string): Iterable<{ index: number; opens: boolean }> {
  for (const { 2: open, 3: close, index } of text.matchAll(SKIPPED_OR_BRACKET)) {
    if (open || close) yield { index, opens: Boolean(open) };
  }
}
