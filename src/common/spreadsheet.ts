/** Prefixes an apostrophe to text that a spreadsheet would run as a formula. Some also run the full-width signs. */
export function withoutFormula(text: string): string {
  return /^\s*[=+\-@＝＋－＠]/.test(text) ? `'${text}` : text;
}
