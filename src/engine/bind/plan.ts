import type { Fix, Range } from '../../common/errors.ts';
import type * as Ast from '../../language/ast/index.ts';
import type { Column } from '../../table/columns.ts';
import type { Table } from '../../table/table.ts';
import type { Instant } from '../../table/temporal.ts';
import type { DataType } from '../../table/types.ts';
import type { CommandDefinition } from '../commands/definition.ts';
import type { explainPlan } from '../commands/sources/explain.ts';
import { type Expression, stored } from '../expressions/expression.ts';
import type { bindMatch } from '../functions/pattern.ts';
import type { bindCall } from '../functions/registry.ts';
import type { bindInterval } from '../functions/time/arithmetic.ts';
import type { Registry } from '../registry.ts';
import { Frame } from '../run/frame.ts';
import type { SortOrder } from '../run/sorted.ts';
import type { Run, Stream } from '../run/stream.ts';
import type { Settings } from '../settings.ts';
import { type Field, type Scope, unusedName } from './scope.ts';
import type { bindExists, bindInSubsearch, bindScalarSubsearch } from './subsearch.ts';

/** A bound pipeline up to some command: the fields that it gives, and how to get its rows. */
export interface Plan {
  readonly scope: Scope;
  /** What a cluster knows the rows to be sorted by, which is what `reverse` turns around. */
  readonly order?: readonly SortOrder[] | 'numbered';
  /**
   * `limit` promises that no more rows than that will be read, which lets a sort hold only so many. `sortKeys` are
   * those of a sort that comes next: a command may add its own keys to them instead of ordering its rows.
   */
  rows(run: Run, limit?: number, sortKeys?: SortOrder[]): Stream;
}

/** A finished result. */
export interface Sheet {
  readonly fields: readonly Field[];
  readonly frame: Frame;
}

/** Work that must be done on a batch before an expression can be evaluated on it, such as running a subsearch. */
export type Preparation = (batch: Frame, run: Run) => Promise<void> | void;

/** What binding something turned out to need. */
export interface Needs {
  readonly fields: Field[];
  readonly preparations: Preparation[];
}

/** Something that an editor underlines. */
export interface Remark extends Range {
  readonly severity: 'error' | 'warning' | 'info';
  readonly message: string;
  readonly fix?: Fix;
}

/** The parts of PPL that the binder is handed, so that a page can fetch them apart from it. */
export interface Vocabulary {
  readonly commands: Registry<CommandDefinition>;
  readonly bindCall: typeof bindCall;
  readonly bindMatch: typeof bindMatch;
  readonly bindInterval: typeof bindInterval;
  readonly bindExists: typeof bindExists;
  readonly bindInSubsearch: typeof bindInSubsearch;
  readonly bindScalarSubsearch: typeof bindScalarSubsearch;
  readonly explainPlan: typeof explainPlan;
}

/** What commands and functions may ask of the query that is being bound. */
export interface Binder {
  /** The query as it was typed. */
  readonly text: string;
  readonly settings: Settings;
  readonly vocabulary: Vocabulary;
  readonly datasets: ReadonlyMap<string, Table>;
  /** The one "now" of the whole query. */
  readonly now: Instant;
  /** Also works while the query runs. An editor shows it at `place`, or else at the command's name. */
  warn(code: string, message: string, place?: Partial<Range> & { readonly fix?: Fix }): void;
  /** For an editor only: no response has it. */
  remark(remark: Remark): void;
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
  reshape?: (sheet: Sheet) => Sheet;
  /** The needs of what is being bound. A command's preparations run on each batch of its input. */
  readonly needs: Needs;
  /** Binds something apart, and takes over its needs. */
  apart<T>(bind: () => T): [T, Needs];
}

export interface Stage extends Range {
  readonly command: string;
  readonly plan: Plan;
}

export function prepare(input: Stream, preparations: readonly Preparation[], run: Run): Stream {
  async function* prepared(): Stream {
    for await (const batch of input) {
      for (const preparation of preparations) await preparation(batch, run);
      yield batch;
    }
  }
  return preparations.length === 0 ? input : prepared();
}

/** The fields of rows that a command makes anew, and the way to fill them, in the same order. */
export function newRows(schema: readonly { name: string; type: DataType; scale?: number; multiValued?: boolean }[]): {
  fields: Field[];
  frameOf(length: number, columns: readonly Column[]): Frame;
} {
  const slots = schema.map(({ name }) => Symbol(name));
  const taken = new Set<string>();
  const fields = schema.map(({ name, type, scale, multiValued }, index) => {
    const unique = unusedName(name, taken);
    taken.add(unique);
    const value = { ...stored(slots[index], type), scale };
    return { name: unique, value: multiValued ? { ...value, multiValued, every: value } : value };
  });
  return {
    fields,
    frameOf: (length, columns) => Frame.of(length, new Map(slots.map((slot, i) => [slot, columns[i]]))),
  };
}
