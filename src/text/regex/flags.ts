export interface Flags {
  readonly ignoreCase?: boolean;
  readonly dotAll?: boolean;
  readonly multiline?: boolean;
  readonly comments?: boolean;
  readonly unixLines?: boolean;
  readonly unicodeCase?: boolean;
  readonly unicodeClasses?: boolean;
  readonly canonicalEquivalence?: boolean;
}

/** The flags that each letter of `(?imsx)` switches. */
export const FLAG_LETTERS: ReadonlyMap<string, readonly (keyof Flags)[]> = new Map([
  ['i', ['ignoreCase']],
  ['s', ['dotAll']],
  ['m', ['multiline']],
  ['x', ['comments']],
  ['d', ['unixLines']],
  ['u', ['unicodeCase']],
  ['U', ['unicodeClasses', 'unicodeCase']],
  ['c', ['canonicalEquivalence']],
]);
