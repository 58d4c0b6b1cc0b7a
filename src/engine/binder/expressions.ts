import { at, PplError, replacing } from '../../common/errors.ts';
import type * as Ast from '../../language/ast/index.ts';
import { isNumeric } from '../../values/types.ts';
import { arithmetic } from '../expressions/arithmetic.ts';
import { dated } from '../expressions/cast.ts';
import { describeType } from '../expressions/coercion.ts';
import { compare, compareNot, isAmong } from '../expressions/comparison.ts';
import { type Expression, memoized, NULL, withRange } from '../expressions/expression.ts';
import { and, isNotTrue, not, or, xor } from '../expressions/logic.ts';
import { forAny, isMissing, singleValued } from '../expressions/multi-valued.ts';
import type { Binder } from './binder.ts';
import { checkDivision, checkTimeLiteral } from './lints.ts';
import { bindLiteral } from './literals.ts';
import type { Field, Scope } from './scope.ts';

const CONNECTIVES = { and, or, xor };

export function bindField(node: Ast.Name, scope: Scope, binder: Binder, hint?: 'string'): Field {
  const field = scope.find(node.name);
  if (field) {
    binder.dependencies.fields.push(field);
    binder.inspector.field(node, field, scope);
    return binder.builtins.pushdown?.field(node, field, scope, binder) ?? field;
  }
  const error = scope.notFound(node, hint);
  if (!scope.isBelowStruct(node.name)) throw error;
  binder.warn('UNKNOWN_FIELD', `${error.message} As on a cluster, it reads as null.`, error);
  const missing = { name: node.name, value: NULL };
  binder.inspector.field(node, missing, scope);
  return missing;
}

export function bindCondition(node: Ast.Expression, scope: Scope, binder: Binder): Expression {
  const condition = bindExpression(node, scope, binder);
  if (condition.type === 'boolean' || condition.type === 'undefined') return forAny(condition, (element) => element);
  const message = `A condition must be true or false, but this is ${describeType(condition.type)}. Compare it with something.`;
  throw new PplError('TYPE', message, node);
}

function bindComparison(node: Ast.ComparisonNode, scope: Scope, binder: Binder, negated = false): Expression {
  const left = bindExpression(node.left, scope, binder);
  const right = bindCompared(node.right, left, scope, binder);
  checkTimeLiteral(node.left, right.type, binder);
  // On a cluster, a missing flag is "not true" and also "not false".
  const testsFlag = [left, right].every(({ type }) => type === 'boolean') && isFieldAndLiteral(node);
  if (testsFlag && node.operator === (negated ? '=' : '!=')) return isNotTrue(compare('=', left, right));
  return (negated ? compareNot : compare)(
    node.operator,
    dated(left, right.type, binder.now),
    dated(right, left.type, binder.now),
  );
}

function isFieldAndLiteral({ left, right }: Ast.ComparisonNode): boolean {
  return [left.kind, right.kind].sort().join() === 'field,literal';
}

/** Binds the right side of a comparison, where an unknown field is often a string that lacks its quotes. */
function bindCompared(node: Ast.Expression, subject: Expression, scope: Scope, binder: Binder): Expression {
  checkTimeLiteral(node, subject.type, binder);
  if (node.kind !== 'field') return bindExpression(node, scope, binder);
  if (node.name.toLowerCase() === 'null' && !scope.has(node.name)) {
    throw new PplError('NOT_FOUND', 'PPL has no null literal. Test with "is null" or "is not null".', node);
  }
  return bindField(node, scope, binder, subject.type === 'string' ? 'string' : undefined).value;
}

/** Binds an item of `in` or a bound of `between`. Unlike `=`, these do not convert strings to numbers. */
function bindBound(node: Ast.Expression, subject: Expression, scope: Scope, binder: Binder): Expression {
  const bound = bindCompared(node, subject, scope, binder);
  const types = [subject.type, bound.type];
  if (types.includes('string') && types.some(isNumeric)) {
    throw new PplError(
      'TYPE',
      `This is ${describeType(bound.type)}, but it is tested against ${describeType(subject.type)}.`,
      node,
    );
  }
  return bound;
}

