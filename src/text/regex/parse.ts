import { quoted } from '../../common/wording.ts';
import type { RegexOrigin } from './api.ts';
import { type CharSet, codeOf, complement, EVERYTHING, setOf } from './char-set.ts';
import { readEscape } from './escapes.ts';
import { FLAG_LETTERS } from './flags.ts';
import { matchesOfChar } from './letter-case.ts';
import { checkLookbehind } from './lookbehind.ts';
import { readClass } from './parse-class.ts';
import { readQuantifier } from './parse-quantifier.ts';
import { RegexScanner } from './scanner.ts';
import type { Anchor, Pattern, RegexNode } from './tree.ts';

const DOT = complement(setOf(...'\n\r\x85\u2028\u2029'));
const UNIX_DOT = complement(setOf('\n'));
/**
 * What a word boundary counts for, in character ranges. Its exact form holds Unicode classes, so it costs as a large
 * class does.
 */
const BOUNDARY_COST = 600;

/** Parses a pattern as `java.util.regex.Pattern` does. */
export function parse(text: string, origin?: RegexOrigin): Pattern {
  return new RegexParser(text, origin).pattern();
}

class RegexParser {
  readonly #scanner: RegexScanner;
  readonly #groupNames = new Map<string, number>();
  #groupCount = 0;

  constructor(text: string, origin?: RegexOrigin) {
    this.#scanner = new RegexScanner(text, origin);
  }

