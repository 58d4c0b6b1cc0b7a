import type { Fix, Range } from '../../common/errors.ts';
import type * as Ast from '../../language/ast/index.ts';
import type { Expression } from '../expressions/expression.ts';
import type { Plan } from './plan.ts';
import type { Field, Scope } from './scope.ts';

/** A place in a query at which a cluster differs. */
export interface Finding {
  /** The text to underline. */
  readonly at: Range;
  /** Replaces the catalogue's sentence on what a cluster does, so that the warning can name a field or a number. */
  readonly cluster?: string;
  readonly fix?: Fix;
}

/** The ids of the limits that the engine can apply itself. It reports them as it meets them, so they need no rule. */
export type LimitId = 'subsearch-limit' | 'join-limit' | 'graph-source-limit' | 'graph-left-out';

/**
 * Follows the binding of one query, to find where a cluster differs. The expressions and plans that it returns compute
 * the same as those that it is given, and let it see their rows.
 */
export interface QueryInspector {
  field(node: Ast.Name, field: Field, scope: Scope): void;
  expression(node: Ast.Expression, value: Expression, scope: Scope): Expression;
  stage(node: Ast.Command, input: Plan, bind: () => Plan): Plan;
  /** Applies the rules, once the whole query is bound. */
  finish(): void;
  limitMet(id: LimitId, finding: Finding): void;
}
