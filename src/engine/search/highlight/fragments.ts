import type { Token } from '../../../text/analysis/analyzer.ts';
import type { IndexedField } from '../query.ts';
import { evenPassages, opening, type Passage, sentencePassages } from './passages.ts';
import type { HighlightRule } from './request.ts';

/** One of a field's values, with the words that matched, in order. */
export interface MarkedText {
  readonly text: string;
  readonly marks: readonly Token[];
}

/** The usual length of a sentence, as Lucene's passage scorer has it. */
const PIVOT = 87;

const byScore = (a: { score: number }, b: { score: number }): number => b.score - a.score;

function countByWord(marks: readonly Token[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { word } of marks) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}

/** Scores passages by BM25, taking each as a document, with a bonus for coming early in the text. */
function passageScorer(values: readonly MarkedText[]): (passage: Passage, valueStart: number) => number {
  const totals = countByWord(values.flatMap(({ marks }) => marks));
  const passages = 1 + values.reduce((sum, { text }) => sum + text.length + 1, -1) / PIVOT;
  return ({ from, to, marks }, valueStart) => {
    const norm = 1.2 * (0.25 + (0.75 * (to - from)) / PIVOT);
    let score = 0;
    for (const [word, count] of countByWord(marks)) {
      score += (count / (count + norm)) * Math.log(1 + (passages + 0.5) / ((totals.get(word) ?? 0) + 0.5));
    }
    return score * (1 + 1 / Math.log(PIVOT + valueStart + from));
  };
}

function tagged(text: string, { from, to, marks }: Passage, [before, after]: HighlightRule['tags']): string {
  const parts = marks.map(
    (mark, i) => text.slice(marks[i - 1]?.to ?? from, mark.from) + before + text.slice(mark.from, mark.to) + after,
  );
  return parts.join('') + text.slice(marks.at(-1)?.to ?? from, to);
}

/** Builds the tagged fragments that form a field's entry in `_highlight`. */
export function fragmentsOf(
  field: Pick<IndexedField, 'isKeyword'>,
  values: readonly MarkedText[],
  rule: HighlightRule,
): string[] {
  const { fragmentSize, fragmentCount, noMatchSize, type, tags, bestFirst } = rule;
  const isPlain = type === 'plain';
  const cut = fragmentCount === 0 || field.isKeyword ? undefined : isPlain ? evenPassages : sentencePassages;
  const scoreOf = isPlain ? ({ marks }: Passage) => countByWord(marks).size : passageScorer(values);
  let nextStart = 0;
  const found = values.flatMap(({ text, marks }) => {
    const start = nextStart;
    nextStart += text.length + 1;
    if (marks.length === 0) return [];
    const passages = cut?.(text, marks, fragmentSize) ?? [{ from: 0, to: text.length, marks }];
    const scored = passages.map((passage) => ({
      text,
      passage,
      score: scoreOf(passage, start),
      start: start + passage.from,
    }));
    return scored.sort(byScore);
  });
  if (found.length === 0) {
    const first = noMatchSize > 0 ? values.find(({ text }) => text !== '') : undefined;
    return first ? [opening(first.text, noMatchSize).trim()] : [];
  }
  // Unless asked for the best, `plain` goes value by value, with the best of each first.
  const kept = (isPlain && !bestFirst ? found : found.sort(byScore)).slice(0, fragmentCount || undefined);
  if (!bestFirst && !isPlain) kept.sort((a, b) => a.start - b.start);
  return kept.map(({ text, passage }) => (isPlain ? tagged(text, passage, tags) : tagged(text, passage, tags).trim()));
}
