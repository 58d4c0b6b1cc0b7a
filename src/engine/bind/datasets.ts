import { PplError, replacing } from '../../common/errors.ts';
import { closest, listOf } from '../../common/wording.ts';
import type { DatasetNode } from '../../language/ast/index.ts';
import { quoteDataset } from '../../language/names.ts';
import type { Column } from '../../table/columns.ts';
import { stackTables } from '../../table/stack.ts';
import type { Table } from '../../table/table.ts';
import type { DataType } from '../../table/types.ts';
import { described } from '../expressions/coercion.ts';
import { type Expression, stored } from '../expressions/expression.ts';
import { Frame, type Slot } from '../run/frame.ts';
import { batchesOf } from '../run/stream.ts';
import { namePattern } from '../text/glob.ts';
import { metadataFields } from './metadata.ts';
import type { Binder, Plan } from './plan.ts';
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

/** The datasets that the names and patterns stand for, each once. */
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

/** A scan of one or more datasets. */
export function bindDatasets(nodes: readonly DatasetNode[], binder: Binder): Plan {
  const tables = tablesNamed(nodes, binder.datasets);
  const table = stackTables([...tables.values()], (name, kept, lost) => {
    const types = `${name} is ${described(kept)} in one dataset and ${described(lost)} in another`;
    binder.warn('TYPE_CONFLICT', `${types}. Where it is ${described(lost)}, it reads as null.`);
  });
  const columns = new Map<Slot, Column>();
  const read = (column: Column, type: DataType): Expression => {
    const slot = Symbol('scanned');
    columns.set(slot, column);
    return stored(slot, type);
  };
  const common = { qualifiers: [nodes.map(({ name }) => name).join(',')], metadata: metadataFields(tables, read) };
  const values = new Map<string, Expression>();
  const fields = table.fields.map((field): Field => {
    const { name, type, multiValued, everyValue } = field;
    const shown = read(field.column, type);
    const every = everyValue ? read(everyValue, type) : multiValued ? shown : undefined;
    const value = { ...shown, multiValued, every, member: (path: string) => values.get(`${name}.${path}`) };
    values.set(name, value);
    return { name, value, index: field, ...common };
  });
  return { scope: new Scope(fields), rows: (run) => batchesOf(Frame.of(table.rowCount, columns), run) };
}
