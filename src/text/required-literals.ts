/** Literals of which every matching text contains at least one, so that a prefilter can rule out the others. */
export interface RequiredLiterals {
  readonly literals: readonly string[];
  readonly ignoreCase?: boolean;
}
