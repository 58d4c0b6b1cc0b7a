import { hotLoop } from '../../common/hot-loop.ts';
import { gather, within } from '../../table/columns.ts';
import { PAGE_BITS, type TextDictionary } from '../../table/dictionary.ts';
import { scratchIntegers, scratchNumbers } from '../../table/scratch.ts';
import type { DataType } from '../../table/types.ts';
import type { Value } from '../../table/values.ts';
import { boxedVector, codedVector, numberVector, type Vector, valueAt, valuesOf } from '../../table/vectors.ts';
import { type Clue, Sieve } from '../text/sieve.ts';
import type { Expression } from './expression.ts';
import { type Compute, Lifted, type LiftOptions, lift } from './lift.ts';
import { truthsIn } from './logic.ts';

const FEW_ENTRIES = 32;

/** Reads a little of each text. Short steps let the processor wait for many cache misses at once. */
const prefetch = hotLoop(({ pages, ends }: TextDictionary, codes: Int32Array): number => {
  const places = within(ends, codes);
  let seen = 0;
  for (let i = 0; i < codes.length; i++) {
    const page = pages[codes[i] >> PAGE_BITS];
    if (places[i] > 0) seen |= page.charCodeAt(places[i] - 1) | page.charCodeAt(Math.max(0, places[i] - 40));
  }
  return seen;
});

function spread(found: Vector, positions: Int32Array, codes: Int32Array, others: Vector, type: DataType): Vector {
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
  const vector = codedVector(own, { kind: 'list', entries, size: entries.length, repeats: false }, filled);
  return type === 'string' ? vector : boxedVector(valuesOf(vector));
}

/** As `lift`, for code over one text that gives for every text without the clue what it gives for the empty one. */
export function sifted(
  type: DataType,
  text: Expression,
  clue: Clue,
  compute: Compute,
  options?: LiftOptions,
): Expression {
  if (text.constant !== undefined || clue.literals.includes('')) return lift(type, [text], compute, options);
  const lifted = new Lifted(type, [text], compute, options);
  const sieves = new Map<TextDictionary, Sieve>();
  const others = (): Vector => lifted.apply([boxedVector([null, ''])], 2);

  function candidatesIn(vector: Vector): Int32Array | undefined {
    if (vector.kind !== 'coded' || vector.dictionary.kind !== 'text') return undefined;
    const { codes, dictionary } = vector;
    const sieve = sieves.get(dictionary) ?? new Sieve(dictionary, clue);
    sieves.set(dictionary, sieve);
    if (sieve.rulesOutAll(codes.length)) return scratchIntegers(0);
    // It is quicker to look at each of a few entries.
    return dictionary.size <= FEW_ENTRIES ? undefined : sieve.candidates(codes);
  }
  function textsAt(vector: Vector, positions: Int32Array): Vector {
    const chosen = gather(vector, positions);
    if (chosen.kind === 'coded' && chosen.dictionary.kind === 'text' && !chosen.dictionary.repeats) {
      prefetch(chosen.dictionary, chosen.codes);
    }
    return chosen;
  }

  const evaluate: Expression['evaluate'] = (frame) => {
    const vector = text.evaluate(frame);
    const positions = candidatesIn(vector);
    if (!positions || vector.kind !== 'coded') return lifted.apply([vector], frame.length);
    // Results that are worked out by entry keep their codes, which those of `spread` do not.
    if (vector.dictionary.repeats && positions.length * 8 > frame.length) return lifted.apply([vector], frame.length);
    return spread(
      lifted.apply([textsAt(vector, positions)], positions.length),
      positions,
      vector.codes,
      others(),
      type,
    );
  };
  const select: Expression['select'] = (frame) => {
    const vector = text.evaluate(frame);
    const positions = candidatesIn(vector);
    if (!positions) return lifted.select([vector], frame.length);
    if (positions.length === 0) return positions;
    return within(positions, lifted.select([textsAt(vector, positions)], positions.length));
  };
  return { type, evaluate, select: type === 'boolean' && !truthsIn(others()).includes(1) ? select : undefined };
}
