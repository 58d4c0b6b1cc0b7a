import { type CharSet, codeOf, LAST_CODE_POINT } from './char-set.ts';
import { readNamedClass } from './properties.ts';
import type { RegexScanner } from './scanner.ts';

const CONTROLS: Readonly<Record<string, number>> = { a: 7, t: 9, n: 10, f: 12, r: 13, e: 27 };
const HEX_DIGIT = /[0-9a-fA-F]/;

/** Reads an escape that means the same inside and outside a class: a code point or a set. `letter` is already read. */
export function readEscape(scanner: RegexScanner, letter: string, at: number): number | CharSet {
  if (letter === '') throw scanner.invalid('it ends in a backslash. Write "\\\\" to match one', at);
  if (!/[a-zA-Z0-9]/.test(letter)) return codeOf(letter);
  if (letter === '0') return readOctal(scanner, at);
  if (letter === 'x') return readHex(scanner, at);
  if (letter === 'u') return readUtf16(scanner, at);
  if (letter === 'c') return readControl(scanner, at);
  if (letter === 'N' && scanner.take('{')) {
    throw scanner.untranslatable('a character given by name. Write its number, as in "\\x{263A}"', at);
  }
  const meaning = CONTROLS[letter] ?? readNamedClass(scanner, letter, at);
  if (meaning === undefined) throw scanner.invalid(`"\\${letter}" is not an escape that Java allows here`, at);
  return meaning;
}

function readOctal(scanner: RegexScanner, at: number): number {
  const digits = scanner.takeWhile(/[0-7]/, scanner.peek() <= '3' ? 3 : 2);
  if (digits === '') throw scanner.invalid('"\\0" needs octal digits after it', at);
  return Number.parseInt(digits, 8);
}

function readHex(scanner: RegexScanner, at: number): number {
  const braced = scanner.take('{');
  const digits = scanner.takeWhile(HEX_DIGIT, braced ? Infinity : 2);
  const complete = braced ? digits !== '' && scanner.take('}') : digits.length === 2;
  if (!complete) throw scanner.invalid('"\\x" needs two hexadecimal digits, or any number of them in braces', at);
  const code = Number.parseInt(digits, 16);
  if (code > LAST_CODE_POINT) throw scanner.invalid('the last code point is \\x{10FFFF}', at);
  return code;
}

/** Reads a `\u` escape. Two of them that form a surrogate pair are one character. */
function readUtf16(scanner: RegexScanner, at: number): number {
  const readUnit = (): number => {
    const digits = scanner.takeWhile(HEX_DIGIT, 4);
    if (digits.length < 4) throw scanner.invalid('"\\u" needs four hexadecimal digits', at);
    return Number.parseInt(digits, 16);
  };
  const first = readUnit();
  const pair = scanner.attempt(() => {
    if (!scanner.take('\\') || !scanner.take('u')) return undefined;
    const code = codeOf(String.fromCharCode(first, readUnit()));
    return code > 0xffff ? code : undefined;
  });
  return pair ?? first;
}

function readControl(scanner: RegexScanner, at: number): number {
  const char = scanner.next();
  if (char === '') throw scanner.invalid('"\\c" needs a character after it', at);
  return codeOf(char) ^ 0x40;
}
