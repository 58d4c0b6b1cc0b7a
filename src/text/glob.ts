// `like` patterns, search wildcards and name patterns: text with "any one character" and "any run of characters".
import { regexLiteral } from '../common/regex-literal.ts';

import type { RequiredLiterals } from './required-literals.ts';

export interface GlobSyntax {
  readonly anyRun: string;
  readonly anyOne?: string;
  /** Whether a backslash makes a wildcard or a backslash literal. */
  readonly escapes?: boolean;
  /** Whether to ignore the case of the letters A to Z. Other letters keep theirs, as on a cluster. */
  readonly ignoreCase?: boolean;
}

/** Splits a pattern at its "any run" wildcards, and returns the regex source of each segment. */
function segmentsOf(pattern: string, { anyRun, anyOne, escapes, ignoreCase }: GlobSyntax): string[] {
  const segments = [''];
  const chars = [...pattern];
  for (let i = 0; i < chars.length; i++) {
    const escaped =
      escapes && chars[i] === '\\' && i + 1 < chars.length && [anyRun, anyOne, '\\'].includes(chars[i + 1]);
    const char = escaped ? chars[++i] : chars[i];
    if (char === anyRun && !escaped) segments.push('');
    else if (char === anyOne && !escaped) segments[segments.length - 1] += '.';
    else {
      const folds = ignoreCase && /[a-z]/i.test(char);
      segments[segments.length - 1] += folds ? `[${char.toLowerCase()}${char.toUpperCase()}]` : regexLiteral(char);
    }
  }
  return segments;
}

/** Compiles a glob to a predicate. It finds the segments one after another, so no pattern can make it backtrack. */
export function globMatcher(pattern: string, syntax: GlobSyntax): (text: string) => boolean {
  const [part] = globLiterals(pattern, syntax).literals;
  // Half of a surrogate pair must not match a whole one.
  const isPlain = !syntax.ignoreCase && !/[\ud800-\udfff]/.test(part);
  if (isPlain && pattern === syntax.anyRun + part + syntax.anyRun) return (text) => text.includes(part);
  const segments = segmentsOf(pattern, syntax);
  const last = segments.length - 1;
  const steps = segments.flatMap((source, index) => {
    if (source === '' && last > 0) return [];
    return new RegExp(index === last ? `${source}$` : source, index === 0 ? 'suy' : 'sug');
  });
  return (text) => {
    let position = 0;
    for (const step of steps) {
      step.lastIndex = position;
      if (!step.test(text)) return false;
      position = step.lastIndex;
    }
    return true;
  };
}

/** Finds the glob's longest literal, which every match must contain. */
export function globLiterals(pattern: string, { anyRun, anyOne, ignoreCase }: GlobSyntax): RequiredLiterals {
  const literals = [anyRun, anyOne ?? anyRun, '\\'].reduce(
    (parts, mark) => parts.flatMap((part) => part.split(mark)),
    [pattern],
  );
  return { literals: [literals.reduce((a, b) => (b.length > a.length ? b : a))], ignoreCase };
}
