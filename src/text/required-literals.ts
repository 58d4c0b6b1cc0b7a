/** Literals of which every matching text contains at least one, so that a prefilter can rule out the others. */
export interface RequiredLiterals {
  readonly literals: readonly string[];
  readonly ignoreCase?: boolean;
}

/** Escapes text for use in a JavaScript RegExp. */
export const regexLiteral = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
