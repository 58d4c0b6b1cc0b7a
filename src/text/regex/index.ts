// Java regular expressions, run by translation: a pattern is parsed as Java does, and emitted as a JavaScript RegExp.
import { LIMITS } from '../../common/limits.ts';
import { formatCount } from '../../common/wording.ts';
import type { JavaRegex, RegexOrigin } from './api.ts';
import { pastLimit } from './errors.ts';
import { TranslatedRegex } from './matcher.ts';
import { parse } from './parse.ts';

export type { JavaMatch, JavaRegex } from './api.ts';

const CACHE_SIZE = 128;
const cache = new Map<string, JavaRegex>();

/** Compiles a Java pattern. Errors have no range: the caller knows where the pattern stands in the query. */
export function compileRegex(pattern: string, origin?: RegexOrigin): JavaRegex {
  const key = origin ? `${origin.text}\0${pattern}` : pattern;
  const cached = cache.get(key);
  if (cached) return cached;
  // A pattern may come from the data, which the limit on queries does not cover.
  if (pattern.length > LIMITS.queryLength) {
    throw pastLimit(origin?.text ?? pattern, `is longer than ${formatCount(LIMITS.queryLength)} characters`);
  }
  const regex = new TranslatedRegex(parse(pattern, origin));
  if (cache.size === CACHE_SIZE) {
    const [oldest] = cache.keys();
    cache.delete(oldest);
  }
  cache.set(key, regex);
  return regex;
}

/** Java pattern source that matches `text` literally, also inside a class and under `(?x)`. */
export function escapeRegex(text: string): string {
  return text.replace(/[\\^$.|?*+()[\]{}&# \t-\r-]/g, '\\$&');
}
