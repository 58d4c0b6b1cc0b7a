// A literal prefilter for text predicates. The trigram index, or else one search of a whole dictionary page, rules out
// most entries far faster than testing each would.

import { PAGE_BITS, PAGE_MASK, type TextDictionary } from '../columnar/dictionary.ts';
import { take } from '../columnar/selection.ts';
import { selectionKernel } from '../columnar/selection-kernel.ts';
import { IRREGULAR_CASE, markCandidates, ROW_WORDS } from '../columnar/trigram-index.ts';
import { hotLoop } from '../common/hot-loop.ts';
import { regexLiteral } from '../common/regex-literal.ts';
import type { RequiredLiterals } from './required-literals.ts';

type Find = (page: string, from: number) => number;

/** V8 finds a longer needle with a table, which is slower than scanning for the first character of a short one. */
const MAX_NEEDLE_LENGTH = 6;
const SAMPLE_LENGTH = 4096;

/** Makes a substring search that scans for the literal's rarest character, as judged by a sample of the text. */
function byRarestCharacter(literal: string, sample: string): Find {
  // In text of two bytes a character, V8 scans for one of the bytes.
  const counts = new Int32Array(256);
  for (let i = 0; i < sample.length; i++) counts[sample.charCodeAt(i) & 0xff]++;
  const countAt = (index: number): number => counts[literal.charCodeAt(index) & 0xff];
  let offset = 0;
  for (let index = 1; index < literal.length - 1; index++) if (countAt(index) < countAt(offset)) offset = index;
  const needle = literal.slice(offset, offset + MAX_NEEDLE_LENGTH);
  return (page, from) => {
    for (let at = page.indexOf(needle, from + offset); at >= 0; at = page.indexOf(needle, at + 1)) {
      if (page.startsWith(literal, at - offset)) return at - offset;
    }
    return -1;
  };
}

const isAscii = (text: string): boolean => !/[^\0-\x7f]/.test(text);

/** Makes the searches that together find every entry that may hold a literal. */
function findersFor({ literals, ignoreCase }: RequiredLiterals, dictionary: TextDictionary): Find[] {
  const [first] = literals;
  if (literals.length === 1 && !(ignoreCase && /[a-z]|[^\0-\x7f]/i.test(first)))
    return [byRarestCharacter(first, dictionary.pages[0].slice(0, SAMPLE_LENGTH))];
  const choices = literals.map(regexLiteral);
  if (!ignoreCase || dictionary.isAscii) return [byRegex(new RegExp(choices.join('|'), ignoreCase ? 'gi' : 'g'))];
  // A regex folds case letter by letter. Where that falls short, every text that could match is a candidate.
  if (literals.some((literal) => IRREGULAR_CASE.test(literal) || /[\ud800-\udfff]/.test(literal)))
    return [byRegex(/./gs)];
  return [new RegExp(choices.join('|'), literals.every(isAscii) ? 'gi' : 'giu'), new RegExp(IRREGULAR_CASE, 'g')].map(
    byRegex,
  );
}

function byRegex(regex: RegExp): Find {
  return (page, from) => {
    regex.lastIndex = from;
    return regex.exec(page)?.index ?? -1;
  };
}

/** The most trigram candidates to accept on a page. Testing more would cost more than a scan of the page. */
const MAX_TRIGRAM_CANDIDATES = 160;

