import type { RequiredLiterals } from '../required-literals.ts';

/** A compiled `java.util.regex.Pattern`. It keeps no state between calls. */
export interface JavaRegex {
  readonly groupCount: number;
  /** Named groups in pattern order, with their Java group numbers. */
  readonly groupNames: ReadonlyMap<string, number>;
  /** No text without it has a match. */
  readonly requiredLiterals: RequiredLiterals;
  /** `Matcher.find()`. */
  test(text: string): boolean;
  /** `Matcher.matches()`. */
  matchWhole(text: string): JavaMatch | null;
  /** The first `Matcher.find()`. */
  find(text: string): JavaMatch | null;
  findAll(text: string): Iterable<JavaMatch>;
  /** Replaces every match, the first or the nth. The replacement takes `$1`, `${name}`, `\1` and backslash escapes. */
  replacer(replacement: string, which?: 'all' | 'first' | number): (text: string) => string;
  /** Throws now what reading group `n` of a match would throw, so that a binder can refuse before any row is read. */
  checkGroup(n: number): void;
}

/** The text that a user wrote, from which a pattern was made. Errors quote this one. */
export interface RegexOrigin {
  readonly text: string;
  /** Where in it an offset of the pattern comes from. */
  offsetOf(offset: number): number;
}

/** A group that took no part in the match is `undefined`, and its offsets are -1. */
export interface JavaMatch {
  group(n: number): string | undefined;
  start(n: number): number;
  end(n: number): number;
}
