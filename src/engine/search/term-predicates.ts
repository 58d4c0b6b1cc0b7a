// The conditions of `where` that a cluster hands to its index as queries for terms: a string against literals.
import type * as Ast from '../../language/ast/index.ts';
import { globMatcher } from '../../text/glob.ts';
import type { Scope } from '../binder/scope.ts';
import type { QuerySettings } from '../settings/settings.ts';
import { patternOf } from './expansion.ts';
import { isText, isWithin } from './field-queries.ts';
import type { IndexedField, PatternQuery } from './query.ts';
import { type Origin, originOf } from './source.ts';
import type { Bound } from './values.ts';

export interface TermPredicate {
  readonly subject: Ast.FieldNode;
  readonly origin: Origin;
  /** The terms that it looks for. A range looks among the field's own, and any other among its keyword's. */
  readonly query: PatternQuery;
  readonly isRange: boolean;
  /** Whether it wants the rows that have a value, but none of those terms. */
  readonly isNegated: boolean;
}

interface Test {
  readonly subject: Ast.Expression;
  readonly literals: readonly Ast.Expression[];
  readonly isRange?: boolean;
  readonly isNegated?: boolean;
  /** Builds the test of a term from the literals' texts, which are normalized as the field's values are. */
  accepts(texts: readonly string[]): PatternQuery['accepts'];
}

const OPPOSITE = { '=': '!=', '!=': '=', '<': '>=', '<=': '>', '>': '<=', '>=': '<' } as const;
const MIRRORED = { '=': '=', '!=': '!=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

const anyOf: Test['accepts'] = (texts) => (term) => texts.includes(term);

function range(subject: Ast.Expression, literals: readonly Ast.Expression[], ...operators: Bound['operator'][]): Test {
  const accepts: Test['accepts'] = (texts) => isWithin(operators.map((operator, i) => ({ operator, text: texts[i] })));
  return { subject, literals, isRange: true, accepts };
}

function comparison({ left, right }: Ast.ComparisonNode, operator: Ast.ComparisonOperator): Test {
  const [subject, literal, facing] =
    left.kind === 'field' ? [left, right, operator] : [right, left, MIRRORED[operator]];
  if (facing !== '=' && facing !== '!=') return range(subject, [literal], facing);
  return { subject, literals: [literal], isNegated: facing === '!=', accepts: anyOf };
}

function like(subject: Ast.Expression, pattern: Ast.Expression, ignoreCase: boolean): Test {
  const syntax = { anyRun: '%', anyOne: '_', escapes: true, ignoreCase };
  return { subject, literals: [pattern], accepts: ([text]) => globMatcher(text, syntax) };
}

function testOf(node: Ast.Expression, { legacyPreferred }: QuerySettings): Test | undefined {
  switch (node.kind) {
    case 'comparison':
      return comparison(node, node.operator);
    case 'not':
      return node.operand.kind === 'comparison' ? comparison(node.operand, OPPOSITE[node.operand.operator]) : undefined;
    case 'in':
      if (node.among.kind !== 'tuple') return undefined;
      return { subject: node.value, literals: node.among.items, isNegated: node.negated, accepts: anyOf };
    case 'between':
      return { ...range(node.value, [node.low, node.high], '>=', '<='), isNegated: node.negated };
    case 'match': {
      const { operator, left, right } = node;
      if (operator === 'regexp') return undefined;
      const test = like(left, right, operator !== 'like' || legacyPreferred);
      if (operator !== 'contains') return test;
      return { ...test, accepts: ([text]) => test.accepts([`%${text.replace(/[\\%_]/g, '\\$&')}%`]) };
    }
    case 'call': {
      const [{ name }, [subject, pattern, flag]] = [node.callee, node.args];
      if (name !== 'like' && name !== 'ilike') return undefined;
      return like(
        subject,
        pattern,
        name === 'ilike' || (flag?.kind === 'literal' ? flag.text === 'false' : legacyPreferred),
      );
    }
    default:
      return undefined;
  }
}

/** Finds the stored string that a node names. */
export function storedStringOf(node: Ast.Expression | undefined, scope: Scope): Origin | undefined {
  const field = node?.kind === 'field' ? scope.findLocal(node.name) : undefined;
  const origin = field && originOf(field.value);
  return origin && isText(origin.field) ? origin : undefined;
}

export function termPredicateOf(
  node: Ast.Expression,
  scope: Scope,
  settings: QuerySettings,
): TermPredicate | undefined {
  const test = testOf(node, settings);
  const origin = storedStringOf(test?.subject, scope);
  if (!origin || test?.subject.kind !== 'field') return undefined;
  const { subject, literals, isRange = false, isNegated = false } = test;
  const field: IndexedField | undefined = isRange ? origin.field : origin.keyword;
  const texts = literals.flatMap((one) => (one.kind === 'literal' && one.type === 'string' ? one.text : []));
  if (!field || texts.length < literals.length) return undefined;
  const terms = field.isKeyword ? texts.map(field.searchAnalyzer.normalize) : texts;
  return { subject, origin, query: patternOf(field, test.accepts(terms)), isRange, isNegated };
}

const NULL_TESTS: Readonly<Record<string, boolean>> = {
  isnull: true,
  isempty: true,
  isblank: true,
  isnotnull: false,
  ispresent: false,
};

/** Reads a test for a missing value: what it tests, and whether a missing value passes. */
export function nullTestOf(node: Ast.Expression): { subject: Ast.Expression; passesNull: boolean } | undefined {
  if (node.kind === 'isNull') return { subject: node.value, passesNull: !node.negated };
  if (node.kind !== 'call' || !Object.hasOwn(NULL_TESTS, node.callee.name)) return undefined;
  return { subject: node.args[0], passesNull: NULL_TESTS[node.callee.name] };
}

/**
 * Gives the outcome of a condition on a text whose keyword has left the value out, where that is not the outcome for a
 * null. The text still exists then, although no term matches it.
 */
export function outcomeWithoutKeyword(
  node: Ast.Expression,
  scope: Scope,
  settings: QuerySettings,
): { origin: Origin; holds: boolean } | undefined {
  const [nullTest, predicate] = [nullTestOf(node), termPredicateOf(node, scope, settings)];
  const origin = predicate?.isRange ? undefined : (predicate?.origin ?? storedStringOf(nullTest?.subject, scope));
  if (!origin || origin.field.isKeyword) return undefined;
  return { origin, holds: predicate ? predicate.isNegated : !nullTest?.passesNull };
}
