import type { Table } from '../../columnar/table.ts';
import type { Diagnostic, Warning } from '../../common/diagnostics.ts';
import type { Fix, Range } from '../../common/errors.ts';
import type * as Ast from '../../language/ast/index.ts';
import type { PipelineTraits } from '../../language/pipeline-traits.ts';
import type { CommandName, Traits } from '../../language/traits.ts';
import type { Instant } from '../../values/temporal.ts';
import type { Preparation } from '../exec/preparation.ts';
import type { Expression } from '../expressions/expression.ts';
import type { QuerySettings } from '../settings/settings.ts';
import type { QueryInspector } from './inspector.ts';
import type { OptionSpecs } from './options.ts';
import type { MaterializedResult, Plan, Stage } from './plan.ts';
import type { QueryExample, Registry, RegistryEntry } from './registry.ts';
import type { Field, Scope } from './scope.ts';

/** The fields that a bound expression reads, and the work that must be done on a batch before it is evaluated. */
export interface Dependencies {
  readonly fields: Field[];
  readonly preparations: Preparation[];
}

type BindNode<Node> = (node: Node, scope: Scope, binder: Binder) => Expression;

/** Gives fields and conditions the meaning that they have where a cluster answers a command from its index. */
export interface Pushdown {
  field(node: Ast.Name, field: Field, scope: Scope, binder: Binder): Field;
  condition(node: Ast.Expression, value: Expression, scope: Scope, binder: Binder): Expression;
}

/** The commands, functions and operators of PPL. They are passed to the binder so that a page can load them lazily. */
export interface Builtins {
  readonly commands: Registry<CommandDefinition>;
  inspect(binder: Binder): QueryInspector;
  readonly pushdown?: Pushdown;
  readonly bindCall: BindNode<Ast.CallNode>;
  readonly bindMatch: BindNode<Ast.MatchNode>;
  readonly bindInterval: (node: Ast.IntervalNode) => Expression;
  readonly bindExists: BindNode<Ast.SubsearchNode>;
  readonly bindScalarSubsearch: BindNode<Ast.SubsearchNode>;
  bindInSubsearch(left: Ast.Expression, node: Ast.SubsearchNode, scope: Scope, binder: Binder): Expression;
  explainPlan(stages: readonly Stage[], text: string, helpOf: (command: string) => string, mode?: string): Plan;
}

/** What a query is bound against. */
export interface Catalog {
  readonly datasets: ReadonlyMap<string, Table>;
  readonly settings: QuerySettings;
}

/** What commands and functions may ask of the query that is being bound. */
export interface Binder extends Catalog {
  /** The query as it was typed. */
  readonly text: string;
  readonly builtins: Builtins;
  /** The traits of the whole query, even while a subsearch is being bound. */
  readonly traits: PipelineTraits;
  /** Whether the query names a field of this name anywhere, with or without a qualifier. */
  namesField(name: string): boolean;
  /** The one "now" of the whole query. */
  readonly now: Instant;
  /** Adds a warning, during binding or execution. An editor shows it at `range`, or else at the command's name. */
  warn(code: string, message: string, range?: Partial<Range> & { readonly fix?: Fix }): void;
  /** Adds a warning that carries its own place, once for each place. */
  addWarning(warning: Warning, stopsCluster: boolean): void;
  readonly inspector: QueryInspector;
  /** Adds a diagnostic that only an editor shows. It is not part of the response. */
  report(diagnostic: Diagnostic): void;
  /**
   * Reports an old form that runs here although a cluster rejects it, with a fix that rewrites it to the current one.
   */
  oldSyntax(message: string, fix: Fix): void;
  expression(node: Ast.Expression, scope: Scope): Expression;
  /** Binds an expression that must be boolean. */
  condition(node: Ast.Expression, scope: Scope): Expression;
  field(node: Ast.Name, scope: Scope): Field;
  /** Binds commands after `input`, or from their own source without one. */
  commands(nodes: readonly Ast.Command[], input?: Plan): Plan;
  /** The command that is being bound. */
  readonly stage?: { readonly node: Ast.Command; readonly traits: Traits };
  /** The command that the pipeline being bound starts with. */
  readonly firstCommand: Ast.Command;
  /** The commands of the current pipeline that precede the one being bound. */
  readonly commandsSoFar: readonly Ast.Command[];
  /** A final transformation of the query's result, set by a command whose columns depend on the rows. */
  reshape?: (result: MaterializedResult) => MaterializedResult;
  /** The dependencies of what is being bound. A command's preparations run on each batch of its input. */
  readonly dependencies: Dependencies;
  /** Runs `bind` and returns its dependencies to the caller, instead of adding them to the current ones. */
  isolated<T>(bind: () => T): [T, Dependencies];
}

/** What completion, hover and the reference say about a command. */
export interface CommandReference<Specs extends OptionSpecs> extends RegistryEntry {
  /** The command's name, which needs a row in the table of `language/traits.ts`. */
  readonly name: CommandName;
  readonly aliases?: readonly CommandName[];
  readonly options?: Specs;
  /** Calls that are neither functions nor aggregates, such as `span`. */
  readonly calls?: readonly RegistryEntry[];
  readonly examples: readonly QueryExample[];
  /** For a command whose answer is never a cluster's, what differs. The reference says it, and no query warns. */
  readonly onCluster?: string;
}

export interface CommandDefinition extends CommandReference<OptionSpecs> {
  readonly shape?: Ast.Shape;
  /** Whether the command is a legacy one, which still runs but is not suggested. */
  readonly isLegacy?: boolean;
  bind(node: Ast.Command, input: Plan, binder: Binder): Plan;
}
