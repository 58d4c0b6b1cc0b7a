import { type FieldProfile, profileField } from '../../columnar/profile.ts';
import type { Table, TableField } from '../../columnar/table.ts';
import { formatCount, plural } from '../../common/wording.ts';
import type { Catalog } from '../../engine/binder/binder.ts';
import type { Field } from '../../engine/binder/scope.ts';
import { quoteString } from '../../language/names.ts';
import type { Suggestion } from './answers.ts';

/** The number of rows that are profiled, which is few enough to count between two keystrokes. */
const SAMPLE_ROWS = 50_000;
const MAX_VALUES = 30;
const MAX_VALUE_LENGTH = 200;

const profiles = new WeakMap<TableField, Promise<FieldProfile>>();

interface ValueSource {
  readonly table: Table;
  readonly stored: TableField;
}

/**
 * Finds the stored field behind a field.
 * One that has lost its link, as a group key does, is looked up by name in the query's datasets.
 */
function originOf({ index, name, value }: Field, query: string, { datasets }: Catalog): ValueSource | undefined {
  const search = (isIt: (stored: TableField, dataset: string) => boolean): ValueSource | undefined => {
    for (const [dataset, table] of datasets) {
      const stored = table.fields.find((each) => isIt(each, dataset));
      if (stored) return { table, stored };
    }
    return undefined;
  };
  const isNamesake = (stored: TableField, dataset: string): boolean =>
    stored.name === name && stored.type === value.type && query.includes(dataset);
  return search((stored) => stored === index) ?? (value.isColumnRef ? search(isNamesake) : undefined);
}

/** Suggests the commonest values that a field has in its dataset, as literals. A computed field has none. */
export async function commonValues(field: Field, query: string, catalog: Catalog): Promise<Suggestion[]> {
  const origin = originOf(field, query, catalog);
  if (!origin) return [];
  const rows = Math.min(origin.table.rowCount, SAMPLE_ROWS);
  const profile = profiles.get(origin.stored) ?? profileField(origin.stored, rows, { maxValues: MAX_VALUES });
  profiles.set(origin.stored, profile);
  return (await profile).commonest.flatMap(({ value, count }): Suggestion[] => {
    const label = String(value);
    const isText = typeof value === 'string';
    // PPL has no exponent notation.
    if (label.length > MAX_VALUE_LENGTH || (typeof value === 'number' && label.includes('e'))) return [];
    const detail =
      rows < origin.table.rowCount ? `${formatCount(count)} of the first ${formatCount(rows)}` : plural(count, 'row');
    return [{ kind: 'value', label: label || "''", insert: isText ? quoteString(label) : label, detail }];
  });
}
