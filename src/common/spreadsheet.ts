/** A leading apostrophe stops a spreadsheet from running the text as a formula. Some read the wide signs as these. */
export function withoutFormula(text: string): string {
  return /^\s*[=+\-@＝＋－＠]/.test(text) ? `'${text}` : text;
}
