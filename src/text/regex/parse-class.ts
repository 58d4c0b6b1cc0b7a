import { type CharSet, codeOf, complement, intersection, merged, union } from './char-set.ts';
import { readEscape } from './escapes.ts';
import { matchesOfChar, matchesOfRange } from './letter-case.ts';
import type { RegexScanner } from './scanner.ts';

/** Reads a class, from its `[` to its `]`. A leading `^` negates all of it, nested classes and `&&` included. */
export function readClass(scanner: RegexScanner): CharSet {
  return scanner.nested(() => {
    const at = scanner.offset;
    scanner.nextRaw();
    const negated = scanner.peekRaw() === '^' && scanner.take('^');
    const set = readMembers(scanner, at);
    scanner.take(']');
    return negated ? complement(set) : set;
  });
}

/** Reads up to the closing `]`. A `]` that comes first is a member. */
function readMembers(scanner: RegexScanner, classAt: number): CharSet {
  let members: CharSet[] = [];
  while (scanner.peek() !== ']' || members.length === 0) {
    if (scanner.peek() === '') throw scanner.invalid('this "[" has no closing "]"', classAt);
    if (atIntersection(scanner)) {
      const right = readRightOperand(scanner, classAt);
      members = [members.length === 0 ? right : intersection(merged(members.flat()), right)];
    } else {
      members.push(scanner.peek() === '[' ? readClass(scanner) : readRange(scanner));
    }
  }
  return merged(members.flat());
}

function atIntersection(scanner: RegexScanner): boolean {
  return scanner.attempt(() => (scanner.take('&') && scanner.take('&')) || undefined) ?? false;
}

function readRightOperand(scanner: RegexScanner, classAt: number): CharSet {
  const at = scanner.offset;
  let set: CharSet | undefined;
  while (scanner.peek() === '[') set = union(set ?? [], readClass(scanner));
  if (scanner.peek() !== ']' && scanner.peek() !== '&') {
    const rest = scanner.nested(() => readMembers(scanner, classAt));
    return union(set ?? [], rest);
  }
  const loneAmpersand = scanner.peek() === '&' && scanner.peekRaw(1) !== '&';
  // What Java makes of these depends on the kind of member that came before.
  if (!set || loneAmpersand) throw scanner.untranslatable('an "&&" with no clear right side', at);
  return set;
}

function readRange(scanner: RegexScanner): CharSet {
  const at = scanner.offset;
  const first = readMember(scanner, false);
  if (typeof first !== 'number') return first;
  const isRange = scanner.peek() === '-' && !['[', ']', ''].includes(scanner.peekRaw(1));
  if (!isRange) return matchesOfChar(first, scanner.flags);
  scanner.take('-');
  const last = readMember(scanner, true);
  if (typeof last !== 'number') throw scanner.invalid('a range cannot end in a class. Write "\\-" for a hyphen', at);
  if (last < first) throw scanner.invalid('this range ends before it starts. Write "\\-" for a hyphen', at);
  return scanner.counted(matchesOfRange(first, last, scanner.flags));
}

function readMember(scanner: RegexScanner, endsRange: boolean): number | CharSet {
  const at = scanner.offset;
  const char = scanner.next();
  if (char === '&' && !endsRange && scanner.peekRaw() !== scanner.peek()) {
    throw scanner.untranslatable('an "&" before a blank in a class, which Java drops under "(?x)". Write "\\&"', at);
  }
  if (char !== '\\') return codeOf(char);
  const letter = scanner.nextRaw();
  // At either end of a range, `\v` keeps its older meaning of a vertical tab.
  if (letter === 'v' && (endsRange || scanner.peekRaw() === '-')) return 0x0b;
  return readEscape(scanner, letter, at);
}
