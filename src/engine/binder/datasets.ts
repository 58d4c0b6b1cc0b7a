import type { Column } from '../../columnar/column.ts';
import { stackTables } from '../../columnar/stack.ts';
import type { Table } from '../../columnar/table.ts';
import { PplError, replacing } from '../../common/errors.ts';
import { namePattern } from '../../common/name-pattern.ts';
import { closest, listOf } from '../../common/wording.ts';
import type { DatasetNode } from '../../language/ast/index.ts';
import { quoteDataset } from '../../language/names.ts';
import { Batch, type Slot } from '../exec/batch.ts';
import { batchesOf } from '../exec/stream.ts';
import { describeType } from '../expressions/coercion.ts';
import { columnRef, type Expression, slotReader } from '../expressions/expression.ts';
import type { Binder } from './binder.ts';
import { metadataFields } from './metadata.ts';
import type { Plan } from './plan.ts';
import { type Field, Scope } from './scope.ts';

function notFound(node: DatasetNode, name: string, known: readonly string[]): PplError {
  const problem = name.includes('*') ? `No dataset matches ${name}.` : `There is no dataset ${quoteDataset(name)}.`;
  const meant = closest(name, known);
  if (meant && name === node.name) {
    const quoted = quoteDataset(meant);
    return new PplError('NOT_FOUND', `${problem} Did you mean ${quoted}?`, node, replacing(node, quoted));
  }
  const advice =
    known.length > 0 ? `The datasets are ${listOf(known.map(quoteDataset), 'and')}.` : 'No data is loaded.';
  return new PplError('NOT_FOUND', `${problem} ${advice}`, node);
}

/** Resolves dataset names and wildcard patterns to their tables, without duplicates. */
function tablesNamed(nodes: readonly DatasetNode[], datasets: Binder['datasets']): Map<string, Table> {
  const known = [...datasets.keys()].sort();
  const patterns = nodes.flatMap((node) =>
    (datasets.has(node.name) ? [node.name] : node.name.split(',')).map((name) => ({ node, name })),
  );
  const names = patterns.flatMap(({ node, name }) => {
    if (datasets.has(name)) return [name];
    if (name.includes(':')) throw new PplError('UNSUPPORTED', 'A search across clusters needs a server.', node);
    if (!name.includes('*')) throw notFound(node, name, known);
    return known.filter(namePattern(name));
  });
  if (names.length === 0) throw notFound(patterns[0].node, patterns[0].name, known);
  return new Map(names.map((name) => [name, datasets.get(name) as Table]));
}

/** A plan that reads one or more datasets from their first row to their last. */
export interface Scan extends Plan {
  /** The slot of a virtual column that gives each row's position in `allRows`. */
  readonly rowNumber: Slot;
  allRows(): Batch;
}

export function bindDatasets(nodes: readonly DatasetNode[], binder: Binder): Scan {
  const tables = tablesNamed(nodes, binder.datasets);
  const table = stackTables([...tables.values()], (name, kept, lost) => {
    const types = `${name} is ${describeType(kept)} in one dataset and ${describeType(lost)} in another`;
    binder.warn('TYPE_CONFLICT', `${types}. Where it is ${describeType(lost)}, it reads as null.`);
  });
  const rowNumber = Symbol('row number');
  const columns = new Map<Slot, Column>([[rowNumber, { kind: 'rowNumbers' }]]);
  const store = (column: Column): Slot => {
    const slot = Symbol('scanned');
    columns.set(slot, column);
    return slot;
  };
  const qualifiers = [nodes.map(({ name }) => name).join(',')];
  const metadata = metadataFields(tables, columnRef(rowNumber, 'bigint'));
  // This runs for every field of every query, so it spreads no object.
  const fields = table.fields.map((field): Field => {
    const { name, type, multiValued, everyValue } = field;
    const slot = store(field.column);
    const value: Expression = {
      type,
      isColumnRef: true,
      slot,
      evaluate: slotReader(slot),
      multiValued,
      allValues: everyValue || multiValued ? columnRef(everyValue ? store(everyValue) : slot, type) : undefined,
      member: (path) => (scope.has(`${name}.${path}`) ? scope.findLocal(`${name}.${path}`)?.value : undefined),
    };
    return { name, value, index: field, qualifiers, metadata };
  });
  const scope: Scope = new Scope(fields);
  const allRows = (): Batch => Batch.of(table.rowCount, columns);
  return { scope, rows: (context) => batchesOf(allRows(), context), rowNumber, allRows };
}
