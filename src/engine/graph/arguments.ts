// Reads graphLookup's options, in the current form and in the legacy one.
import { PplError } from '../../common/errors.ts';
import type * as Ast from '../../language/ast/index.ts';
import { quoteField } from '../../language/names.ts';
import type { Binder } from '../binder/binder.ts';
import { type OptionSpec, type OptionValues, option } from '../binder/options.ts';
import type { TraversalSummary } from './picture.ts';

const legacy = <T>(spec: OptionSpec<T>): OptionSpec<T> => ({
  ...spec,
  help: `The older spelling of ${spec.help}`,
  isLegacy: true,
});

const start: OptionSpec<Ast.FieldNode | readonly Ast.LiteralNode[]> = {
  help: 'The field whose values each row starts from, or literal values to start from once.',
  read(value) {
    const items = value.kind === 'tuple' ? value.items : [value];
    if (value.kind === 'field') return value;
    if (items.every((item) => item.kind === 'literal')) return items;
    throw new PplError('ARGUMENT', "start must be a field, or literal values such as 'a', 'b'.", value);
  },
};

const edge: OptionSpec<Ast.EdgeNode> = {
  help: 'from-->to leads from a document to those whose to equals its from. With <-> it also leads back.',
  read(value) {
    if (value.kind === 'edge') return value;
    throw new PplError('ARGUMENT', 'edge must be two fields and an arrow: from-->to or from<->to.', value);
  },
};

export const graphOptions = {
  start,
  edge,
  maxDepth: option.integer('How many steps to take beyond the first matches. The default is 0.', 0),
  depthField: option.name("A name under which to add each document's depth, from 0."),
  supportArray: option.flag("Whether the edge's fields hold arrays. A cluster loses documents without it."),
  batchMode: option.flag('Search once from all the rows, and give one row of two arrays.'),
  usePIT: option.flag('Lets a cluster fetch more than 10,000 documents for one level.'),
  filter: {
    help: 'A condition in brackets. Documents that fail it are not entered.',
    read: (value: Ast.Expression) => value,
  },
  startField: legacy(option.name('start.')),
  fromField: legacy(option.name("the edge's first field.")),
  toField: legacy(option.name("the edge's second field.")),
  direction: legacy(option.word("the edge's arrow.", ['uni', 'bi'])),
};

type GraphOptions = OptionValues<typeof graphOptions>;

export interface GraphRoute {
  readonly start: NonNullable<GraphOptions['start']>;
  readonly edge: Pick<Ast.EdgeNode, 'source' | 'target' | 'bidirectional'>;
}

const edgeText = ({ source, target, bidirectional }: GraphRoute['edge']): string =>
  `${source.name}${bidirectional ? '<->' : '-->'}${target.name}`;

const LEGACY_KEYS = ['startfield', 'fromfield', 'tofield', 'direction'];

function legacyRoute(node: Ast.CommandOf<'graphLookup'>, options: GraphOptions, binder: Binder): GraphRoute {
  const { startField, fromField: source, toField: target, direction } = options;
  if (!startField || !source || !target || options.start || options.edge) {
    throw new PplError('ARGUMENT', 'graphLookup needs start=<field> edge=<from>--><to>.', node.command);
  }
  const bidirectional = direction === 'bi';
  const route = `start=${quoteField(startField.name)} edge=${edgeText({ source, target, bidirectional })}`;
  const kept = node.options.filter(({ key }) => !LEGACY_KEYS.includes(key.name));
  const insert = [route, ...kept.map((each) => binder.text.slice(each.from, each.to))].join(' ');
  const fix = { from: node.options[0].from, to: node.options[node.options.length - 1].to, insert };
  binder.oldSyntax(`A cluster no longer takes startField, fromField and toField. Write ${route}.`, fix);
  return { start: startField, edge: { source, target, bidirectional } };
}

export function readRoute(node: Ast.CommandOf<'graphLookup'>, options: GraphOptions, binder: Binder): GraphRoute {
  const [first, second] = node.options;
  if (node.options.some(({ key }) => LEGACY_KEYS.includes(key.name)) || !options.start || !options.edge) {
    return legacyRoute(node, options, binder);
  }
  if (first.key.name !== 'start' || second.key.name !== 'edge') {
    throw new PplError('SYNTAX', 'start= and then edge= must come before the other options.', first);
  }
  return { start: options.start, edge: options.edge };
}

export function summarize(
  node: Ast.CommandOf<'graphLookup'>,
  edge: GraphRoute['edge'],
  maxDepth: number,
  { text }: Pick<Binder, 'text'>,
): TraversalSummary {
  const written = node.options.find(({ key }) => key.name === 'maxdepth');
  const end = node.options[node.options.length - 1].to;
  const { from, to } = written ?? { from: end, to: end };
  const deeper = written
    ? { from: written.value.from, to: written.value.to, insert: String(maxDepth + 1) }
    : { from, to, insert: ' maxDepth=1' };
  return {
    name: node.alias.name,
    edge: edgeText(edge),
    identity: text.slice(0, from).trimEnd() + text.slice(to, node.to),
    maxDepth,
    deeper,
  };
}