const countBits = hotLoop((words: Int32Array): number => {
  let count = 0;
  for (let i = 0; i < words.length; i++) {
    const pairs = words[i] - ((words[i] >>> 1) & 0x55555555);
    const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
    count += Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  return count;
});

/** The most pages that one batch uses if its rows are in file order. */
const MAX_BATCH_PAGES = 5;

const positionsWithBit = selectionKernel((positions, codes: Int32Array, bits: Int32Array): number => {
  let count = 0;
  for (let i = 0; i < codes.length; i++) {
    const code = codes[i];
    positions[count] = i;
    count = (count + ((bits[code >> 5] >> code) & 1)) | 0;
  }
  return count;
});

/**
 * Finds the entries of one dictionary that may contain one of the required literals, none of which may be empty. Pages
 * are searched on demand.
 */
export class LiteralPrefilter {
  readonly #dictionary: TextDictionary;
  readonly #requiredLiterals: RequiredLiterals;
  readonly #finders: readonly Find[];
  /** Whether the trigram index serves this search. It folds only ASCII case. */
  readonly #trustsTrigrams: boolean;
  /** A bitmap of the candidate entries. A page that has not been searched yet has all its bits set. */
  readonly #bits: Int32Array;
  readonly #seen: Uint8Array;
  #unseenPages: number;
  #hasCandidates = false;

  constructor(dictionary: TextDictionary, requiredLiterals: RequiredLiterals) {
    this.#dictionary = dictionary;
    this.#requiredLiterals = requiredLiterals;
    this.#finders = findersFor(requiredLiterals, dictionary);
    this.#trustsTrigrams = !requiredLiterals.ignoreCase || requiredLiterals.literals.every(isAscii);
    this.#bits = new Int32Array(dictionary.pages.length * ROW_WORDS).fill(-1);
    this.#seen = new Uint8Array(dictionary.pages.length);
    this.#unseenPages = dictionary.pages.length;
  }

  /** Whether no entry contains a literal. It searches the remaining pages only if a scan of `rows` rows repays that. */
  rulesOutAll(rows: number): boolean {
    // A long scan meets most entries of a repetitive dictionary anyway.
    const isWorthIt = this.#dictionary.isRepetitive
      ? rows > this.#unseenPages * MAX_BATCH_PAGES
      : this.#unseenPages <= MAX_BATCH_PAGES;
    if (this.#unseenPages > 0 && isWorthIt) {
      for (const [page, isSeen] of this.#seen.entries()) if (!isSeen) this.#filterPage(page);
    }
    return this.#unseenPages === 0 && !this.#hasCandidates;
  }

  /** Selects the positions of the codes whose text may contain a literal. */
  candidates(codes: Int32Array): Int32Array {
    const bits = this.#bits;
    const seen = this.#seen;
    const lastPage = (codes.at(-1) ?? 0) >> PAGE_BITS;
    for (let page = Math.max(codes[0] >> PAGE_BITS, lastPage - MAX_BATCH_PAGES); page <= lastPage; page++) {
      if (seen[page] === 0) this.#filterPage(page);
    }
    const positions = positionsWithBit(codes, bits);
    const unseen = this.#unseenPages;
    for (let i = 0; unseen > 0 && i < positions.length; i++) {
      const page = codes[positions[i]] >> PAGE_BITS;
      if (seen[page] === 0) this.#filterPage(page);
    }
    return this.#unseenPages === unseen ? positions : take(positions, positionsWithBit(take(codes, positions), bits));
  }

  #filterPage(page: number): void {
    const trigrams = this.#trustsTrigrams ? this.#dictionary.trigrams : undefined;
    const found = this.#bits.subarray(page * ROW_WORDS, (page + 1) * ROW_WORDS).fill(0);
    if (trigrams) for (const literal of this.#requiredLiterals.literals) markCandidates(trigrams, page, literal, found);
    const isNarrowed = trigrams !== undefined && countBits(found) <= MAX_TRIGRAM_CANDIDATES;
    if (!isNarrowed) {
      found.fill(0);
      for (const find of this.#finders) this.#scan(page, find, found);
      for (const entry of this.#dictionary.others[page]?.keys() ?? []) found[entry >> 5] |= 1 << entry;
    }
    this.#hasCandidates ||= found.some((word) => word !== 0);
    this.#seen[page] = 1;
    this.#unseenPages--;
  }

  #scan(page: number, find: Find, found: Int32Array): void {
    const { pages, ends } = this.#dictionary;
    for (let code = page << PAGE_BITS, at = find(pages[page], 0); at >= 0; at = find(pages[page], ends[code])) {
      while (ends[code] <= at) code++;
      found[(code & PAGE_MASK) >> 5] |= 1 << code;
    }
  }
}
