import { PplError } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import { quoteField } from '../../../language/names.ts';
import { isTemporal } from '../../../values/types.ts';
import type { Value } from '../../../values/value.ts';
import type { Field, Scope } from '../../binder/scope.ts';
import { caseWhen } from '../../expressions/case-when.ts';
import { cast } from '../../expressions/cast.ts';
import { commonType, describeType } from '../../expressions/coercion.ts';
import { constant, type Expression, memoized, withRange } from '../../expressions/expression.ts';
import { lift } from '../../expressions/lift.ts';
import { isNull } from '../../expressions/logic.ts';
import { defineCommand } from '../definition.ts';
import { fieldOf } from './eval.ts';

function filled({ name, value }: Field, replacement: Expression, node: Ast.Expression): Expression {
  const isParsedFromText = replacement.type === 'string' && (isTemporal(value.type) || value.type === 'ip');
  const type = isParsedFromText ? value.type : commonType(value.type, replacement.type);
  if (!type) {
    const message = `${quoteField(name)} is ${describeType(value.type)}, so ${describeType(replacement.type)} cannot fill it. List only fields of that type.`;
    throw new PplError('TYPE', message, node);
  }
  const filler = withRange(cast(replacement, type), node);
  if (!value.multiValued) return caseWhen([isNull(value)], [filler, cast(value, type)]);
  const widened = (own: Value): Value =>
    Array.isArray(own) ? own.map(widened) : (cast(constant(own, value.type), type).constant ?? null);
  const fill = (own: Value, other: Value): Value => (own === null ? other : type === value.type ? own : widened(own));
  const whole = memoized(lift(type, [value, filler], fill, { takesNulls: true }));
  return { ...whole, multiValued: true, allValues: whole };
}

/** Replaces a field's value and, unlike `Scope.assign`, keeps its position. */
function replaced(scope: Scope, name: string, value: Expression): Scope {
  return scope.with(scope.fields.map((field) => (field.name === name ? { name, value: memoized(value) } : field)));
}

export const fillnull = defineCommand({
  name: 'fillnull',
  shape: 'fillnull',
  usage:
    'fillnull with <value> [in <field>, …]  or  fillnull using <field> = <value>, …  or  fillnull value=<value> [<field> …]',
  summary: 'Replaces nulls in some fields, or in all of them, with a value of the same type.',
  examples: [
    {
      query: "source=accounts | where isnull(email) | fillnull with 'none' in email | fields email | head 1",
      rows: [['none']],
    },
  ],
  bind({ value, fields, assignments }, { scope, rows }, binder) {
    const all = fields.length > 0 ? fields : scope.fields.map(({ name }) => ({ from: 0, to: 0, ...value, name }));
    const fills = value
      ? all.map((target) => ({ target, value }))
      : assignments.map(({ target, value }) => ({ target: fieldOf(target), value }));
    let next = scope;
    for (const [index, fill] of fills.entries()) {
      const { target } = fill;
      if (fills.findIndex((other) => other.target.name === target.name) < index) {
        throw new PplError('ARGUMENT', `${quoteField(target.name)} is listed twice.`, target);
      }
      if (!scope.find(target.name)) {
        binder.warn('UNKNOWN_FIELD', `${scope.notFound(target).message} As on a cluster, it is left out.`, target);
        continue;
      }
      const field = binder.field(target, scope);
      next = replaced(next, field.name, filled(field, binder.expression(fill.value, scope), fill.value));
    }
    return { scope: next, rows };
  },
});
