import type { Range } from '../../common/errors.ts';
import type { ComparisonOperator, FieldNode } from './expressions.ts';

/** A word, number or string. Its wildcards and their backslash escapes are still in the text. */
export interface SearchTerm extends Range {
  readonly kind: 'term';
  readonly text: string;
}

export interface SearchComparison extends Range {
  readonly kind: 'comparison';
  readonly field: FieldNode;
  readonly operator: ComparisonOperator;
  readonly value: SearchTerm;
}

export interface SearchIn extends Range {
  readonly kind: 'in';
  readonly field: FieldNode;
  readonly values: readonly SearchTerm[];
}

export interface SearchTime extends Range {
  readonly kind: 'time';
  readonly bound: 'earliest' | 'latest';
  readonly value: SearchTerm;
}

export interface SearchNot extends Range {
  readonly kind: 'not';
  readonly operand: SearchExpression;
  /** Whether it was written in parentheses, since `a OR (NOT b)` and `a OR NOT b` differ. */
  readonly parenthesized?: boolean;
}

interface SearchLogical extends Range {
  readonly kind: 'and' | 'or';
  readonly operands: readonly SearchExpression[];
}

export type SearchExpression = SearchTerm | SearchComparison | SearchIn | SearchTime | SearchNot | SearchLogical;
