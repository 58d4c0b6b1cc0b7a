import { PplError, replacing } from '../../common/errors.ts';
import { closest, listOf } from '../../common/wording.ts';
import type { DatasetNode } from '../../language/ast/index.ts';
import { quoteDataset } from '../../language/names.ts';
import type { Column } from '../../table/columns.ts';
import { stackTables } from '../../table/stack.ts';
import type { Table } from '../../table/table.ts';
import { described } from '../expressions/coercion.ts';
import { type Expression, stored } from '../expressions/expression.ts';
import { Frame, type Slot } from '../run/frame.ts';
import { batchesOf } from '../run/stream.ts';
import { namePattern } from '../text/glob.ts';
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
    known.length > 0 ? `The datasets are ${listOf(known.map(quoteDataset), 'and')}.` : 'Add some data first.';
  return new PplError('NOT_FOUND', `${problem} ${advice}`, node);
}

/** The datasets that the names and patterns stand for, each once. */
function tablesNamed(nodes: readonly DatasetNode[], datasets: Binder['datasets']): Table[] {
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
  return [...new Set(names)].flatMap((name) => datasets.get(name) ?? []);
}

function withMembers(fields: readonly Field[]): Field[] {
  const membersOf = new Map<string, Map<string, Expression>>();
  const linked = fields.map((field) => {
    const members = new Map<string, Expression>();
    membersOf.set(field.name, members);
    return field.value.type === 'struct' || field.value.type === 'array<struct>'
      ? { ...field, value: { ...field.value, members } }
      : field;
  });
  for (const { name, value } of linked) {
    for (const { index } of name.matchAll(/\./g))
      membersOf.get(name.slice(0, index))?.set(name.slice(index + 1), value);
  }
  return linked;
}

/** A scan of one or more datasets. */
export function bindDatasets(nodes: readonly DatasetNode[], binder: Binder): Plan {
  const table = stackTables(tablesNamed(nodes, binder.datasets), (name, kept, lost) => {
    const types = `${name} is ${described(kept)} in one dataset and ${described(lost)} in another`;
    binder.warn('TYPE_CONFLICT', `${types}. Where it is ${described(lost)}, it reads as null.`);
  });
  const columns = new Map<Slot, Column>();
  const fields = table.fields.map((field): Field => {
    const { name, type, multiValued, everyValue } = field;
    const read = (column: Column): Expression => {
      const slot = Symbol(name);
      columns.set(slot, column);
      return stored(slot, type);
    };
    const shown = read(field.column);
    const every = everyValue ? read(everyValue) : multiValued ? shown : undefined;
    return { name, value: { ...shown, multiValued, every }, index: field };
  });
  return { scope: new Scope(withMembers(fields)), rows: (run) => batchesOf(Frame.of(table.rowCount, columns), run) };
}
