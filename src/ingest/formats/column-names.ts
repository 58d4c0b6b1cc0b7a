import { quoted } from '../../common/wording.ts';

/** Matches a heading that is a path, such as `user.name`. `No. of items` and `avg(a.b)` are plain names. */
const DOTTED = /^[\p{L}_@][\p{L}\d_@-]*(\.[\p{L}_@][\p{L}\d_@-]*)+$/u;

/** The keys that lead to each column's field. Columns with no name, or the name of an earlier one, get their own. */
export function columnPaths(headings: readonly string[], notes: Set<string>): string[][] {
  const given = new Set(headings);
  const uses = new Map<string, number>();
  return headings.map((heading, index) => {
    const base = heading || `column_${index + 1}`;
    let name = base;
    while (uses.has(name) || (name !== heading && given.has(name))) {
      uses.set(base, (uses.get(base) ?? 1) + 1);
      name = `${base}_${uses.get(base)}`;
    }
    uses.set(name, 1);
    if (heading && name !== heading) notes.add(`A second column called ${quoted(heading)} was named ${name}.`);
    const keys = DOTTED.test(name) ? name.split('.') : [name];
    return keys.some((_, length) => length > 0 && given.has(keys.slice(0, length).join('.'))) ? [name] : keys;
  });
}
