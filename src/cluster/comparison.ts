// Compares a query's result here with its result on a cluster.
import type { Json } from '../common/json.ts';
import { keyOf, type Row, rowKey, rowsLacking } from '../common/row-keys.ts';
import type { SchemaColumn } from '../engine/api.ts';

export interface ResultTable {
  readonly schema: readonly SchemaColumn[];
  readonly rows: readonly Row[];
}

/** A column with its type on each side that has it. */
export interface ComparedColumn {
  readonly name: string;
  readonly here?: string;
  readonly there?: string;
}

/** A row that one side lacks, beside the other side's row that is most like it, if there is one. */
export interface RowPair {
  readonly here?: Row;
  readonly there?: Row;
}

export interface Comparison {
  readonly columns: readonly ComparedColumn[];
  /** The names of the columns that both sides have. Only these are compared, and are in the rows below. */
  readonly shared: readonly string[];
  readonly sameRows: number;
  readonly lacking: { readonly here: number; readonly there: number };
  /** The first of the rows that differ. */
  readonly pairs: readonly RowPair[];
  /** The first of the rows that both sides have. */
  readonly common: readonly Row[];
  readonly isReordered: boolean;
}

const MAX_PAIRS = 100;
const MAX_CANDIDATES = 500;

function pairUp(here: readonly Row[], there: readonly Row[]): RowPair[] {
  const candidates = there.slice(0, MAX_CANDIDATES).map((row) => ({ row, keys: row.map(keyOf) }));
  const pairs = here.slice(0, MAX_PAIRS).map((row): RowPair => {
    const keys = row.map(keyOf);
    const likeness = candidates.map((other) => keys.filter((key, column) => key === other.keys[column]).length);
    const best = Math.max(...likeness);
    // Rows that share under half of their cells are two rows, unless each is the only one left.
    const isPair = 2 * best >= keys.length || (here.length === 1 && there.length === 1);
    return { here: row, there: isPair ? candidates.splice(likeness.indexOf(best), 1)[0].row : undefined };
  });
  return [...pairs, ...candidates.slice(0, MAX_PAIRS).map(({ row }) => ({ there: row }))];
}

export function compareResults(here: ResultTable, there: ResultTable): Comparison {
  const positionIn = ({ schema }: ResultTable, name: string): number =>
    schema.findIndex((column) => column.name === name);
  const typeIn = (table: ResultTable, name: string): string | undefined => table.schema[positionIn(table, name)]?.type;
  const names = new Set([...here.schema, ...there.schema].map(({ name }) => name));
  const columns = [...names].map((name) => ({ name, here: typeIn(here, name), there: typeIn(there, name) }));
  const shared = columns.filter((column) => column.here && column.there);
  const [ours, theirs] = [here, there].map((table) => {
    const positions = shared.map(({ name }) => positionIn(table, name));
    // A cluster prints a float with the digits of a double.
    const read = (value: Json, column: number): Json =>
      shared[column].here === 'float' && typeof value === 'number' ? Number(value.toPrecision(7)) : value;
    return table.rows.map((row) => positions.map((position, column) => read(row[position], column)));
  });
  const [onlyHere, onlyThere] = [rowsLacking(ours, theirs), rowsLacking(theirs, ours)];
  const isSame = onlyHere.length + onlyThere.length === 0;
  return {
    columns,
    shared: shared.map(({ name }) => name),
    sameRows: ours.length - onlyHere.length,
    lacking: { here: onlyThere.length, there: onlyHere.length },
    pairs: pairUp(onlyHere, onlyThere),
    common: rowsLacking(ours, onlyHere).slice(0, MAX_PAIRS),
    isReordered: isSame && ours.some((row, index) => rowKey(row) !== rowKey(theirs[index])),
  };
}
