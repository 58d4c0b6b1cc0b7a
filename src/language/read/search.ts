import { PplError, replacing } from '../../common/errors.ts';
import type * as Ast from '../ast/index.ts';
import { backtick, isBareDataset, quoteString, unquoteName } from '../names.ts';
import { readCall, readField, readNumber, readString, readSubsearch } from './expressions.ts';
import type { SyntaxCursor } from './node.ts';

const BARE_TERM = /^(?!\*$)\d*[A-Za-z_@*][\w*-]*$/;

export function readDataset({ text, range }: SyntaxCursor): Ast.DatasetNode {
  if (!text.includes('`') && !isBareDataset(text)) {
    const quoted = backtick(text);
    throw new PplError('SYNTAX', `This dataset name needs backticks: ${quoted}.`, range, replacing(range, quoted));
  }
  return { kind: 'dataset', name: unquoteName(text), ...range };
}

export function readRelationPart(node: SyntaxCursor): Ast.DatasetNode | Ast.SubsearchNode {
  return node.type === 'Dataset' ? readDataset(node) : readSubsearch(node);
}

export function readAlias(node: SyntaxCursor): Ast.FieldNode {
  return readField(node.get('Field'));
}

export function readRelation(node: SyntaxCursor): Ast.Relation {
  const call = node.optional('TableFunction', readCall);
  const parts = call ? [call] : node.all('Dataset', 'Subsearch').map(readRelationPart);
  return { parts, alias: node.optional('Alias', readAlias), ...node.range };
}

function readTerm(node: SyntaxCursor): Ast.SearchTerm {
  const { type, range } = node;
  const text = node.text.replace(/\?+$/, '');
  if (type === 'SearchWord' && !BARE_TERM.test(text)) {
    // A cluster would split it into several terms and silently search for something else.
    const quoted = quoteString(unquoteName(text));
    throw new PplError('SYNTAX', `This value needs quotes: ${quoted}.`, range, replacing(range, quoted));
  }
  if (type === 'SearchWord' || type === 'TimeValue') return { kind: 'term', text, ...range };
  return { kind: 'term', text: (type === 'Number' ? readNumber(node) : readString(node)).text, ...range };
}

function readSearchExpression(node: SyntaxCursor): Ast.SearchExpression {
  const { range, children } = node;
  const [first, second, third] = children;
  switch (node.type) {
    case 'SearchAnd':
    case 'SearchOr': {
      const operands = node.except('WordOp').map(readSearchExpression);
      return { kind: node.type === 'SearchAnd' ? 'and' : 'or', operands, ...range };
    }
    case 'SearchNot':
      return { kind: 'not', operand: readSearchExpression(second), ...range };
    case 'SearchGroup': {
      const inner = readSearchExpression(first);
      return inner.kind === 'not' ? { ...inner, parenthesized: true } : inner;
    }
    case 'SearchIn':
      return {
        kind: 'in',
        field: readField(first),
        values: node.except('Field', 'WordOp', ',').map(readTerm),
        ...range,
      };
    case 'TimeModifier':
      return { kind: 'time', bound: first.word as Ast.SearchTime['bound'], value: readTerm(third), ...range };
    case 'SearchComparison': {
      if (second.text === '==') {
        const message = 'A search compares with a single =. The == form belongs in where.';
        throw new PplError('SYNTAX', message, second.range, replacing(second.range, '='));
      }
      const operator = second.text as Ast.ComparisonOperator;
      return { kind: 'comparison', field: readField(first), operator, value: readTerm(third), ...range };
    }
    default:
      return readTerm(node);
  }
}

export function readSearch(node: SyntaxCursor): Ast.Shapes['search'] {
  const [source, another] = node.all('Source');
  if (!source) throw new PplError('SYNTAX', 'Say which dataset to read: begin with source=<dataset>.', node.range);
  if (another) {
    const message =
      'A search has one source. List several datasets as source=a, b; to compare a field of this name, put it in backticks.';
    throw new PplError('SYNTAX', message, another.range);
  }
  const operands = node.except('CommandName', 'Source').map(readSearchExpression);
  const filter = operands.length > 1 ? { kind: 'and' as const, operands, ...node.range } : operands.at(0);
  return { relation: readRelation(source), filter };
}
