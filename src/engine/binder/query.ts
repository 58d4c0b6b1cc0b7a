import type { Table } from '../../columnar/table.ts';
import type { Diagnostic, Warning } from '../../common/diagnostics.ts';
import { at, type Fix, type Range, toPplError } from '../../common/errors.ts';
import type * as Ast from '../../language/ast/index.ts';
import { someName } from '../../language/ast/rewrite.ts';
import { parseQuery } from '../../language/parse.ts';
import type { PipelineTraits } from '../../language/pipeline-traits.ts';
import { pipelineTraits } from '../../language/pipeline-traits.ts';
import type { Traits } from '../../language/traits.ts';
import { STARTS, traitsOf } from '../../language/traits.ts';
import { instantOfMillis } from '../../values/temporal.ts';
import { prepare } from '../exec/preparation.ts';
import { mapErrors } from '../exec/stream.ts';
import type { Expression } from '../expressions/expression.ts';
import type { QuerySettings } from '../settings/settings.ts';
import { timeLimitOf } from '../settings/settings.ts';
import type { Binder, Builtins, Dependencies } from './binder.ts';
import { BindBudget } from './budget.ts';
import { bindCondition, bindExpression, bindField } from './expressions.ts';
import type { QueryInspector } from './inspector.ts';
import { withMembersAsColumns } from './members.ts';
import type { Plan, Stage } from './plan.ts';
import { type Field, Scope } from './scope.ts';

export interface BoundQuery {
  /** One stage for each command. The last stage's plan is the query's. */
  readonly stages: readonly Stage[];
  readonly traits: PipelineTraits;
  readonly warnings: readonly Warning[];
  readonly oldSyntax: readonly Ast.OldSyntax[];
  readonly reshape?: Binder['reshape'];
}

/** Observes binding for an editor, which so gets scopes and diagnostics even if binding then fails. */
interface BindObserver {
  /** Called before a command is bound, with the scope of its input. */
  stage?(node: Ast.Command, scope: Scope): void;
  report?(diagnostic: Diagnostic): void;
}

/** The empty input of a pipeline's first command. */
const NO_INPUT: Plan = { scope: new Scope([]), async *rows() {} };

class QueryBinder implements Binder {
  readonly text: string;
  readonly settings: QuerySettings;
  readonly builtins: Builtins;
  readonly datasets: ReadonlyMap<string, Table>;
  readonly traits: PipelineTraits;
  readonly now = instantOfMillis(Date.now()) ?? 0;
  readonly inspector: QueryInspector;
  readonly warnings: Warning[] = [];
  readonly oldForms: Ast.OldSyntax[] = [];
  firstCommand: Ast.Command;
  stage?: Binder['stage'];
  reshape?: Binder['reshape'];
  dependencies: Dependencies = { fields: [], preparations: [] };
  readonly #pipeline: Ast.Pipeline;
  readonly #observer?: BindObserver;
  readonly #budget: BindBudget;
  #position: { nodes: readonly Ast.Command[]; index: number } = { nodes: [], index: 0 };
  #commandName: Range = { from: 0, to: 0 };

  constructor(
    text: string,
    query: Ast.Query,
    { datasets, settings, builtins }: Pick<Binder, 'datasets' | 'settings' | 'builtins'>,
    observer?: BindObserver,
  ) {
    this.builtins = builtins;
    this.#observer = observer;
    this.#budget = new BindBudget(timeLimitOf(settings));
    this.#pipeline = query.pipeline;
    this.traits = pipelineTraits(query.pipeline.commands, settings);
    this.text = text;
    this.settings = settings;
    this.datasets = datasets;
    this.firstCommand = query.pipeline.commands[0];
    this.inspector = builtins.inspect(this);
    for (const { message, fix } of query.oldSyntax) this.oldSyntax(message, fix);
  }

  get commandsSoFar(): readonly Ast.Command[] {
    return this.#position.nodes.slice(0, this.#position.index);
  }

