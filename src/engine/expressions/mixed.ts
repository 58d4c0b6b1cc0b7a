// Values whose type is known only row by row. Like a struct's members, they are held in their response form.
import { isObject, type Json, member } from '../../common/json.ts';
import { toJson, type Value } from '../../values/value.ts';
import type { Expression } from './expression.ts';
import { lift } from './lift.ts';

export function asMixed(expression: Expression): Expression {
  const { type } = expression;
  return type === 'mixed' ? expression : lift('mixed', [expression], (value: Value) => toJson(value, type));
}

/** In an array of objects, the first one's member. */
function memberAt(value: Json | undefined, path: string): Json {
  const object = Array.isArray(value) ? value[0] : value;
  if (!isObject(object)) return null;
  const dot = path.indexOf('.');
  return member(object, path) ?? (dot < 0 ? null : memberAt(member(object, path.slice(0, dot)), path.slice(dot + 1)));
}

/** A member of a struct whose members are not known beforehand. */
export function dynamicMember(struct: Expression, path: string): Expression {
  return lift('mixed', [struct], (value: Value) => memberAt(value, path));
}
