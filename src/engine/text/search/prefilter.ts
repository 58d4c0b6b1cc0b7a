// Most texts lack a word's letters altogether, and need not be split into words.
import type { Value } from '../../../table/values.ts';
import type { Expression } from '../../expressions/expression.ts';
import { sifted } from '../../expressions/sifted.ts';
import { KEYWORD } from '../analyzer.ts';
import { regexLiteral } from '../sieve.ts';
import type { IndexedField } from './query.ts';

export const everyValueOf = ({ value }: IndexedField): Expression => value.every ?? value;

/**
 * Whether a row's value passes `test`, which only a text with one of the `literals` can, and one that matches `enough`
 * surely does. It is never null.
 */
export function textTest(
  field: IndexedField,
  literals: readonly string[],
  test: (value: Value) => boolean,
  enough?: RegExp,
): Expression {
  const inText = new RegExp(literals.map(regexLiteral).join('|'));
  const mayHold = (value: Value): boolean => {
    if (typeof value === 'string') return inText.test(field.analyzer.normalize(value));
    return Array.isArray(value) ? value.some(mayHold) : value !== null;
  };
  const passes = (value: Value): boolean =>
    (typeof value === 'string' && enough?.test(value)) || (mayHold(value) && test(value));
  const clue = { literals, ignoreCase: field.analyzer !== KEYWORD };
  return sifted('boolean', everyValueOf(field), clue, passes, { takesNulls: true });
}
