import { scratchIntegers, scratchNumbers } from '../../columnar/memory/arena.ts';
import { numberVector } from '../../columnar/vector.ts';
import { KEYWORD, STANDARD } from '../../text/analysis/analyzer.ts';
import { plainWords } from '../../text/analysis/tokenizer.ts';
import type { Batch } from '../exec/batch.ts';
import type { Expression } from '../expressions/expression.ts';
import { and, FALSE, isNotTrue, not, positionsOf, selectRows } from '../expressions/logic.ts';
import { occursIn } from './occurrences.ts';
import { soleWord, type TextQuery, type WordQuery } from './query.ts';
import { type Shortcut, textTest } from './text-test.ts';

/**
 * Returns literals of which every match contains one.
 * In a phrase it picks the longest word, which is likely the rarest.
 */
function literalsOf(query: WordQuery): string[] {
  if (query.kind === 'pattern') return [query.literal];
  const choices = query.positions.map(({ words }) => [...words.keys()]);
  const shortest = (words: string[]): number => words.reduce((length, word) => Math.min(length, word.length), Infinity);
  return choices.reduce((a, b) => (shortest(b) > shortest(a) ? b : a));
}

function shortcutFor(query: WordQuery): Shortcut | undefined {
  if (query.kind !== 'phrase' || query.positions.length !== 1) return undefined;
  const word = soleWord(query);
  if (query.field.analyzer === KEYWORD && word !== undefined) return (text) => text === word;
  const plain = query.field.analyzer === STANDARD ? plainWords([...query.positions[0].words.keys()]) : undefined;
  return plain && ((text) => plain.test(text) || undefined);
}

/**
 * Tests that at least `count` conditions hold.
 * Each sees the whole batch, since skipping the few matches would cost more than it saves.
 */
function atLeast(count: number, conditions: readonly Expression[]): Expression {
  if (count === 1 && conditions.length === 1) return conditions[0];
  const hitsIn = (batch: Batch): Int32Array[] =>
    conditions.map((condition) => selectRows(condition, batch)).filter((rows) => rows.length > 0);
  const truths = (hits: readonly Int32Array[], length: number): Float64Array => {
    const sums = scratchNumbers(length).fill(0);
    for (const rows of hits) for (let i = 0; i < rows.length; i++) sums[rows[i]]++;
    for (let i = 0; i < length; i++) sums[i] = +(sums[i] >= count);
    return sums;
  };
  return {
    type: 'boolean',
    evaluate: (batch) => numberVector(truths(hitsIn(batch), batch.length)),
    select(batch) {
      const hits = hitsIn(batch);
      if (hits.length < count) return scratchIntegers(0);
      return hits.length === 1 ? hits[0] : positionsOf(truths(hits, batch.length), 1);
    },
  };
}

function compile(query: TextQuery): Expression {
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

/** Caches compiled queries, so that scoring reuses the results that filtering has computed. */
const compiled = new WeakMap<TextQuery, Expression>();

/** Compiles a text query into a row filter. A search has no null logic, so the result is never null. */
export function matcher(query: TextQuery): Expression {
  const expression = compiled.get(query) ?? compile(query);
  compiled.set(query, expression);
  return expression;
}
