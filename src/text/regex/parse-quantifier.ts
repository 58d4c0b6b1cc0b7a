import type { RegexScanner } from './scanner.ts';
import type { RegexNode } from './tree.ts';

export const JAVA_INT_MAX = 2 ** 31 - 1;

type RepeatBounds = readonly [min: number, max: number];

/** Wraps `body` in the quantifier that comes next, or returns it as it is if none does. */
export function readQuantifier(scanner: RegexScanner, body: RegexNode): RegexNode {
  if (!/[?*+{]/.test(scanner.peek())) return body;
  const at = scanner.offset;
  const sign = scanner.next();
  const [min, max] = sign === '{' ? readCounts(scanner, at) : [sign === '+' ? 1 : 0, sign === '?' ? 1 : Infinity];
  const mode = scanner.take('?') ? 'lazy' : scanner.take('+') ? 'possessive' : 'greedy';
  return { kind: 'repeat', body, min, max, mode, at };
}

function readCounts(scanner: RegexScanner, at: number): RepeatBounds {
  if (!/\d/.test(scanner.peekRaw())) {
    throw scanner.invalid('this "{" does not begin a count such as "{2,5}". Write "\\{" to match one', at);
  }
  const minDigits = scanner.takeWhile(/\d/);
  const maxDigits = scanner.take(',') ? scanner.takeWhile(/\d/) : minDigits;
  if (!scanner.take('}')) throw scanner.invalid('this count has no closing "}"', at);
  if (Math.max(Number(minDigits), Number(maxDigits)) > JAVA_INT_MAX)
    throw scanner.invalid('this count is too large', at);
  if (maxDigits === '') return [Number(minDigits), Infinity];
  if (Number(maxDigits) < Number(minDigits)) throw scanner.invalid('this count has its larger number first', at);
  return [Number(minDigits), Number(maxDigits)];
}
