// Prefiltering for text queries. Most texts do not even contain a word as a substring, and need not be tokenized.
import { regexLiteral } from '../../common/regex-literal.ts';

import { KEYWORD, STANDARD } from '../../text/analysis/analyzer.ts';
import type { Value } from '../../values/value.ts';
import type { Expression } from '../expressions/expression.ts';
import { lift } from '../expressions/lift.ts';
import { prefiltered } from '../expressions/prefiltered.ts';
import type { IndexedField } from './query.ts';

export const everyValueOf = ({ value }: IndexedField): Expression => value.allValues ?? value;

/** Whether each of the field's terms is a part of its text, but for its case. A stem or a folded word is not. */
export const isPlain = ({ analyzer }: IndexedField): boolean => analyzer === STANDARD || analyzer === KEYWORD;

/** A fast test that decides a text where that is easy, and otherwise returns undefined. */
export type Shortcut = (text: string) => boolean | undefined;

/** Builds a filter from `test`, which only a text that contains one of the `literals` can pass. It never gives null. */
export function textTest(
  field: IndexedField,
  literals: readonly string[],
  test: (value: Value) => boolean,
  shortcut?: Shortcut,
): Expression {
  if (!isPlain(field)) return lift('boolean', [everyValueOf(field)], test, { takesNulls: true });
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
