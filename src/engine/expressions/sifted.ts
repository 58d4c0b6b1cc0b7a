import { gather } from '../../table/columns.ts';
import type { TextDictionary } from '../../table/dictionary.ts';
import { scratchNumbers } from '../../table/scratch.ts';
import type { DataType } from '../../table/types.ts';
import type { Value } from '../../table/values.ts';
import { boxedVector, numberVector, type Vector, valueAt } from '../../table/vectors.ts';
import { type Clue, Sieve } from '../text/sieve.ts';
import type { Expression } from './expression.ts';
import { type Compute, type LiftOptions, lift, vectorized } from './lift.ts';
import { positionsOf, truthsIn, within } from './logic.ts';

function spread(found: Vector, positions: Int32Array, codes: Int32Array, others: Vector): Vector {
  if (found.kind === 'numbers' && others.kind === 'numbers') {
    const [values, outcomes] = [scratchNumbers(codes.length), others.values];
    for (let i = 0; i < codes.length; i++) values[i] = outcomes[+(codes[i] !== 0)];
    for (let i = 0; i < positions.length; i++) values[positions[i]] = found.values[i];
    return numberVector(values);
  }
  const [ifNull, otherwise] = [valueAt(others, 0), valueAt(others, 1)];
  const values = new Array<Value>(codes.length).fill(otherwise);
  if (ifNull !== otherwise) for (let i = 0; i < codes.length; i++) if (codes[i] === 0) values[i] = ifNull;
  for (let i = 0; i < positions.length; i++) values[positions[i]] = valueAt(found, i);
  return boxedVector(values);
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
  const apply = vectorized(type, [text], compute, options);
  const sieves = new Map<TextDictionary, Sieve>();
  const others = (): Vector => apply([boxedVector([null, ''])], 2);

  function candidatesIn(vector: Vector): Int32Array | undefined {
    if (vector.kind !== 'coded' || vector.dictionary.kind !== 'text') return undefined;
    const { codes, dictionary } = vector;
    const sieve = sieves.get(dictionary) ?? new Sieve(dictionary, clue);
    sieves.set(dictionary, sieve);
    return sieve.candidates(codes);
  }
  const applyAt = (vector: Vector, positions: Int32Array): Vector =>
    apply([gather(vector, positions)], positions.length);

  const evaluate: Expression['evaluate'] = (frame) => {
    const vector = text.evaluate(frame);
    const positions = candidatesIn(vector);
    if (!positions || vector.kind !== 'coded') return apply([vector], frame.length);
    return spread(applyAt(vector, positions), positions, vector.codes, others());
  };
  const select: Expression['select'] = (frame) => {
    const vector = text.evaluate(frame);
    const positions = candidatesIn(vector);
    if (!positions) return positionsOf(truthsIn(apply([vector], frame.length)), 1);
    return within(positions, positionsOf(truthsIn(applyAt(vector, positions)), 1));
  };
  return { type, evaluate, select: type === 'boolean' && !truthsIn(others()).includes(1) ? select : undefined };
}
