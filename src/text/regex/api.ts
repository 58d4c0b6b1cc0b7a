import type { RequiredLiterals } from '../required-literals.ts';

/** A compiled `java.util.regex.Pattern`. It keeps no state between calls. */
export interface JavaRegex {
  readonly groupCount: number;
  /** Named groups in pattern order, with their Java group numbers. */
  readonly groupNames: ReadonlyMap<string, number>;
  /** The literals that a text must contain to have a match. */
  readonly requiredLiterals: RequiredLiterals;
  /** Whether the text has a match anywhere, as Java's `Matcher.find()` tells. */
  test(text: string): boolean;
  /** Matches the whole text, as Java's `Matcher.matches()` does. */
  matchWhole(text: string): JavaMatch | null;
  /** Finds the first match, as Java's `Matcher.find()` does. */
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
  /** Maps an offset in the pattern to the offset in `text` that it came from. */
  offsetOf(offset: number): number;
}

/** One match of a regex. A group that took no part in it is `undefined`, and its offsets are -1. */
export interface JavaMatch {
  group(n: number): string | undefined;
  start(n: number): number;
  end(n: number): number;
}