  pattern(): Pattern {
    const root = this.#choice();
    if (this.#scanner.peek() === ')') throw this.#scanner.invalid('this ")" closes no group. Write "\\)" to match one');
    return { text: this.#scanner.pattern, root, groupCount: this.#groupCount, groupNames: this.#groupNames };
  }

  #choice(): RegexNode {
    const items = [this.#sequence()];
    while (this.#scanner.take('|')) items.push(this.#sequence());
    return items.length === 1 ? items[0] : { kind: 'choice', items };
  }

  #sequence(): RegexNode {
    const items: RegexNode[] = [];
    while (!['', '|', ')'].includes(this.#scanner.peek())) {
      const atom = this.#atom();
      if (atom) items.push(readQuantifier(this.#scanner, atom));
    }
    return items.length === 1 ? items[0] : { kind: 'sequence', items };
  }

  /** Reads one atom. Returns undefined for a group such as `(?i)`, which only sets flags. */
  #atom(): RegexNode | undefined {
    const scanner = this.#scanner;
    const { offset: at, flags } = scanner;
    if (scanner.peek() === '[') return { kind: 'set', set: readClass(scanner) };
    // Java lets a count follow nothing, as in `{2}` and `a{2}{3}`, and then repeats the empty text.
    if (scanner.peek() === '{') return { kind: 'sequence', items: [] };
    const char = scanner.next();
    switch (char) {
      case '(':
        return scanner.nested(() => this.#group(at));
      case '\\':
        return this.#escape(at);
      case '.':
        return { kind: 'set', set: flags.dotAll ? EVERYTHING : flags.unixLines ? UNIX_DOT : DOT };
      case '^':
        return flags.multiline ? this.#lineAnchor('lineStart') : anchor('textStart');
      case '$':
        return this.#lineAnchor(flags.multiline ? 'lineEnd' : 'lastLineEnd');
      case '*':
      case '+':
      case '?':
        throw scanner.invalid(`this "${char}" has nothing to repeat. Write "\\${char}" to match one`, at);
      default:
        return this.#characters(codeOf(char));
    }
  }

  #characters(meaning: number | CharSet): RegexNode {
    return { kind: 'set', set: typeof meaning === 'number' ? matchesOfChar(meaning, this.#scanner.flags) : meaning };
  }

  #lineAnchor(name: 'lineStart' | 'lineEnd' | 'lastLineEnd'): RegexNode {
    return anchor(this.#scanner.flags.unixLines ? `${name}Unix` : name);
  }

  #wordAnchor(name: 'boundary' | 'nonBoundary'): RegexNode {
    this.#scanner.countRanges(BOUNDARY_COST);
    return anchor(this.#scanner.flags.unicodeClasses ? `${name}Unicode` : name);
  }

  #escape(at: number): RegexNode {
    const scanner = this.#scanner;
    const letter = scanner.nextRaw();
    if (/[1-9]/.test(letter)) return this.#backreference(this.#groupNumber(Number(letter)), at);
    switch (letter) {
      case 'A':
        return anchor('textStart');
      case 'z':
        return anchor('textEnd');
      case 'Z':
        return this.#lineAnchor('lastLineEnd');
      case 'b':
        if (scanner.peek() === '{' && scanner.peekRaw(1) === 'g') {
          throw scanner.untranslatable('the grapheme boundary "\\b{g}"', at);
        }
        return this.#wordAnchor('boundary');
      case 'B':
        return this.#wordAnchor('nonBoundary');
      case 'R':
        return { kind: 'lineBreak' };
      case 'k':
        return this.#namedBackreference(at);
      case 'G':
        throw scanner.untranslatable('"\\G", the end of the previous match', at);
      case 'X':
        throw scanner.untranslatable('"\\X", a grapheme cluster', at);
      default:
        return this.#characters(readEscape(scanner, letter, at));
    }
  }

  /**
   * Reads the rest of a backreference's number. A further digit belongs to it only while that many groups have opened.
   */
  #groupNumber(number: number): number {
    const digit = this.#scanner.peek();
    const longer = number * 10 + Number(digit);
    if (!/\d/.test(digit) || longer > this.#groupCount) return number;
    this.#scanner.next();
    return this.#groupNumber(longer);
  }

  #namedBackreference(at: number): RegexNode {
    if (!this.#scanner.take('<')) throw this.#scanner.invalid('"\\k" needs a group name, as in "\\k<name>"', at);
    const name = this.#groupName();
    const number = this.#groupNames.get(name);
    if (number === undefined) throw this.#scanner.invalid(`no group before this is named ${quoted(name)}`, at);
    return this.#backreference(number, at);
  }

  #backreference(number: number, at: number): RegexNode {
    return { kind: 'backreference', number, ignoreCase: this.#scanner.flags.ignoreCase ?? false, at };
  }

  #group(at: number): RegexNode | undefined {
    const scanner = this.#scanner;
    const outerFlags = scanner.flags;
    const body = (): RegexNode => {
      const node = this.#choice();
      if (!scanner.take(')')) throw scanner.invalid('this "(" has no closing ")"', at);
      scanner.flags = outerFlags;
      return node;
    };
    if (!scanner.take('?')) return { kind: 'group', number: ++this.#groupCount, body: body() };
    if (/[=!]/.test(scanner.peekRaw())) {
      return { kind: 'look', behind: false, negated: scanner.next() === '!', body: body() };
    }
    if (scanner.peekRaw() === '>' && scanner.take('>')) return { kind: 'atomic', body: body(), at };
    if (scanner.peekRaw() === '<' && scanner.take('<')) {
      if (!/[=!]/.test(scanner.peek())) return { kind: 'group', number: this.#declareGroup(), body: body() };
      const look = { kind: 'look', behind: true, negated: scanner.next() === '!', body: body() } as const;
      checkLookbehind(look.body, scanner, at);
      return look;
    }
    if (scanner.peekRaw() === 'P') throw scanner.invalid('Java writes a named group as "(?<name>…)", with no "P"', at);
    this.#switchFlags(true);
    if (scanner.take('-')) this.#switchFlags(false);
    if (scanner.flags.canonicalEquivalence) throw scanner.untranslatable('the flag "c", canonical equivalence', at);
    if (scanner.take(')')) return undefined;
    if (scanner.take(':')) return { kind: 'group', body: body() };
    throw scanner.invalid('this "(?" begins no kind of group or flag that Java knows', at);
  }

  #switchFlags(on: boolean): void {
    const scanner = this.#scanner;
    while (FLAG_LETTERS.has(scanner.peek())) {
      for (const flag of FLAG_LETTERS.get(scanner.next()) ?? []) scanner.flags = { ...scanner.flags, [flag]: on };
    }
  }

  #declareGroup(): number {
    const at = this.#scanner.offset;
    const name = this.#groupName();
    if (this.#groupNames.has(name)) throw this.#scanner.invalid(`two groups are named ${quoted(name)}`, at);
    this.#groupNames.set(name, ++this.#groupCount);
    return this.#groupCount;
  }

  #groupName(): string {
    const scanner = this.#scanner;
    const at = scanner.offset;
    const name = scanner.takeWhile(/[^>()[\\]/);
    if (!scanner.take('>')) throw scanner.invalid('this group name has no closing ">"', at);
    if (/^[a-zA-Z][a-zA-Z0-9]*$/.test(name)) return name;
    const fault = name.includes('_') ? 'has an underscore' : 'is not allowed';
    const rule = 'A name starts with a letter and holds only letters and digits';
    throw scanner.invalid(`the group name ${quoted(name)} ${fault}. ${rule}`, at);
  }
}

function anchor(name: Anchor): RegexNode {
  return { kind: 'anchor', anchor: name };
}
