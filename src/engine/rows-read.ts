import type { Table } from '../table/table.ts';
import type { Settings } from './settings.ts';
import { bindQuery } from './vocabulary/whole.ts';

/** The rows of all the datasets that a query reads. It binds the query, and reads none of them. */
export function rowsReadBy(query: string, datasets: ReadonlyMap<string, Table>, settings: Settings): number {
  let rows = 0;
  const get = (name: string): Table | undefined => {
    rows += datasets.get(name)?.rowCount ?? 0;
    return datasets.get(name);
  };
  bindQuery(query, Object.assign(new Map(datasets), { get }), settings);
  return rows;
}
