import { scratchIntegers, scratchNumbers } from '../../../table/scratch.ts';
import { numberVector } from '../../../table/vectors.ts';
import type { Expression } from '../../expressions/expression.ts';
import { and, FALSE, isNotTrue, not, positionsOf, rowsWhere } from '../../expressions/logic.ts';
import type { Frame } from '../../run/frame.ts';
import { KEYWORD, STANDARD } from '../analyzer.ts';
import { plainWords } from '../tokenizer.ts';
import { occursIn } from './occurrences.ts';
import { type Shortcut, textTest } from './prefilter.ts';
import { type Query, soleWord, type WordQuery } from './query.ts';

/** A match holds one of these. Of a phrase's words, the longest is likely the rarest. */
function literalsOf(query: WordQuery): string[] {
  if (query.kind === 'pattern') return [query.literal];
  const choices = query.places.map(({ words }) => [...words.keys()]);
  const shortest = (words: string[]): number => words.reduce((least, word) => Math.min(least, word.length), Infinity);
  return choices.reduce((a, b) => (shortest(b) > shortest(a) ? b : a));
}

function shortcutFor(query: WordQuery): Shortcut | undefined {
  if (query.kind !== 'phrase' || query.places.length !== 1) return undefined;
  const word = soleWord(query);
  if (query.field.analyzer === KEYWORD && word !== undefined) return (text) => text === word;
  const plain = query.field.analyzer === STANDARD ? plainWords([...query.places[0].words.keys()]) : undefined;
  return plain && ((text) => plain.test(text) || undefined);
}

/** Every condition sees the whole batch: few rows match, so leaving those out would cost more than it saves. */
function atLeast(count: number, conditions: readonly Expression[]): Expression {
  if (count === 1 && conditions.length === 1) return conditions[0];
  const hitsIn = (frame: Frame): Int32Array[] =>
    conditions.map((condition) => rowsWhere(condition, frame)).filter((rows) => rows.length > 0);
  const truths = (hits: readonly Int32Array[], length: number): Float64Array => {
    const sums = scratchNumbers(length).fill(0);
    for (const rows of hits) for (let i = 0; i < rows.length; i++) sums[rows[i]]++;
    for (let i = 0; i < length; i++) sums[i] = +(sums[i] >= count);
    return sums;
  };
  return {
    type: 'boolean',
    evaluate: (frame) => numberVector(truths(hitsIn(frame), frame.length)),
    select(frame) {
      const hits = hitsIn(frame);
      if (hits.length < count) return scratchIntegers(0);
      return hits.length === 1 ? hits[0] : positionsOf(truths(hits, frame.length), 1);
    },
  };
}

function compile(query: Query): Expression {
  switch (query.kind) {
    case 'phrase':
    case 'pattern': {
      const literals = literalsOf(query);
      if (literals.length === 0) return FALSE;
      return textTest(query.field, literals, (value) => occursIn(query, value), shortcutFor(query));
    }
    case 'condition':
      return not(isNotTrue(query.condition));
    case 'boost':
      return matcher(query.query);
    case 'best':
      return atLeast(1, query.queries.map(matcher));
    case 'bool': {
      const { must, should, mustNot } = query;
      const minimum = Math.max(query.minimum, must.length === 0 && should.length > 0 ? 1 : 0);
      const enough = minimum > 0 ? [atLeast(minimum, should.map(matcher))] : [];
      return and([...must.map(matcher), ...enough, ...mustNot.map((part) => not(matcher(part)))]);
    }
    case 'deferred':
      throw new Error('a text query ran before it was resolved');
  }
}

/** Kept, so that scoring finds the answers that filtering has worked out. */
const compiled = new WeakMap<Query, Expression>();

/** Whether a row matches. A search has no null logic, so this is never null. */
export function matcher(query: Query): Expression {
  const expression = compiled.get(query) ?? compile(query);
  compiled.set(query, expression);
  return expression;
}