  namesField(name: string): boolean {
    return (
      this.text.includes(name) && someName(this.#pipeline, (other) => other === name || other.endsWith(`.${name}`))
    );
  }

  report(diagnostic: Diagnostic): void {
    this.#observer?.report?.(diagnostic);
  }

  warn(code: string, message: string, range: Parameters<Binder['warn']>[2] = this.#commandName): void {
    const { from = 0, to = from, fix } = range;
    this.report({ severity: 'warning', code, message, from, to, fix });
    if (!this.warnings.some((warning) => warning.message === message)) this.warnings.push({ code, message });
  }

  addWarning(warning: Warning, stopsCluster: boolean): void {
    if (this.warnings.some(({ id, from }) => id === warning.id && from === warning.from)) return;
    this.report({ severity: 'warning', from: 0, to: 0, ...warning, stopsCluster });
    this.warnings.push(warning);
  }

  oldSyntax(message: string, fix: Fix): void {
    this.oldForms.push({ message, fix });
    this.warn('OLD_SYNTAX', message, { ...fix, fix });
  }

  expression(node: Ast.Expression, scope: Scope): Expression {
    this.#budget.checkTime();
    return bindExpression(node, scope, this);
  }

  condition(node: Ast.Expression, scope: Scope): Expression {
    return bindCondition(node, scope, this);
  }

  field(node: Ast.Name, scope: Scope): Field {
    return bindField(node, scope, this);
  }

  isolated<T>(bind: () => T): [T, Dependencies] {
    const previous = this.dependencies;
    this.dependencies = { fields: [], preparations: [] };
    try {
      return [bind(), this.dependencies];
    } finally {
      this.dependencies = previous;
    }
  }

  commands(nodes: readonly Ast.Command[], input?: Plan): Plan {
    return this.stages(nodes, input).at(-1)?.plan ?? input ?? NO_INPUT;
  }

  stages(nodes: readonly Ast.Command[], input?: Plan): Stage[] {
    const previous = this.firstCommand;
    if (!input && nodes.length > 0) this.firstCommand = nodes[0];
    let plan = input ?? NO_INPUT;
    const stages = nodes.map((node, index) => {
      this.#position = { nodes, index };
      const traits = traitsOf(node, this.settings);
      const input = plan;
      plan = this.inspector.stage(node, input, () => this.#stage(node, traits, input));
      return { command: node.command.name, traits, plan, from: node.from, to: node.to };
    });
    this.firstCommand = previous;
    return stages;
  }

  #stage(node: Ast.Command, traits: Traits, input: Plan): Plan {
    const command = node.command.name;
    const [previous, outer] = [this.#commandName, this.stage];
    this.stage = { node, traits };
    // The word `search` may be left out, and then the whole command is the range for warnings.
    this.#commandName = node.command.to > node.command.from ? node.command : node;
    this.#observer?.stage?.(node, input.scope);
    const { unsorted } = input;
    const prepared: Plan = {
      ...input,
      scope: withMembersAsColumns(input.scope, traits.wholeColumns ?? []),
      rows: (context, limit) => prepare(input.rows(context, limit), preparations, context),
      unsorted: unsorted && {
        keys: unsorted.keys,
        // Preparations such as `rand()` must see the rows in their order.
        rows: (context) => (preparations.length === 0 ? unsorted.rows(context) : prepared.rows(context)),
      },
    };
    const [plan, dependencies] = this.isolated(() =>
      at(node, () => this.builtins.commands.get(command, node.command).bind(node, prepared, this)),
    );
    const { preparations } = dependencies;
    [this.#commandName, this.stage] = [previous, outer];
    const withRange =
      (rows: Plan['rows']): Plan['rows'] =>
      (context, limit) =>
        mapErrors(
          () => rows(context, limit),
          (error) => toPplError(error, node),
        );
    const onlyRenames = plan.rows === prepared.rows && preparations.length === 0;
    this.#budget.addStage(node, plan.scope.fields.length, !onlyRenames);
    return {
      ...plan,
      order: plan.order ?? (plan.rows === prepared.rows ? input.order : undefined),
      scope: plan.scope.with(plan.scope.fields, { before: { command, traits, dependencies, scope: input.scope } }),
      rows: onlyRenames ? input.rows : withRange(plan.rows),
      unsorted: onlyRenames ? unsorted : plan.unsorted && { ...plan.unsorted, rows: withRange(plan.unsorted.rows) },
    };
  }
}

/** Parses and binds a query. It reads the datasets' schemas, and none of their rows. */
export type BindQuery = (
  text: string,
  datasets: Binder['datasets'],
  settings: QuerySettings,
  observer?: BindObserver,
) => BoundQuery;

export function bindWith(builtins: Builtins): BindQuery {
  const { commands, explainPlan } = builtins;
  return (text, datasets, settings, observer) => {
    const query = parseQuery(text, commands);
    const binder = new QueryBinder(text, query, { datasets, settings, builtins }, observer);
    const stages = binder.stages(query.pipeline.commands);
    binder.inspector.finish();
    const common = { traits: binder.traits, warnings: binder.warnings, oldSyntax: binder.oldForms };
    if (!query.explain) return { stages, ...common, reshape: binder.reshape };
    const plan = explainPlan(stages, text, (name) => commands.find(name)?.summary ?? '', query.explain.mode);
    const stage = { command: 'explain', traits: STARTS, plan, from: query.explain.from, to: query.pipeline.to };
    return { stages: [stage], ...common, traits: pipelineTraits([]) };
  };
}
