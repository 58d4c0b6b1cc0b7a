import { PplError } from '../../common/errors.ts';
import type * as Ast from '../ast/index.ts';
import { readCall, readExpression, readField, readNumber, readString, readTuple } from './expressions.ts';
import type { SyntaxCursor } from './node.ts';
import { readAlias, readDataset, readRelation, readRelationPart, readSearch } from './search.ts';

const STRINGS = ['String', 'EscapedString'];

const fieldsOf = (node: SyntaxCursor): Ast.FieldNode[] => node.all('Field').map(readField);
const countOf = (node: SyntaxCursor): Ast.LiteralNode | undefined => node.optional('Number', readNumber);
const termsOf = (node: SyntaxCursor | undefined): Ast.Term[] => node?.all('Term').map(readTerm) ?? [];
const argumentsOf = (node: SyntaxCursor): Ast.Expression[] =>
  node.except('CommandName', 'Option', 'Subpipeline', ',').map(readExpression);

function readOption(node: SyntaxCursor): Ast.Option {
  const items = node.except('OptionName', '=', ',').map(readExpression);
  const value: Ast.Expression =
    items.length === 1 ? items[0] : { kind: 'tuple', items, from: items[0].from, to: node.range.to };
  return { kind: 'option', key: node.get('OptionName').asWord, value, ...node.range };
}

function readCallOrField(node: SyntaxCursor): Ast.CallNode | Ast.FieldNode {
  return node.type === 'Call' ? readCall(node) : readField(node);
}

function readTerm(node: SyntaxCursor): Ast.Term {
  const [value] = node.children;
  return { value: readCallOrField(value), text: value.text, alias: node.optional('Alias', readAlias) };
}

function readRenaming(node: SyntaxCursor): Ast.Renaming {
  const field = readField(node.get('Field'));
  return { field, alias: node.optional('Alias', readAlias) ?? field };
}

function readAssignment({ children: [target, , value] }: SyntaxCursor): Ast.Assignment {
  return { target: readExpression(target) as Ast.Assignment['target'], value: readExpression(value) };
}

function readSortKey(node: SyntaxCursor): Ast.SortKey {
  const [sign, direction] = [node.find('Sign'), node.find('Direction')];
  if (sign && direction) {
    throw new PplError('SYNTAX', `Give the direction once: either ${sign.text} or ${direction.text}.`, node.range);
  }
  return {
    value: readCallOrField(node.get('Field', 'Call')),
    descending: sign?.text === '-' || Boolean(direction?.word.startsWith('d')),
    notation: sign ? 'prefix' : direction && 'suffix',
    ...node.range,
  };
}

function readSplit(node: SyntaxCursor): Ast.Split {
  return { field: readField(node.get('Field')), options: node.all('Option').map(readOption) };
}

const READERS: { readonly [S in Ast.Shape]: (node: SyntaxCursor) => Ast.Shapes[S] } = {
  search: readSearch,
  describe: (node) => ({ datasets: node.all('Dataset').map(readDataset) }),
  where: (node) => ({ condition: readExpression(node.children[1]) }),
  fields: (node) => ({ exclude: node.find('Sign')?.text === '-', fields: fieldsOf(node) }),
  rename: (node) => ({ renamings: node.all('Renaming').map(readRenaming) }),
  eval: (node) => ({ assignments: node.all('Assignment').map(readAssignment) }),
  sort: (node) => ({ count: countOf(node), keys: node.all('SortKey').map(readSortKey) }),
  head: (node) => ({ count: countOf(node), offset: node.optional('Offset', countOf) }),
  dedup: (node) => ({ count: countOf(node), fields: fieldsOf(node) }),
  stats: (node) => ({ aggregates: termsOf(node), by: termsOf(node.find('By')) }),
  top: (node) => ({ count: countOf(node), fields: fieldsOf(node), by: termsOf(node.find('By')) }),
  chart: (node) => ({
    aggregate: readTerm(node.get('Term')),
    over: node.find('Over')?.optional('Split', readSplit),
    by: node.find('SplitBy')?.all('Split').map(readSplit) ?? [],
  }),
  parse: ({ children: [, subject, pattern] }) => ({ subject: readExpression(subject), pattern: readString(pattern) }),
  patterns: (node) => ({ subject: readExpression(node.children[1]), by: termsOf(node.find('By')) }),
  replace: (node) => ({
    replacements: node.all('Replacement').map((pair) => {
      const [pattern, replacement] = pair.all(...STRINGS).map(readString);
      return { pattern, replacement };
    }),
    fields: fieldsOf(node),
  }),
  fillnull: (node) => {
    const [first, ...rest] = node.except('CommandName', 'Keyword', '=', ',', 'Assignment');
    const assignments = node.all('Assignment').map(readAssignment);
    return { value: first && readExpression(first), fields: rest.map(readField), assignments };
  },
  convert: (node) => ({ conversions: termsOf(node) }),
  trendline: (node) => ({ sort: node.optional('SortKey', readSortKey), averages: termsOf(node) }),
  derive: (node) => ({ field: readField(node.get('Field')), aliases: node.optional('Alias', fieldsOf) ?? [] }),
  xyseries: (node) => {
    const [x, series, ...values] = fieldsOf(node);
    return { x, series, pivots: readTuple(node.get('Parenthesized')).items, values };
  },
  join: (node) => ({
    type: node.optional('JoinType', ({ children, range }) => ({
      name: children.map((keyword) => keyword.word).join(' '),
      ...range,
    })),
    criteria: node.optional('Criteria', ({ children }) => readExpression(children[1])),
    fields: fieldsOf(node),
    right: readRelation(node.get('Relation')),
  }),
  lookup: (node) => ({
    dataset: readDataset(node.get('Dataset')),
    keys: node.all('Renaming').map(readRenaming),
    output: node.optional('LookupOutput', (output) => ({
      mode: output.get('Keyword').word as 'append' | 'replace' | 'output',
      fields: output.all('Renaming').map(readRenaming),
    })),
  }),
  nested: (node) => ({ args: argumentsOf(node), body: readPipeline(node.get('Subpipeline')) }),
  union: (node) => ({ parts: node.all('Dataset', 'Subsearch').map(readRelationPart) }),
  graphLookup: (node) => ({ datasets: node.all('Dataset').map(readDataset), alias: readAlias(node.get('Alias')) }),
  plain: (node) => ({ args: argumentsOf(node) }),
};

/** Reads a command's node. The rule's name gives the shape: `GraphLookupCommand` has the shape `graphLookup`. */
function readCommand(node: SyntaxCursor): Ast.Command {
  const shape = node.type.replace(/^(.)(.*)Command$/, (_, first, rest) => first.toLowerCase() + rest) as Ast.Shape;
  const { from } = node.range;
  const command = node.find('CommandName')?.asWord ?? { name: 'search', from, to: from };
  const options = node.all('Option').map(readOption);
  return { shape, command, options, ...READERS[shape](node), ...node.range } as Ast.Command;
}

export function readPipeline(node: SyntaxCursor): Ast.Pipeline {
  return { commands: node.except('Prompt', 'Explain').map(readCommand), ...node.range };
}