function bindIn({ value, among }: Ast.InNode, scope: Scope, binder: Binder): Expression {
  if (among.kind === 'subsearch') return binder.builtins.bindInSubsearch(value, among, scope, binder);
  const subject = bindExpression(value, scope, binder);
  const items = among.items.map((item) => {
    const bound = bindBound(item, subject, scope, binder);
    if (item.kind === 'literal') return bound;
    throw new PplError(
      'SYNTAX',
      'An in list takes only literal values. Compare with = and join with or instead.',
      item,
    );
  });
  return isAmong(subject, items);
}

function bindBetween(node: Ast.BetweenNode, scope: Scope, binder: Binder): Expression {
  const subject = bindExpression(node.value, scope, binder);
  const [low, high] = [node.low, node.high].map((bound) => singleValued(bindBound(bound, subject, scope, binder)));
  // Computing the subject twice would take exponential time in nested betweens.
  const once = subject.cannotThrow ? subject : memoized(subject);
  return forAny(once, (element) => and([compare('>=', element, low), compare('<=', element, high)]));
}

function misplacedWord(node: Ast.WordNode): PplError {
  const spaced = node.text.replace(/[-*]/g, ' $& ').trim();
  if (node.kind === 'span' && node.text.includes('*')) {
    const message = `A * next to a letter or digit is part of a name. To multiply, write ${spaced}.`;
    return new PplError('SYNTAX', message, node, replacing(node, spaced));
  }
  const advice = /^[\d.]+e/i.test(node.text) ? 'PPL has no exponent notation' : 'A name like this needs backticks';
  return new PplError('SYNTAX', `${node.text} is not a number or a field. ${advice}.`, node);
}

function bindNode(node: Ast.Expression, scope: Scope, binder: Binder): Expression {
  const bind = (child: Ast.Expression): Expression => bindExpression(child, scope, binder);
  const negate = (condition: Expression, negated: boolean): Expression => (negated ? not(condition) : condition);
  switch (node.kind) {
    case 'literal':
      return bindLiteral(node);
    case 'field':
      return bindField(node, scope, binder).value;
    case 'call':
      return binder.builtins.bindCall(node, scope, binder);
    case 'arithmetic': {
      const [left, right] = [bind(node.left), bind(node.right)];
      const result = arithmetic(node.operator, left, right, binder.settings.legacyPreferred);
      checkDivision(node, [left, right], result.type, binder);
      return result;
    }
    case 'comparison':
      return bindComparison(node, scope, binder);
    case 'match':
      return binder.builtins.bindMatch(node, scope, binder);
    case 'logical':
      return CONNECTIVES[node.operator](node.operands.map((operand) => bindCondition(operand, scope, binder)));
    case 'not':
      if (node.operand.kind !== 'comparison') return not(bindCondition(node.operand, scope, binder));
      return binder.inspector.expression(node.operand, bindComparison(node.operand, scope, binder, true), scope);
    case 'in':
      return negate(bindIn(node, scope, binder), node.negated);
    case 'between':
      return negate(bindBetween(node, scope, binder), node.negated);
    case 'isNull':
      return negate(isMissing(bind(node.value)), node.negated);
    case 'subsearch':
      return binder.builtins.bindScalarSubsearch(node, scope, binder);
    case 'exists':
      return binder.builtins.bindExists(node.subsearch, scope, binder);
    case 'interval':
      return binder.builtins.bindInterval(node);
    case 'span':
    case 'template':
    case 'path':
      throw misplacedWord(node);
    default:
      throw new PplError('SYNTAX', 'A single value must stand here.', node);
  }
}

/** Resolves the names and types of an expression's syntax tree, and builds the `Expression` that evaluates it. */
export function bindExpression(node: Ast.Expression, scope: Scope, binder: Binder): Expression {
  const bound = at(node, () => bindNode(node, scope, binder));
  if (node.kind === 'field') return bound;
  const expression = binder.builtins.pushdown?.condition(node, bound, scope, binder) ?? bound;
  return binder.inspector.expression(node, withRange(expression, node), scope);
}
