/** Escapes text so that a JavaScript regular expression matches it literally. */
export function regexLiteral(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}
