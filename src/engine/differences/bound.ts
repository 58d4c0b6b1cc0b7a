// The bound query as the rules of the catalogue see it: its syntax, with the types, scopes and rows of each part.
import type * as Ast from '../../language/ast/index.ts';
import type { Traits } from '../../language/traits.ts';
import type { DataType } from '../../values/types.ts';
import type { Catalog } from '../binder/binder.ts';
import type { Field, Scope } from '../binder/scope.ts';
import type { Expression } from '../expressions/expression.ts';
import type { RowTap } from './row-tap.ts';

export interface BoundExpression<Node extends Ast.Expression = Ast.Expression> {
  readonly node: Node;
  readonly value: Expression;
  readonly type: DataType;
  /** The field that the node names. Its `index` is present if the field is a stored one. */
  readonly field?: Field;
  readonly scope: Scope;
  readonly stage: BoundStage;
  /** The arguments or operands, in the order of the text. Those that are no values, such as a unit, are left out. */
  readonly operands: readonly BoundExpression[];
  readonly parent?: BoundExpression;
  /** The rows for which it is computed. A row that takes another branch of `if`, or is dropped first, is not one. */
  readonly rows: RowTap;
}

export interface BoundStage<Node extends Ast.Command = Ast.Command> {
  readonly node: Node;
  /** The command's name in lower case. An alias such as `table` is resolved. */
  readonly command: string;
  readonly traits: Traits;
  readonly input: Scope;
  readonly output: Scope;
  readonly inputRows: RowTap;
  readonly outputRows: RowTap;
  /** Every expression and field that the command binds, operands first. Those of its subsearches are not among them. */
  readonly expressions: readonly BoundExpression[];
  /** The stage whose rows it reads. */
  readonly previous?: BoundStage;
  readonly next?: BoundStage;
  /** The stage in whose subsearch it stands. */
  readonly outer?: BoundStage;
  /** The latest binding of each of its nodes. */
  readonly byNode: ReadonlyMap<Ast.Expression | Ast.Name, BoundExpression>;
}

export interface InspectedQuery extends Catalog {
  readonly text: string;
  /** Every stage, with those of subsearches. */
  readonly stages: readonly BoundStage[];
  readonly expressions: readonly BoundExpression[];
  readonly expressionsByKind: ReadonlyMap<string, readonly BoundExpression[]>;
}

function* chain(first: BoundStage | undefined, link: 'previous' | 'next'): Generator<BoundStage> {
  for (let stage = first; stage; stage = stage[link]) yield stage;
}

/** Lists the stages that lead to a stage, the nearest first. */
export const stagesBefore = (stage: BoundStage): BoundStage[] => [...chain(stage.previous, 'previous')];

/** Lists the stages that follow a stage in its pipeline, the nearest first. */
export const stagesAfter = (stage: BoundStage): BoundStage[] => [...chain(stage.next, 'next')];

/** Finds what a stage bound one of its nodes to, such as a group key or an aggregate's argument. */
export const boundAt = (stage: BoundStage, node: Ast.Expression | Ast.Name): BoundExpression | undefined =>
  stage.byNode.get(node);
