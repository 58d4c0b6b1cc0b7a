import { gather } from '../../columnar/column.ts';
import { PAGE_BITS, type TextDictionary } from '../../columnar/dictionary.ts';
import { scratchIntegers, scratchNumbers } from '../../columnar/memory/arena.ts';
import { take } from '../../columnar/selection.ts';
import { selectionKernel } from '../../columnar/selection-kernel.ts';
import { boxedVector, dictionaryVector, numberVector, type Vector, valueAt, valuesOf } from '../../columnar/vector.ts';
import { hotLoop } from '../../common/hot-loop.ts';
import { LiteralPrefilter } from '../../text/literal-prefilter.ts';
import type { RequiredLiterals } from '../../text/required-literals.ts';
import type { DataType } from '../../values/types.ts';
import type { Value } from '../../values/value.ts';
import type { Batch } from '../exec/batch.ts';
import type { Expression } from './expression.ts';
import { type Compute, LiftedFunction, type LiftOptions, lift } from './lift.ts';
import { truthsIn } from './logic.ts';

const MAX_UNFILTERED_ENTRIES = 32;

/** Touches each text to pull it into the cache. A short loop lets the processor overlap many cache misses. */
const prefetch = hotLoop(({ pages, ends }: TextDictionary, codes: Int32Array): number => {
  const offsets = take(ends, codes);
  let seen = 0;
  for (let i = 0; i < codes.length; i++) {
    const page = pages[codes[i] >> PAGE_BITS];
    if (offsets[i] > 0) seen |= page.charCodeAt(offsets[i] - 1) | page.charCodeAt(Math.max(0, offsets[i] - 40));
  }
  return seen;
});

/** Selects the rows that hold some elements, which must ascend. */
const rowsOfElements = selectionKernel((rows, elements: Int32Array, starts: Int32Array): number => {
  let count = 0;
  for (let i = 0, row = 0; i < elements.length; i++) {
    if (elements[i] < starts[row]) continue;
    while (starts[row + 1] <= elements[i]) row++;
    rows[count++] = row++;
  }
  return count;
});

/** Expands the candidates' results to the whole batch. `others` has the results for null and for a ruled-out text. */
function scatter(found: Vector, positions: Int32Array, codes: Int32Array, others: Vector, type: DataType): Vector {
  if (found.kind === 'numbers' && others.kind === 'numbers') {
    const [values, outcomes] = [scratchNumbers(codes.length), others.values];
    for (let i = 0; i < codes.length; i++) values[i] = outcomes[+(codes[i] !== 0)];
    for (let i = 0; i < positions.length; i++) values[positions[i]] = found.values[i];
    return numberVector(values);
  }
  const entries: Value[] = [null, valueAt(others, 0), valueAt(others, 1)];
  const own = scratchIntegers(codes.length).fill(entries[2] === null ? 0 : 2);
  if (entries[1] !== entries[2]) for (let i = 0; i < codes.length; i++) if (codes[i] === 0) own[i] = 1;
  for (let i = 0; i < positions.length; i++) own[positions[i]] = entries.push(valueAt(found, i)) - 1;
  const filled = entries[1] === null && entries[2] === null ? positions : undefined;
  const vector = dictionaryVector(own, { kind: 'list', entries, size: entries.length, isRepetitive: false }, filled);
  return type === 'string' ? vector : boxedVector(valuesOf(vector));
}

/**
 * Lifts a function of one text, and skips the texts that a `LiteralPrefilter` rules out. For any text without the
 * required literals, `compute` must return what it returns for the empty string.
 */
export function prefiltered(
  type: DataType,
  text: Expression,
  requiredLiterals: RequiredLiterals,
  compute: Compute,
  options?: LiftOptions,
): Expression {
  if (text.constant !== undefined || requiredLiterals.literals.includes(''))
    return lift(type, [text], compute, options);
  const lifted = new LiftedFunction(type, [text], compute, options);
  const prefilters = new Map<TextDictionary, LiteralPrefilter>();
  const others = (): Vector => lifted.apply([boxedVector([null, ''])], 2);

  function prefilterOf(dictionary: TextDictionary): LiteralPrefilter {
    const prefilter = prefilters.get(dictionary) ?? new LiteralPrefilter(dictionary, requiredLiterals);
    prefilters.set(dictionary, prefilter);
    return prefilter;
  }
  function candidatesIn(vector: Vector): Int32Array | undefined {
    if (vector.kind !== 'dictionary' || vector.dictionary.kind !== 'text') return undefined;
    const { codes, dictionary } = vector;
    const prefilter = prefilterOf(dictionary);
    if (prefilter.rulesOutAll(codes.length)) return scratchIntegers(0);
    // A small dictionary is faster to evaluate entry by entry.
    return dictionary.size <= MAX_UNFILTERED_ENTRIES ? undefined : prefilter.candidates(codes);
  }
  function textsAt(vector: Vector, positions: Int32Array): Vector {
    const chosen = gather(vector, positions);
    if (chosen.kind === 'dictionary' && chosen.dictionary.kind === 'text' && !chosen.dictionary.isRepetitive) {
      prefetch(chosen.dictionary, chosen.codes);
    }
    return chosen;
  }

  const evaluate: Expression['evaluate'] = (batch) => {
    const vector = text.evaluate(batch);
    const positions = candidatesIn(vector);
    if (!positions || vector.kind !== 'dictionary') return lifted.apply([vector], batch.length);
    // Results computed per dictionary entry share their codes, which those of `scatter` do not.
    if (vector.dictionary.isRepetitive && positions.length * 8 > batch.length)
      return lifted.apply([vector], batch.length);
    return scatter(
      lifted.apply([textsAt(vector, positions)], positions.length),
      positions,
      vector.codes,
      others(),
      type,
    );
  };
  /** Tests only the rows of a stored array of which some element may hold a literal. */
  function selectInLists(batch: Batch): Int32Array | undefined {
    const lists = text.slot && batch.readLists(text.slot);
    const elements = lists && candidatesIn(lists.elements);
    if (!lists || !elements) return undefined;
    const rows = rowsOfElements(elements, lists.starts);
    return rows.length === 0 ? rows : take(rows, lifted.select([text.evaluate(batch.filter(rows))], rows.length));
  }
  const select: Expression['select'] = (batch) => {
    const stored = text.slot && batch.dictionaryOf(text.slot);
    if (stored?.kind === 'text' && prefilterOf(stored).rulesOutAll(batch.length)) return scratchIntegers(0);
    const inLists = selectInLists(batch);
    if (inLists) return inLists;
    const vector = text.evaluate(batch);
    const positions = candidatesIn(vector);
    if (!positions) return lifted.select([vector], batch.length);
    if (positions.length === 0) return positions;
    return take(positions, lifted.select([textsAt(vector, positions)], positions.length));
  };
  return { type, evaluate, select: type === 'boolean' && !truthsIn(others()).includes(1) ? select : undefined };
}
