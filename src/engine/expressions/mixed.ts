// Values whose type is known only row by row. Like a struct's members, they are stored as the JSON of a response.
import { isObject, type Json, member } from '../../common/json.ts';
import { toJson, type Value } from '../../values/value.ts';
import type { Expression } from './expression.ts';
import { lift } from './lift.ts';

export function asMixed(expression: Expression): Expression {
  const { type } = expression;
  return type === 'mixed' ? expression : lift('mixed', [expression], (value: Value) => toJson(value, type));
}

/** Gives a choice among some values the `rowType` of the one that is chosen, if any of them has one. */
export function withRowTypes(
  choice: Expression,
  values: readonly Expression[],
  choose: (types: Expression[]) => Expression,
): Expression {
  if (!values.some(({ rowType }) => rowType)) return choice;
  return {
    ...choice,
    rowType: choose(values.map((value) => value.rowType ?? lift('string', [value], () => value.type))),
  };
}

/** Reads a member by its dotted path. In an array of objects, it reads the first object. */
function memberAt(value: Json | undefined, path: string): Json {
  const object = Array.isArray(value) ? value[0] : value;
  if (!isObject(object)) return null;
  const dot = path.indexOf('.');
  return member(object, path) ?? (dot < 0 ? null : memberAt(member(object, path.slice(0, dot)), path.slice(dot + 1)));
}

/** Builds an expression for a member of a struct whose members are not known at bind time. */
export function dynamicMember(struct: Expression, path: string): Expression {
  return lift('mixed', [struct], (value: Value) => memberAt(value, path));
}
