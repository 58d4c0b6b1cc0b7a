import { isObject, type Json, type JsonObject } from '../../common/json.ts';
import { elementsOf } from '../../values/value.ts';
import { type RawField, splitKey, Tag } from '../buffers/raw-field.ts';

/** A field's value in a row where it is an array, or lies inside one. */
export interface ArrayCell {
  readonly row: number;
  /** The value that a result shows: the array itself, or the first object's member. */
  readonly shown: Json;
  /** All the values, which filters and aggregates see. */
  readonly every: readonly Json[];
}

export function ownArrays(field: RawField): ArrayCell[] {
  const cells: ArrayCell[] = [];
  if (field.boxes.length === 0) return cells;
  for (let entry = 0; entry < field.length; entry++) {
    if (field.tags[entry] !== Tag.boxed) continue;
    const shown = field.boxes[field.numbers[entry]];
    cells.push({ row: field.rowOf(entry), shown, every: elementsOf(shown) });
  }
  return cells;
}

/** An object's members, with `{"a.b": 1}` read as `{"a": {"b": 1}}`. A key may then come twice. */
function membersOf(object: JsonObject): [string, Json][] {
  return Object.entries(object).map(([name, value]) => {
    const [key, ...rest] = splitKey(name);
    return [key, rest.length > 0 ? { [rest.join('.')]: value } : value];
  });
}

/** Hands the members of the objects in these cells down to the fields that they belong to. */
export function cellsByMember(cells: readonly ArrayCell[]): Map<string, ArrayCell[]> {
  const byMember = new Map<string, { row: number; shown: Json; every: Json[] }[]>();
  for (const { row, shown, every } of cells) {
    const first = Array.isArray(shown) ? shown[0] : shown;
    const firstMembers = isObject(first) ? membersOf(first) : [];
    for (const [key, value] of every.filter(isObject).flatMap(membersOf)) {
      const list = byMember.get(key) ?? [];
      byMember.set(key, list);
      if (list.at(-1)?.row !== row) {
        const own = firstMembers.filter(([name]) => name === key).map(([, item]) => item);
        const merged = own.length > 1 && own.every(isObject) ? Object.fromEntries(own.flatMap(Object.entries)) : own[0];
        list.push({ row, shown: merged ?? null, every: [] });
      }
      for (const element of elementsOf(value)) list[list.length - 1].every.push(element);
    }
  }
  return byMember;
}
