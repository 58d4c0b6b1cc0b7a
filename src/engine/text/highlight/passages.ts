// The stretches of a text that become fragments.
import type { Range } from '../../../common/errors.ts';
import { STANDARD, type Token } from '../analyzer.ts';

export interface Passage extends Range {
  readonly marks: readonly Token[];
}

const SENTENCE = /[!?。！？]+["')\]]*\s*|\.["')\]]*\s+(?=[^\p{Ll}\d\s])/gu;
const WORD = /[\p{L}\p{M}\p{N}]+(?:(?:(?<=\p{L})[-_'.](?=\p{L})|(?<=\p{N})[.,'](?=\p{N}))[\p{L}\p{M}\p{N}]+)*|\s+|./gsu;

/** The places where a text may be cut, its two ends included. */
class Breaks {
  private readonly offsets: number[];

  constructor(text: string, pattern: RegExp) {
    this.offsets = [0, ...Array.from(text.matchAll(pattern), (match) => match.index + match[0].length), text.length];
  }

  before(offset: number): number {
    return this.offsets[Math.max(0, this.indexAfter(offset - 1) - 1)];
  }

  after(offset: number): number {
    return this.offsets[this.indexAfter(offset)];
  }

  private indexAfter(offset: number): number {
    let [low, high] = [0, this.offsets.length - 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.offsets[middle] > offset) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}

/** The `unified` highlighter: as many whole sentences as fit the size, or a longer one cut between words. */
export function sentencePassages(text: string, marks: readonly Token[], size: number): Passage[] {
  const sentences = new Breaks(text, SENTENCE);
  let words: Breaks | undefined;
  const passages: { from: number; to: number; marks: Token[] }[] = [];
  let windowEnd = 0;
  for (const mark of marks) {
    const last = passages.at(-1);
    if (last && mark.from < last.to) {
      last.marks.push(mark);
      last.to = Math.max(last.to, mark.to);
      continue;
    }
    const offset = mark.from + 1;
    const from = last && offset < windowEnd ? last.to : sentences.before(offset);
    if (offset >= windowEnd) {
      windowEnd = sentences.after(mark.from);
      while (windowEnd < text.length && sentences.after(windowEnd) - from <= size)
        windowEnd = sentences.after(windowEnd);
    }
    const passage = { from, to: windowEnd, marks: [mark] };
    if (size > 0 && windowEnd - from > size) {
      words ??= new Breaks(text, WORD);
      if (offset - size > from) passage.from = Math.max(from, words.before(offset - size));
      passage.to = Math.min(windowEnd, words.after(Math.max(offset, passage.from + size)));
    }
    passages.push({ ...passage, to: Math.max(passage.to, mark.to) });
  }
  return passages;
}

/** The `plain` highlighter: a cut at about every multiple of the size, unless little would be left. */
export function evenPassages(text: string, marks: readonly Token[], size: number): Passage[] {
  const cuts = [0];
  let previousEnd = 0;
  for (const { to } of STANDARD.tokens(text)) {
    if (previousEnd > 0 && to >= size * cuts.length && text.length - to >= size >>> 1) cuts.push(previousEnd);
    previousEnd = to;
  }
  let next = 0;
  return cuts.flatMap((from, index) => {
    const [to, first] = [cuts[index + 1] ?? text.length, next];
    while (next < marks.length && marks[next].from < to) next++;
    return next > first ? { from, to, marks: marks.slice(first, next) } : [];
  });
}

/** The start of a text, up to the end of the word in which `size` falls. */
export const opening = (text: string, size: number): string => text.slice(0, new Breaks(text, WORD).after(size));
