// Most texts lack a word's letters altogether, and need not be split into words.
import { entryAt, PAGE_BITS, PAGE_MASK, type TextDictionary } from '../../../table/dictionary.ts';
import type { Value } from '../../../table/values.ts';
import { numberVector } from '../../../table/vectors.ts';
import type { Expression } from '../../expressions/expression.ts';
import { vectorized } from '../../expressions/lift.ts';
import { BATCH_ROWS } from '../../run/stream.ts';
import { KEYWORD } from '../analyzer.ts';
import type { IndexedField } from './query.ts';

const [UNSEEN, CANDIDATE, FAILS, PASSES] = [0, 1, 2, 3];

/** Shared by every batch in which nothing can match. */
export const ALL_FALSE = new Float64Array(BATCH_ROWS);

export const regexLiteral = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

export const everyValueOf = ({ value }: IndexedField): Expression => value.every ?? value;

/** What is known of a dictionary's entries. */
interface Sifted {
  readonly states: Uint8Array;
  unseenPages: number;
  hasCandidates: boolean;
}

/** One search of a page's whole text rules out most of its entries. */
function siftPage({ pages, ends, others, size }: TextDictionary, page: number, hint: RegExp, sifted: Sifted): void {
  const { states } = sifted;
  const first = page << PAGE_BITS;
  const end = Math.min(size, first + PAGE_MASK + 1);
  states.fill(FAILS, first, end);
  let code = first;
  hint.lastIndex = 0;
  for (let match = hint.exec(pages[page] ?? ''); match; match = hint.exec(pages[page])) {
    while (ends[code] <= match.index) code++;
    states[code] = CANDIDATE;
    hint.lastIndex = ends[code];
  }
  others[page]?.forEach((text, index) => {
    if (text !== undefined) states[first + index] = CANDIDATE;
  });
  sifted.unseenPages--;
  sifted.hasCandidates ||= states.subarray(first, end).includes(CANDIDATE);
}

/** Whether a row's value passes `test`, which only a text with one of the `literals` can. It is never null. */
export function textTest(
  field: IndexedField,
  literals: readonly string[],
  test: (value: Value) => boolean,
): Expression {
  const subject = everyValueOf(field);
  const source = literals.map(regexLiteral).join('|');
  const [inText, inPage] = [new RegExp(source), new RegExp(source, field.analyzer === KEYWORD ? 'g' : 'gi')];
  const passes = (value: Value): boolean =>
    value !== null && (typeof value !== 'string' || inText.test(field.analyzer.normalize(value))) && test(value);
  const byValue = vectorized('boolean', [subject], passes, { takesNulls: true });
  const siftsPages = !inText.test('');
  const known = new Map<TextDictionary, Sifted>();

  const evaluate: Expression['evaluate'] = (frame) => {
    const vector = subject.evaluate(frame);
    if (!siftsPages || vector.kind !== 'coded' || vector.dictionary.kind !== 'text') {
      return byValue([vector], frame.length);
    }
    const { codes, dictionary } = vector;
    const { size } = dictionary;
    const sifted = known.get(dictionary) ?? {
      states: new Uint8Array(size),
      unseenPages: (size + PAGE_MASK) >> PAGE_BITS,
      hasCandidates: false,
    };
    known.set(dictionary, sifted);
    if (sifted.unseenPages === 0 && !sifted.hasCandidates && codes.length <= BATCH_ROWS)
      return numberVector(ALL_FALSE.subarray(0, codes.length));
    const { states } = sifted;
    const truths = new Float64Array(codes.length);
    for (let i = 0; i < codes.length; i++) {
      const code = codes[i];
      if (states[code] === UNSEEN) siftPage(dictionary, code >> PAGE_BITS, inPage, sifted);
      if (states[code] === CANDIDATE) states[code] = passes(entryAt(dictionary, code)) ? PASSES : FAILS;
      truths[i] = states[code] - FAILS;
    }
    return numberVector(truths);
  };
  return { type: 'boolean', evaluate };
}
