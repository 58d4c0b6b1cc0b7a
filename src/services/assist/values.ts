import { type FieldProfile, profileField } from '../../columnar/profile.ts';
import type { Table, TableField } from '../../columnar/table.ts';
import type { Catalog } from '../../engine/binder/binder.ts';
import type { Field } from '../../engine/binder/scope.ts';
import { datasetsRead } from '../../language/datasets-read.ts';
import type { Suggestion } from './answers.ts';
import { valueSuggestions } from './value-suggestions.ts';

/** The number of rows that are profiled, which is few enough to count between two keystrokes. */
const SAMPLE_ROWS = 50_000;
const MAX_VALUES = 30;

const profiles = new WeakMap<TableField, Promise<FieldProfile>>();

interface ValueSource {
  readonly dataset: string;
  readonly table: Table;
  readonly stored: TableField;
}

/**
 * Finds the stored field behind a field.
 * One that has lost its link, as a group key does, is looked up by name in the query's datasets.
 */
export function originOf({ index, name, value }: Field, query: string, { datasets }: Catalog): ValueSource | undefined {
  const search = (isIt: (stored: TableField, dataset: string) => boolean): ValueSource | undefined => {
    for (const [dataset, table] of datasets) {
      const stored = table.fields.find((each) => isIt(each, dataset));
      if (stored) return { dataset, table, stored };
    }
    return undefined;
  };
  const isNamesake = (stored: TableField, dataset: string): boolean =>
    stored.name === name && stored.type === value.type && datasetsRead(query).includes(dataset);
  return search((stored) => stored === index) ?? (value.isColumnRef ? search(isNamesake) : undefined);
}

/** Suggests the commonest values that a field has in its dataset, as literals. A computed field has none. */
export async function commonValues(field: Field, query: string, catalog: Catalog): Promise<Suggestion[]> {
  const origin = originOf(field, query, catalog);
  if (!origin) return [];
  const rows = Math.min(origin.table.rowCount, SAMPLE_ROWS);
  const profile = profiles.get(origin.stored) ?? profileField(origin.stored, rows, { maxValues: MAX_VALUES });
  profiles.set(origin.stored, profile);
  return valueSuggestions(await profile, rows < origin.table.rowCount ? rows : undefined);
}
