/** A text that matters holds one of these. */
export interface RequiredLiterals {
  readonly literals: readonly string[];
  readonly ignoreCase?: boolean;
}

export const regexLiteral = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
