import { PplError } from '../../common/errors.ts';
import { plural, quoted } from '../../common/wording.ts';

import type { RequiredLiterals } from '../required-literals.ts';
import type { JavaMatch, JavaRegex } from './api.ts';
import { analyzeCaptures, type Captures } from './captures.ts';
import { emit } from './emit.ts';
import { NativeRegex } from './native.ts';
import { parseReplacement } from './replacement.ts';
import { requiredText } from './required-text.ts';
import { contains, type Pattern, type RegexNode } from './tree.ts';

const COMBINING_MARK = /\p{Mn}/u;

interface Forms {
  readonly anywhere: NativeRegex;
  readonly whole: NativeRegex;
}

/** A Java regex that runs as a translated JavaScript RegExp. */
export class TranslatedRegex implements JavaRegex {
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, number>;
  readonly requiredLiterals: RequiredLiterals;
  readonly #pattern: Pattern;
  readonly #captures: Captures;
  readonly #slots: readonly number[];
  /** A literal that every match contains. `includes` rules out a text far faster than a RegExp does. */
  readonly #required: string;
  readonly #usual: Forms;
  /** Whether the pattern has `\b` or `\B`, whose native forms are right only for text with no combining marks. */
  readonly #hasBoundary: boolean;
  #forMarks: Forms | undefined;

  constructor(pattern: Pattern) {
    this.#pattern = pattern;
    this.groupCount = pattern.groupCount;
    this.groupNames = pattern.groupNames;
    this.#captures = analyzeCaptures(pattern);
    this.#required = requiredText(pattern.root);
    this.requiredLiterals = { literals: [this.#required] };
    const { source, slots } = emit(pattern, this.#captures);
    this.#slots = slots;
    this.#usual = formsOf(source, pattern);
    this.#hasBoundary = contains(pattern.root, isBoundary);
  }

  test(text: string): boolean {
    return this.#formsFor(text)?.anywhere.test(text) ?? false;
  }

  matchWhole(text: string): JavaMatch | null {
    return this.#first(this.#formsFor(text)?.whole, text);
  }

  find(text: string): JavaMatch | null {
    return this.#first(this.#formsFor(text)?.anywhere, text);
  }

  *findAll(text: string): Iterable<JavaMatch> {
    const native = this.#formsFor(text)?.anywhere;
    if (!native) return;
    for (let from = 0, found = native.exec(text, 0); found; found = native.exec(text, from)) {
      yield new Match(this, native, found, from);
      from = resumeAfter(found);
    }
  }

  replacer(replacement: string, which: 'all' | 'first' | number = 'all'): (text: string) => string {
    const parts = parseReplacement(replacement, this.#pattern).map((part) =>
      typeof part === 'number' ? this.slotOf(part) : part,
    );
    return (text) => {
      const native = this.#formsFor(text)?.anywhere;
      if (!native) return text;
      let result = '';
      let copied = 0;
      let skip = typeof which === 'number' ? which - 1 : 0;
      for (let found = native.exec(text, 0); found; found = native.exec(text, resumeAfter(found))) {
        if (skip-- > 0) continue;
        result += text.slice(copied, found.index);
        for (const part of parts) result += typeof part === 'number' ? (found[part] ?? '') : part;
        copied = found.index + found[0].length;
        if (which !== 'all') break;
      }
      return result + text.slice(copied);
    };
  }

  checkGroup(n: number): void {
    this.slotOf(n);
  }

  /** The JavaScript number of Java's group `n`. */
  slotOf(n: number): number {
    const slot = this.#slots[n];
    if (slot === undefined || this.#captures.unreadable.has(n)) throw this.#cannotRead(n);
    return slot;
  }

  #cannotRead(n: number): PplError {
    const regex = `regular expression ${quoted(this.#pattern.text)}`;
    const reason = this.#captures.unreadable.get(n);
    if (!reason)
      return new PplError('ARGUMENT', `The ${regex} has ${plural(this.groupCount, 'group')}, and no group ${n}.`);
    const name = [...this.groupNames].find(([, number]) => number === n)?.[0];
    const group = name ? quoted(name) : n;
    return new PplError('UNSUPPORTED', `The playground cannot read group ${group} of the ${regex}: ${reason}.`);
  }

  /** Picks the translation that suits `text`, or returns undefined if it cannot match. */
  #formsFor(text: string): Forms | undefined {
    if (!text.includes(this.#required)) return undefined;
    if (!this.#hasBoundary || !COMBINING_MARK.test(text)) return this.#usual;
    this.#forMarks ??= formsOf(emit(this.#pattern, this.#captures, true).source, this.#pattern);
    return this.#forMarks;
  }

  #first(native: NativeRegex | undefined, text: string): JavaMatch | null {
    const found = native?.exec(text, 0);
    return native && found ? new Match(this, native, found, 0) : null;
  }
}

class Match implements JavaMatch {
  readonly #regex: TranslatedRegex;
  readonly #native: NativeRegex;
  readonly #found: RegExpExecArray;
  readonly #searchedFrom: number;
  #offsets: RegExpIndicesArray | undefined;

  constructor(regex: TranslatedRegex, native: NativeRegex, found: RegExpExecArray, searchedFrom: number) {
    this.#regex = regex;
    this.#native = native;
    this.#found = found;
    this.#searchedFrom = searchedFrom;
  }

  group(n: number): string | undefined {
    return this.#found[this.#regex.slotOf(n)];
  }

  start(n: number): number {
    if (n === 0) return this.#found.index;
    this.#offsets ??= this.#native.offsets(this.#found.input, this.#searchedFrom);
    return this.#offsets?.[this.#regex.slotOf(n)]?.[0] ?? -1;
  }

  end(n: number): number {
    return this.start(n) + (this.group(n)?.length ?? 0);
  }
}

function formsOf(source: string, { text }: Pattern): Forms {
  return { anywhere: new NativeRegex(source, text), whole: new NativeRegex(`^(?:${source})$`, text) };
}

function isBoundary(node: RegexNode): boolean {
  return node.kind === 'anchor' && (node.anchor === 'boundary' || node.anchor === 'nonBoundary');
}

/** After an empty match the search moves on by one character, so that it ends. */
function resumeAfter({ 0: matched, index, input }: RegExpExecArray): number {
  if (matched !== '') return index + matched.length;
  return index + ((input.codePointAt(index) ?? 0) > 0xffff ? 2 : 1);
}
