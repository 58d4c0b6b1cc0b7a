import type { Table } from '../../columnar/table.ts';
import type { Diagnostic } from '../../common/diagnostics.ts';
import type { Fix, Range } from '../../common/errors.ts';
import type * as Ast from '../../language/ast/index.ts';
import type { PipelineTraits } from '../../language/pipeline-traits.ts';
import type { CommandName } from '../../language/traits.ts';
import type { Instant } from '../../values/temporal.ts';
import type { Preparation } from '../exec/preparation.ts';
import type { Expression } from '../expressions/expression.ts';
import type { QuerySettings } from '../settings/settings.ts';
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

/** The commands, functions and operators of PPL. The binder is handed them, so that a page can fetch them later. */
export interface Builtins {
  readonly commands: Registry<CommandDefinition>;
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
  /** Of the whole query, also while a subsearch is bound. */
  readonly traits: PipelineTraits;
  /** Whether the query names a field of this name anywhere, with or without a qualifier. */
  namesField(name: string): boolean;
  /** The one "now" of the whole query. */
  readonly now: Instant;
  /** Also works while the query runs. An editor shows it at `place`, or else at the command's name. */
  warn(code: string, message: string, place?: Partial<Range> & { readonly fix?: Fix }): void;
  /** For an editor only: no response has it. */
  report(diagnostic: Diagnostic): void;
  /** Notes a form that runs here although a cluster rejects it, with the edit to today's form. */
  oldSyntax(message: string, fix: Fix): void;
  expression(node: Ast.Expression, scope: Scope): Expression;
  /** An expression that must be true or false. */
  condition(node: Ast.Expression, scope: Scope): Expression;
  field(node: Ast.Name, scope: Scope): Field;
  /** Binds commands after `input`, or from their own source without one. */
  commands(nodes: readonly Ast.Command[], input?: Plan): Plan;
  /** The command that the pipeline being bound starts with. */
  readonly firstCommand: Ast.Command;
  /** The commands of that pipeline before the one being bound. */
  readonly commandsSoFar: readonly Ast.Command[];
  /** Set by a command whose columns depend on the rows. It is applied to the query's result. */
  reshape?: (result: MaterializedResult) => MaterializedResult;
  /** The needs of what is being bound. A command's preparations run on each batch of its input. */
  readonly dependencies: Dependencies;
  /** Binds something apart, and takes over its needs. */
  isolated<T>(bind: () => T): [T, Dependencies];
}

/** What completion, hover and the reference say about a command. */
export interface CommandReference<Specs extends OptionSpecs> extends RegistryEntry {
  /** Each name needs a row in the table of `language/traits.ts`. */
  readonly name: CommandName;
  readonly aliases?: readonly CommandName[];
  readonly options?: Specs;
  /** Calls that are neither functions nor aggregates, such as `span`. */
  readonly calls?: readonly RegistryEntry[];
  readonly examples: readonly QueryExample[];
}

export interface CommandDefinition extends CommandReference<OptionSpecs> {
  readonly shape?: Ast.Shape;
  /** It still runs, but is not suggested. */
  readonly isOlder?: boolean;
  bind(node: Ast.Command, input: Plan, binder: Binder): Plan;
}
