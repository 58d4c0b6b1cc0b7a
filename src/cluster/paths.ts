import { isObject, type Json, type JsonObject, member } from '../common/json.ts';
import { elementsOf } from '../values/value.ts';

/** Returns every value of a dotted field, whether a response nests it, names it whole, or holds it in arrays. */
export function valuesAt(object: JsonObject, path: string): Json[] {
  const whole = member(object, path);
  if (whole !== undefined) return elementsOf(whole);
  return Object.entries(object).flatMap(([key, value]) =>
    path.startsWith(`${key}.`)
      ? elementsOf(value).flatMap((inner) => (isObject(inner) ? valuesAt(inner, path.slice(key.length + 1)) : []))
      : [],
  );
}

export function recordOf(names: readonly string[], row: readonly Json[]): JsonObject {
  return Object.fromEntries(names.map((name, column) => [name, row[column]]));
}
