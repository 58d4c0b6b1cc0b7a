// Most texts lack a word's letters altogether, and need not be split into words.

import { KEYWORD } from '../../text/analysis/analyzer.ts';
import { regexLiteral } from '../../text/required-literals.ts';
import type { Value } from '../../values/value.ts';
import type { Expression } from '../expressions/expression.ts';
import { prefiltered } from '../expressions/prefiltered.ts';
import type { IndexedField } from './query.ts';

export const everyValueOf = ({ value }: IndexedField): Expression => value.allValues ?? value;

/** Gives the answer for a text where that is plain, and otherwise nothing. */
export type Shortcut = (text: string) => boolean | undefined;

/** Whether a row's value passes `test`, which only a text with one of the `literals` can. It is never null. */
export function textTest(
  field: IndexedField,
  literals: readonly string[],
  test: (value: Value) => boolean,
  shortcut?: Shortcut,
): Expression {
  const inText = new RegExp(literals.map(regexLiteral).join('|'));
  const mayHold = (value: Value): boolean => {
    if (typeof value === 'string') return inText.test(field.analyzer.normalize(value));
    return Array.isArray(value) ? value.some(mayHold) : value !== null;
  };
  const passes = (value: Value): boolean =>
    (typeof value === 'string' ? shortcut?.(value) : undefined) ?? (mayHold(value) && test(value));
  const requiredLiterals = { literals, ignoreCase: field.analyzer !== KEYWORD };
  return prefiltered('boolean', everyValueOf(field), requiredLiterals, passes, { takesNulls: true });
}
