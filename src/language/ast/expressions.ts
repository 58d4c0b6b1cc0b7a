import type { Range } from '../../common/errors.ts';
import type { Pipeline } from './commands.ts';

/** A name in its unquoted form, with backticks removed and dotted parts joined. */
export interface Name extends Range {
  readonly name: string;
}

export interface FieldNode extends Name {
  readonly kind: 'field';
}

export type LiteralType =
  'string' | 'boolean' | 'integer' | 'decimal' | 'float' | 'double' | 'date' | 'time' | 'timestamp';

export interface LiteralNode extends Range {
  readonly kind: 'literal';
  readonly type: LiteralType;
  /** A string's content, `true` or `false`, or a number's digits without a type suffix. */
  readonly text: string;
}

/** Text that only some commands can read: `5m`, `<<FIELD>>_total`, `items{0}.id`. */
export interface WordNode extends Range {
  readonly kind: 'span' | 'template' | 'path';
  readonly text: string;
}

export type Separator = ',' | 'as' | 'in' | 'from' | 'else';

export interface CallNode extends Range {
  readonly kind: 'call';
  /** The function's name, in lower case. */
  readonly callee: Name;
  readonly args: readonly Expression[];
  /** What stands between each argument and the next. */
  readonly separators: readonly Separator[];
}

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%';
export type ComparisonOperator = '=' | '!=' | '<' | '<=' | '>' | '>=';
export type MatchOperator = 'like' | 'ilike' | 'regexp' | 'contains';

interface BinaryNode<Kind, Operator> extends Range {
  readonly kind: Kind;
  readonly operator: Operator;
  readonly left: Expression;
  readonly right: Expression;
}

export type ArithmeticNode = BinaryNode<'arithmetic', ArithmeticOperator>;
export type ComparisonNode = BinaryNode<'comparison', ComparisonOperator>;
export type MatchNode = BinaryNode<'match', MatchOperator>;

export interface LogicalNode extends Range {
  readonly kind: 'logical';
  readonly operator: 'and' | 'or' | 'xor';
  readonly operands: readonly Expression[];
}

interface NotNode extends Range {
  readonly kind: 'not';
  readonly operand: Expression;
}

interface Predicate<Kind> extends Range {
  readonly kind: Kind;
  readonly value: Expression;
  readonly negated: boolean;
}

export interface InNode extends Predicate<'in'> {
  readonly among: TupleNode | SubsearchNode;
}

export interface BetweenNode extends Predicate<'between'> {
  readonly low: Expression;
  readonly high: Expression;
}

type IsNullNode = Predicate<'isNull'>;

export interface SubsearchNode extends Range {
  readonly kind: 'subsearch';
  readonly pipeline: Pipeline;
}

interface ExistsNode extends Range {
  readonly kind: 'exists';
  readonly subsearch: SubsearchNode;
}

/** A list such as `(a, b)`, or the values of an option that takes several. */
export interface TupleNode extends Range {
  readonly kind: 'tuple';
  readonly items: readonly Expression[];
}

/** A concatenation in `fieldformat`, such as `"$".amount." USD"`. */
interface JoinedNode extends Range {
  readonly kind: 'joined';
  readonly parts: readonly Expression[];
}

export interface IntervalNode extends Range {
  readonly kind: 'interval';
  readonly amount: Expression;
  readonly unit: Name;
}

export interface LambdaNode extends Range {
  readonly kind: 'lambda';
  readonly parameters: readonly FieldNode[];
  readonly body: Expression;
}

/** The weighted fields of a relevance function, such as `[title ^ 2, body]`. */
export interface FieldListNode extends Range {
  readonly kind: 'fieldList';
  readonly fields: readonly (Name & { readonly weight?: LiteralNode })[];
}

/** The edge of a `graphLookup`: `a-->b` or `a<->b`. */
export interface EdgeNode extends Range {
  readonly kind: 'edge';
  readonly source: FieldNode;
  readonly target: FieldNode;
  readonly bidirectional: boolean;
}

export type Expression =
  | FieldNode
  | LiteralNode
  | WordNode
  | CallNode
  | ArithmeticNode
  | ComparisonNode
  | MatchNode
  | LogicalNode
  | NotNode
  | InNode
  | BetweenNode
  | IsNullNode
  | SubsearchNode
  | ExistsNode
  | TupleNode
  | JoinedNode
  | IntervalNode
  | LambdaNode
  | FieldListNode
  | EdgeNode;
