// Chooses the ranges of a text that become highlight fragments.
import type { Range } from '../../../common/errors.ts';
import { STANDARD, type Token } from '../../../text/analysis/analyzer.ts';
import { Breaks } from './breaks.ts';

export interface Passage extends Range {
  readonly marks: readonly Token[];
}

/**
 * Cuts passages as the `unified` highlighter does:
 * as many whole sentences as fit `size`, or a longer one cut between words.
 */
export function sentencePassages(text: string, marks: readonly Token[], size: number): Passage[] {
  const sentences = new Breaks(text, 'sentence');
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
      words ??= new Breaks(text, 'word');
      if (offset - size > from) passage.from = Math.max(from, words.before(offset - size));
      passage.to = Math.min(windowEnd, words.after(Math.max(offset, passage.from + size)));
    }
    passages.push({ ...passage, to: Math.max(passage.to, mark.to) });
  }
  return passages;
}

/** Cuts passages as the `plain` highlighter does: at about every multiple of `size`, unless little would be left. */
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
export const opening = (text: string, size: number): string => text.slice(0, new Breaks(text, 'word').after(size));
