import { PplError, replacing } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import type * as Ast from '../ast/index.ts';
import { backtick, bareParts, isBarePart, unquoteName, unquoteString } from '../names.ts';
import { type SyntaxCursor, tooDeep } from './node.ts';

export function readField(node: SyntaxCursor): Ast.FieldNode {
  const name = unquoteName(node.text);
  if (node.text !== '*' && !bareParts(node.text).every(isBarePart)) {
    const quoted = backtick(name);
    throw new PplError('SYNTAX', `This name needs backticks: ${quoted}.`, node.range, replacing(node.range, quoted));
  }
  return { kind: 'field', name, ...node.range };
}

export function readString(node: SyntaxCursor): Ast.LiteralNode {
  let quoted = node.text;
  if (node.type === 'EscapedString') {
    quoted = quoted.replace(/\\(["\\])/g, '$1');
    const message = `A cluster takes \\" only inside a JSON request body. In the query itself, write ${quoted}.`;
    node.reading.oldSyntax.push({ message, ...replacing(node.range, quoted) });
  }
  return { kind: 'literal', type: 'string', text: unquoteString(quoted), ...node.range };
}

export function readNumber(node: SyntaxCursor): Ast.LiteralNode {
  const digits = node.word.replace(/[ +]/g, '');
  const suffix = { f: 'float', d: 'double' }[digits.slice(-1)] as Ast.LiteralType | undefined;
  const type = suffix ?? (digits.includes('.') ? 'decimal' : 'integer');
  return { kind: 'literal', type, text: suffix ? digits.slice(0, -1) : digits, ...node.range };
}

export function readCall(node: SyntaxCursor): Ast.CallNode {
  const list = node.get('Arguments');
  return {
    kind: 'call',
    callee: node.get('FunctionName').asWord,
    args: list.except(',', 'Keyword').map(readExpression),
    separators: list.all(',', 'Keyword').map((separator) => separator.word as Ast.Separator),
    ...node.range,
  };
}

export function readSubsearch(node: SyntaxCursor): Ast.SubsearchNode {
  return { kind: 'subsearch', pipeline: node.reading.readPipeline(node), ...node.range };
}

export function readTuple(node: SyntaxCursor): Ast.TupleNode {
  return { kind: 'tuple', items: node.except(',').map(readExpression), ...node.range };
}

function readArithmetic(node: SyntaxCursor): Ast.Expression {
  const { children } = node;
  // Each operator of a chain is one more level of the tree.
  if (children.length > 2 * LIMITS.queryDepth + 1) throw tooDeep(node.range);
  let left = readExpression(children[0]);
  for (let i = 1; i < children.length; i += 2) {
    const operator = children[i].text as Ast.ArithmeticOperator;
    const right = readExpression(children[i + 1]);
    left = { kind: 'arithmetic', operator, left, right, from: node.range.from, to: children[i + 1].range.to };
  }
  return left;
}

function readComparison({ children: [left, symbol, right], range }: SyntaxCursor): Ast.Expression {
  const sides = { left: readExpression(left), right: readExpression(right), ...range };
  if (symbol.type === 'WordOp') return { kind: 'match', operator: symbol.word as Ast.MatchOperator, ...sides };
  return { kind: 'comparison', operator: symbol.text.replace('==', '=') as Ast.ComparisonOperator, ...sides };
}

function readPredicate(node: SyntaxCursor): Ast.Expression {
  const [value, second, third] = node.except('WordOp');
  const negated = node.all('WordOp').some((operator) => operator.word === 'not');
  const common = { value: readExpression(value), negated, ...node.range };
  if (node.type === 'IsNull') return { kind: 'isNull', ...common };
  if (third) return { kind: 'between', low: readExpression(second), high: readExpression(third), ...common };
  return { kind: 'in', among: second.type === 'Subsearch' ? readSubsearch(second) : readTuple(second), ...common };
}

function readLambda({ children: [head, , body], range }: SyntaxCursor): Ast.LambdaNode {
  const parameters = (head.type === 'Field' ? [head] : head.except(',')).map((parameter) => {
    if (parameter.type === 'Field') return readField(parameter);
    throw new PplError('SYNTAX', 'Only names can stand before the ->, as in (a, b) -> a + b.', parameter.range);
  });
  return { kind: 'lambda', parameters, body: readExpression(body), ...range };
}

function readFieldList(node: SyntaxCursor): Ast.FieldListNode {
  const fields = node.all('Weighted').map((weighted) => {
    const [field] = weighted.children;
    const name = field.type === 'Field' ? readField(field).name : readString(field).text;
    return { name, weight: weighted.optional('Number', readNumber), ...field.range };
  });
  return { kind: 'fieldList', fields, ...node.range };
}

const READERS: Readonly<Record<string, (node: SyntaxCursor) => Ast.Expression>> = {
  Field: readField,
  String: readString,
  EscapedString: readString,
  Number: readNumber,
  Call: readCall,
  Subsearch: readSubsearch,
  Arithmetic: readArithmetic,
  Comparison: readComparison,
  In: readPredicate,
  Between: readPredicate,
  IsNull: readPredicate,
  Lambda: readLambda,
  FieldList: readFieldList,
  Boolean: ({ word, range }) => ({ kind: 'literal', type: 'boolean', text: word, ...range }),
  Span: ({ text, range }) => ({ kind: 'span', text, ...range }),
  Template: ({ text, range }) => ({ kind: 'template', text: unquoteName(text), ...range }),
  Path: ({ text, range }) => ({ kind: 'path', text: unquoteName(text), ...range }),
  Not: ({ children, range }) => ({ kind: 'not', operand: readExpression(children[1]), ...range }),
  Exists: ({ children, range }) => ({ kind: 'exists', subsearch: readSubsearch(children[1]), ...range }),
  Joined: (node) => ({ kind: 'joined', parts: node.except('.').map(readExpression), ...node.range }),
  Parenthesized: (node) => (node.children.length === 1 ? readExpression(node.children[0]) : readTuple(node)),
  TypedLiteral: ({ children: [type, text], range }) => ({
    ...readString(text),
    type: type.word as Ast.LiteralType,
    ...range,
  }),
  Logical: (node) => ({
    kind: 'logical',
    operator: node.get('WordOp').word as Ast.LogicalNode['operator'],
    operands: node.except('WordOp').map(readExpression),
    ...node.range,
  }),
  Interval: ({ children: [, amount, unit], range }) => ({
    kind: 'interval',
    amount: readExpression(amount),
    unit: unit.asWord,
    ...range,
  }),
  Edge: ({ children: [source, arrow, target], range }) => ({
    kind: 'edge',
    source: readField(source),
    target: readField(target),
    bidirectional: arrow.text === '<->',
    ...range,
  }),
};

export function readExpression(node: SyntaxCursor): Ast.Expression {
  return READERS[node.type](node);
}
