// Compares two answers to one query.
import { stringify } from '../../src/common/json.ts';
import { differences } from '../../src/engine/differences/catalogue.ts';

/** The relative errors allowed, since sums depend on the order of their terms. */
const TOLERANCES = { float: 1e-6, double: 1e-11 };

const isNumber = (value) => typeof value === 'number' || typeof value === 'bigint';

function sameValue(a, b, tolerance) {
  if (isNumber(a) && isNumber(b)) {
    if (typeof a === 'bigint' && typeof b === 'bigint') return a === b;
    return (
      Math.abs(Number(a) - Number(b)) <=
      (Number.isSafeInteger(a) && Number.isSafeInteger(b) ? 0 : tolerance * Math.abs(Number(a)))
    );
  }
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b;
  if (Array.isArray(a) !== Array.isArray(b) || (Array.isArray(a) && a.length !== b.length)) return false;
  return Object.keys({ ...a, ...b }).every((key) => sameValue(a[key] ?? null, b[key] ?? null, tolerance));
}

/** Says how two results differ, if they do. The order of columns never counts, and that of rows only with `isOrdered`. */
export function differenceOf(here, there, isOrdered = false) {
  // A cluster gives `_highlight` no type if it is null in every row.
  const columnsOf = ({ schema }) =>
    schema.map(({ name, type }) => (name === '_highlight' ? name : `${name}:${type}`)).sort();
  const [ours, theirs] = [columnsOf(here), columnsOf(there)];
  const only = (some, others) => some.filter((column) => !others.includes(column)).join(', ') || 'none';
  if (ours.join() !== theirs.join())
    return `columns only here: ${only(ours, theirs)}; only there: ${only(theirs, ours)}`;
  if (here.datarows.length !== there.datarows.length)
    return `${here.datarows.length} rows here, ${there.datarows.length} there`;

  const positions = here.schema.map(({ name }) => there.schema.findIndex((column) => column.name === name));
  const tolerances = here.schema.map(({ type }) => TOLERANCES[type] ?? TOLERANCES.double);
  const unmatched = there.datarows.map((row) => positions.map((position) => row[position]));
  const lacking = here.datarows.filter((row) => {
    const isSame = (other) => row.every((value, column) => sameValue(value, other[column], tolerances[column]));
    const match = isOrdered ? (isSame(unmatched[0]) ? 0 : -1) : unmatched.findIndex(isSame);
    if (match >= 0) unmatched.splice(match, 1);
    return match < 0;
  });
  const shown = (row) => stringify(row).slice(0, 300);
  return lacking.length === 0 ? undefined : `here ${shown(lacking[0])}, there ${shown(unmatched[0])}`;
}

const LIMITS = differences.filter(({ effect }) => effect === 'limits').map(({ id }) => id);

/** Judges a query's two outcomes as someone would who tried it here first. A limit that was applied excuses nothing. */
export function verdictOf(here, there, { isOrdered, options }) {
  if (here.code === 'INTERNAL') return { verdict: 'surprise', detail: here.error };
  if (here.error) return { verdict: there.error ? 'both fail' : 'stricter', detail: here.error };
  const ids = (here.warnings ?? [])
    .flatMap(({ id, code }) => id ?? (code === 'OLD_SYNTAX' ? 'old-syntax' : []))
    .filter((id) => !(options?.matchCluster && LIMITS.includes(id)));
  const detail = there.error ? `the cluster says: ${there.error.slice(0, 300)}` : differenceOf(here, there, isOrdered);
  if (detail) return { verdict: ids.length > 0 ? 'warned' : 'surprise', detail, ids };
  return { verdict: ids.length > 0 ? 'false alarm' : 'agrees', ids };
}
