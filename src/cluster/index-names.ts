// Maps a file's field names, some of which an index would refuse, to names that it accepts.
import type { FieldSchema } from '../columnar/table.ts';
import { hasMembers } from '../values/types.ts';

/** Matches the names that a cluster refuses at the top level of a document. */
const METADATA =
  /^_(id|index|type|source|routing|version|seq_no|primary_term|ignored|field_names|doc_count|feature|nested_path|data_stream_timestamp)$/;

/** Finds the innermost object that contains a field. In an index, only an object can have members. */
function parentOf(name: string, objects: ReadonlySet<string>): string | undefined {
  const prefixes = [...name.matchAll(/\./g)].map(({ index }) => name.slice(0, index));
  return prefixes.findLast((prefix) => objects.has(prefix));
}

function allowed(key: string, isTop: boolean): string {
  if (isTop && METADATA.test(key)) return `source${key}`;
  return key.trim() === '' ? '_' : key.replaceAll('.', '_');
}

/** Returns each field's dotted name in an index. Most keep their own, and no two share one. */
export function indexNames(fields: readonly FieldSchema[]): Map<string, string> {
  const objects = new Set(fields.flatMap(({ name, type }) => (hasMembers(type) ? name : [])));
  const taken = new Set(fields.map(({ name }) => name));
  const names = new Map<string, string>();
  for (const { name } of fields) {
    const parent = parentOf(name, objects);
    const before = parent === undefined ? '' : `${parent}.`;
    const key = name.slice(before.length);
    const wanted = allowed(key, parent === undefined);
    let free = wanted;
    for (let number = 2; wanted !== key && taken.has(before + free); number++) free = `${wanted}_${number}`;
    taken.add(before + free);
    names.set(name, parent === undefined ? free : `${names.get(parent)}.${free}`);
  }
  return names;
}
