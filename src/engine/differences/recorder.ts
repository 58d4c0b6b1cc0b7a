import type * as Ast from '../../language/ast/index.ts';
import { traitsOf } from '../../language/traits.ts';
import type { Binder } from '../binder/binder.ts';
import type { Plan } from '../binder/plan.ts';
import type { Field, Scope } from '../binder/scope.ts';
import type { Expression } from '../expressions/expression.ts';
import type { BoundExpression, BoundStage } from './bound.ts';
import { RowTap } from './row-tap.ts';

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };
type OpenStage = Writable<BoundStage> & {
  readonly expressions: BoundExpression[];
  readonly byNode: Map<Ast.Expression, BoundExpression>;
};

/** Lists the nodes directly below an expression. A lambda stands for its body, and a list for its items. */
function childrenOf(node: Ast.Expression): readonly Ast.Expression[] {
  if (node.kind === 'field' || node.kind === 'literal') return [];
  const parts: unknown[] = Object.values(node).flat();
  return parts
    .filter((part): part is Ast.Expression => typeof part === 'object' && part !== null && 'kind' in part)
    .flatMap((child) => (child.kind === 'lambda' ? [child.body] : child.kind === 'tuple' ? child.items : [child]))
    .sort((a, b) => a.from - b.from);
}

/** Records the stages and expressions of a query as they are bound, and puts a tap on the rows of each. */
export class Recorder {
  readonly stages: BoundStage[] = [];
  readonly #binder: Binder;
  /** The latest binding of each node. A lambda's body, for one, is bound several times. */
  readonly #latest = new Map<Ast.Expression | Ast.Name, Writable<BoundExpression>>();
  /** Each stage, under the mark that it leaves on all the scopes that derive from its output. */
  readonly #producers = new Map<Scope['before'], OpenStage>();
  #current?: OpenStage;

  constructor(binder: Binder) {
    this.#binder = binder;
  }

  field(node: Ast.Name, field: Field, scope: Scope): void {
    const stage = this.#current;
    if (!stage) return;
    const named = ('kind' in node && node.kind === 'field' ? node : { ...node, kind: 'field' }) as Ast.FieldNode;
    const { value } = field;
    this.#add(stage, {
      node: named,
      value,
      type: value.type,
      field,
      scope,
      stage,
      operands: [],
      rows: stage.inputRows,
    });
  }

  expression(node: Ast.Expression, value: Expression, scope: Scope): Expression {
    const stage = this.#current;
    if (!stage) return value;
    const isComputed = !value.isColumnRef && value.constant === undefined;
    const rows = isComputed ? new RowTap() : stage.inputRows;
    const operands = childrenOf(node).flatMap((child) => this.#latest.get(child) ?? []);
    const bound = { node, value, type: value.type, scope, stage, operands, rows };
    for (const operand of operands) operand.parent = bound;
    this.#add(stage, bound);
    return isComputed ? rows.onExpression(value) : value;
  }

  stage(node: Ast.Command, input: Plan, bind: () => Plan): Plan {
    const { builtins, settings } = this.#binder;
    const [outer, previous] = [this.#current, this.#producers.get(input.scope.before)];
    const stage: OpenStage = {
      node,
      command: (builtins.commands.find(node.command.name) ?? node.command).name.toLowerCase(),
      traits: traitsOf(node, settings),
      input: input.scope,
      output: input.scope,
      inputRows: previous?.outputRows ?? new RowTap(),
      outputRows: new RowTap(),
      expressions: [],
      byNode: new Map(),
      previous,
      outer,
    };
    this.#current = stage;
    try {
      const plan = bind();
      stage.output = plan.scope;
      if (previous && previous.outer === outer) previous.next = stage;
      this.#producers.set(plan.scope.before, stage);
      this.stages.push(stage);
      return stage.outputRows.onPlan(plan);
    } finally {
      this.#current = outer;
    }
  }

  #add(stage: OpenStage, bound: BoundExpression): void {
    this.#latest.set(bound.node, bound);
    stage.expressions.push(bound);
    stage.byNode.set(bound.node, bound);
  }
}
