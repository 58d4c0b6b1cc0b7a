import { at, type Fix, type Range, toPplError } from '../../common/errors.ts';
import type * as Ast from '../../language/ast/index.ts';
import { parseQuery } from '../../language/parse.ts';
import type { Table } from '../../table/table.ts';
import { instantOfMillis } from '../../table/temporal.ts';
import type { Warning } from '../api.ts';
import type { Expression } from '../expressions/expression.ts';
import { guarded } from '../run/stream.ts';
import type { Settings } from '../settings.ts';
import { Effort } from './effort.ts';
import { bindCondition, bindExpression, bindField } from './expressions.ts';
import { withNamedMembers } from './members.ts';
import { type Binder, type Needs, type Plan, prepare, type Remark, type Stage, type Vocabulary } from './plan.ts';
import { type Field, Scope } from './scope.ts';

export interface BoundQuery {
  /** One for each command. The last one's plan is the query's. */
  readonly stages: readonly Stage[];
  readonly warnings: readonly Warning[];
  readonly oldSyntax: readonly Ast.OldSyntax[];
  readonly reshape?: Binder['reshape'];
}

/** Follows the binder for an editor, and so learns what there is to know even if binding then fails. */
interface Observer {
  /** A command is about to be bound with these fields. */
  stage?(node: Ast.Command, scope: Scope): void;
  remark?(remark: Remark): void;
}

/** What a first command is given. */
const NO_INPUT: Plan = { scope: new Scope([]), async *rows() {} };

class QueryBinder implements Binder {
  readonly text: string;
  readonly settings: Settings;
  readonly vocabulary: Vocabulary;
  readonly datasets: ReadonlyMap<string, Table>;
  readonly now = instantOfMillis(Date.now()) ?? 0;
  readonly warnings: Warning[] = [];
  readonly oldForms: Ast.OldSyntax[] = [];
  firstCommand: Ast.Command;
  reshape?: Binder['reshape'];
  needs: Needs = { fields: [], preparations: [] };
  private readonly observer?: Observer;
  private readonly effort: Effort;
  private place: { nodes: readonly Ast.Command[]; index: number } = { nodes: [], index: 0 };
  private commandName: Range = { from: 0, to: 0 };

  constructor(
    text: string,
    query: Ast.Query,
    { datasets, settings, vocabulary }: Pick<Binder, 'datasets' | 'settings' | 'vocabulary'>,
    observer?: Observer,
  ) {
    this.vocabulary = vocabulary;
    this.observer = observer;
    this.effort = new Effort(settings.timeLimit);
    this.text = text;
    this.settings = settings;
    this.datasets = datasets;
    this.firstCommand = query.pipeline.commands[0];
    for (const { message, fix } of query.oldSyntax) this.oldSyntax(message, fix);
  }

  get commandsSoFar(): readonly Ast.Command[] {
    return this.place.nodes.slice(0, this.place.index);
  }

  remark(remark: Remark): void {
    this.observer?.remark?.(remark);
  }

  warn(code: string, message: string, place: Parameters<Binder['warn']>[2] = this.commandName): void {
    const { from = 0, to = from, fix } = place;
    this.remark({ severity: 'warning', message, from, to, fix });
    if (!this.warnings.some((warning) => warning.message === message)) this.warnings.push({ code, message });
  }

  oldSyntax(message: string, fix: Fix): void {
    this.oldForms.push({ message, fix });
    this.warn('OLD_SYNTAX', message, { ...fix, fix });
  }

  expression(node: Ast.Expression, scope: Scope): Expression {
    this.effort.checkTime();
    return bindExpression(node, scope, this);
  }

  condition(node: Ast.Expression, scope: Scope): Expression {
    return bindCondition(node, scope, this);
  }

  field(node: Ast.Name, scope: Scope): Field {
    return bindField(node, scope, this);
  }

  apart<T>(bind: () => T): [T, Needs] {
    const around = this.needs;
    this.needs = { fields: [], preparations: [] };
    try {
      return [bind(), this.needs];
    } finally {
      this.needs = around;
    }
  }

  commands(nodes: readonly Ast.Command[], input?: Plan): Plan {
    return this.stages(nodes, input).at(-1)?.plan ?? input ?? NO_INPUT;
  }

  stages(nodes: readonly Ast.Command[], input?: Plan): Stage[] {
    const around = this.firstCommand;
    if (!input && nodes.length > 0) this.firstCommand = nodes[0];
    let plan = input ?? NO_INPUT;
    const stages = nodes.map((node, index) => {
      this.place = { nodes, index };
      plan = this.stage(node, plan);
      return { command: node.command.name, plan, from: node.from, to: node.to };
    });
    this.firstCommand = around;
    return stages;
  }

  private stage(node: Ast.Command, input: Plan): Plan {
    const command = node.command.name;
    const around = this.commandName;
    // A search may leave out its name.
    this.commandName = node.command.to > node.command.from ? node.command : node;
    this.observer?.stage?.(node, input.scope);
    const prepared: Plan = {
      ...input,
      scope: withNamedMembers(input.scope, node),
      rows: (run, limit, sortKeys) =>
        prepare(input.rows(run, limit, preparations.length === 0 ? sortKeys : undefined), preparations, run),
    };
    const [plan, { preparations }] = this.apart(() =>
      at(node, () => this.vocabulary.commands.get(command, node.command).bind(node, prepared, this)),
    );
    this.commandName = around;
    const placedRows: Plan['rows'] = (...args) =>
      guarded(
        () => plan.rows(...args),
        (error) => toPplError(error, node),
      );
    const onlyRenames = plan.rows === prepared.rows && preparations.length === 0;
    this.effort.addStage(node, plan.scope.fields.length, !onlyRenames);
    return {
      ...plan,
      order: plan.order ?? (plan.rows === prepared.rows ? input.order : undefined),
      scope: plan.scope.with(plan.scope.fields, { before: { command, scope: input.scope } }),
      rows: onlyRenames ? input.rows : placedRows,
    };
  }
}

/** Parses and binds a query. It reads the datasets' schemas, and none of their rows. */
export type BindQuery = (
  text: string,
  datasets: Binder['datasets'],
  settings: Settings,
  observer?: Observer,
) => BoundQuery;

export function bindWith(vocabulary: Vocabulary): BindQuery {
  const { commands, explainPlan } = vocabulary;
  return (text, datasets, settings, observer) => {
    const query = parseQuery(text, commands);
    const binder = new QueryBinder(text, query, { datasets, settings, vocabulary }, observer);
    const stages = binder.stages(query.pipeline.commands);
    const notes = { warnings: binder.warnings, oldSyntax: binder.oldForms };
    if (!query.explain) return { stages, ...notes, reshape: binder.reshape };
    const plan = explainPlan(stages, text, (name) => commands.find(name)?.summary ?? '', query.explain.mode);
    return { stages: [{ command: 'explain', plan, from: query.explain.from, to: query.pipeline.to }], ...notes };
  };
}
