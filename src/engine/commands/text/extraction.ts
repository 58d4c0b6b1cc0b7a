import { at, PplError, type Range } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import { compileRegex, type JavaRegex } from '../../../text/regex/index.ts';
import { arrayOf, type DataType } from '../../../values/types.ts';
import type { Value } from '../../../values/value.ts';
import type { Plan } from '../../binder/plan.ts';
import { coerce, describeType } from '../../expressions/coercion.ts';
import { type Expression, memoized, withRange } from '../../expressions/expression.ts';
import { lift } from '../../expressions/lift.ts';
import { prefiltered } from '../../expressions/prefiltered.ts';

export function notText({ command }: Ast.Command, { type }: Expression, range: Range): PplError {
  return new PplError(
    'TYPE',
    `${command.name} needs a string, not ${describeType(type)}. Use cast(… as string).`,
    range,
  );
}

/** Converts a value to the string that a text command works on, or throws a type error. */
export function textFor(node: Ast.Command, value: Expression, range: Range): Expression {
  const text = coerce(value, 'string');
  if (text) return withRange(text, range);
  throw notText(node, value, range);
}

/** Compiles a pattern, and checks that each of its named groups can be read. */
export function compileExtractor(pattern: Ast.LiteralNode): JavaRegex {
  return at(pattern, () => {
    const regex = compileRegex(pattern.text);
    if (/\(\?<[=!][^>]*>/.test(pattern.text)) {
      const problem = 'A cluster takes a lookbehind that has a > anywhere after it for a badly named group.';
      throw new PplError('ARGUMENT', `${problem} Match that text outside the named group instead.`);
    }
    for (const group of regex.groupNames.values()) regex.checkGroup(group);
    return regex;
  });
}

/**
 * Adds fields that all come from one match of the text.
 * `extract` returns a value for each, and is called for nulls too.
 */
export function withExtracted(
  input: Plan,
  text: Expression,
  { requiredLiterals }: JavaRegex,
  fields: readonly { readonly name: string; readonly type: DataType }[],
  extract: (text: string | null) => Value[],
): Plan {
  const all = memoized(prefiltered(arrayOf('undefined'), text, requiredLiterals, extract, { takesNulls: true }));
  let { scope } = input;
  for (const [index, { name, type }] of fields.entries()) {
    const value =
      fields.length === 1
        ? prefiltered(type, text, requiredLiterals, (whole: string | null) => extract(whole)[0], { takesNulls: true })
        : lift(type, [all], (values: Value[]) => values[index]);
    scope = scope.assign(name, value);
  }
  return { scope, rows: input.rows };
}
