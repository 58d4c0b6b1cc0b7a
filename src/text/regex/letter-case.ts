import { type CharRange, type CharSet, codeOf, merged } from './char-set.ts';
import type { Flags } from './flags.ts';
import { membersOf } from './unicode.ts';

interface Letter {
  readonly code: number;
  readonly upper: number;
  /** The lower case of the upper case, which is what Java compares. */
  readonly folded: number;
}

const ASCII_LETTERS = lettersIn([
  [0x41, 0x5a],
  [0x61, 0x7a],
]);
let unicodeLetters: ReadonlyMap<number, Letter> | undefined;

function lettersIn(set: CharSet): ReadonlyMap<number, Letter> {
  const letters = new Map<number, Letter>();
  for (const [first, last] of set) {
    for (let code = first; code <= last; code++) {
      const char = String.fromCodePoint(code);
      // Java maps one character to one, so "ß" does not become "SS".
      const upper = [...char.toUpperCase()].length === 1 ? char.toUpperCase() : char;
      letters.set(code, { code, upper: codeOf(upper), folded: codeOf(upper.toLowerCase()) });
    }
  }
  return letters;
}

function casedLetters(flags: Flags): ReadonlyMap<number, Letter> {
  if (!flags.unicodeCase) return ASCII_LETTERS;
  unicodeLetters ??= lettersIn(membersOf('\\p{Changes_When_Casemapped}'));
  return unicodeLetters;
}

function withLetters(range: CharRange, flags: Flags, belongs: (letter: Letter) => boolean): CharSet {
  const ranges = [range];
  for (const letter of casedLetters(flags).values()) {
    if (belongs(letter)) ranges.push([letter.code, letter.code]);
  }
  return merged(ranges);
}

/** The set that one character of a pattern matches under the flags. */
export function matchesOfChar(code: number, flags: Flags): CharSet {
  const written = flags.ignoreCase ? casedLetters(flags).get(code) : undefined;
  if (!written) return [[code, code]];
  return withLetters([code, code], flags, ({ folded }) => folded === written.folded);
}

/** The set that a range such as `a-f` matches under the flags. */
export function matchesOfRange(first: number, last: number, flags: Flags): CharSet {
  if (!flags.ignoreCase) return [[first, last]];
  const inRange = (code: number): boolean => code >= first && code <= last;
  return withLetters([first, last], flags, ({ upper, folded }) => inRange(upper) || inRange(folded));
}
