import type { Range } from '../../common/errors.ts';
import type * as Ast from '../../language/ast/index.ts';
import type { Column } from '../../table/columns.ts';
import type { Table } from '../../table/table.ts';
import type { DataType } from '../../table/types.ts';
import { type Expression, stored } from '../expressions/expression.ts';
import { Frame } from '../run/frame.ts';
import type { Run, Stream } from '../run/stream.ts';
import type { Settings } from '../settings.ts';
import type { Field, Scope } from './scope.ts';

/** A bound pipeline up to some command: the fields that it gives, and how to get its rows. */
export interface Plan {
  readonly scope: Scope;
  /** `limit` promises that no more rows than that will be read, which lets a sort hold only so many. */
  rows(run: Run, limit?: number): Stream;
}

/** What commands and functions may ask of the query that is being bound. */
export interface Binder {
  readonly settings: Settings;
  readonly datasets: ReadonlyMap<string, Table>;
  warn(code: string, message: string): void;
  expression(node: Ast.Expression, scope: Scope): Expression;
  /** An expression that must be true or false. */
  condition(node: Ast.Expression, scope: Scope): Expression;
  field(node: Ast.Name, scope: Scope): Field;
  pipeline(node: Ast.Pipeline): Plan;
}

export interface Stage extends Range {
  readonly command: string;
  readonly plan: Plan;
}

/** The fields of rows that a command makes anew, and the way to fill them, in the same order. */
export function newRows(schema: readonly { name: string; type: DataType; scale?: number }[]): {
  fields: Field[];
  frameOf(length: number, columns: readonly Column[]): Frame;
} {
  const slots = schema.map(({ name }) => Symbol(name));
  const taken = new Set<string>();
  const fields = schema.map(({ name, type, scale }, index) => {
    // A cluster tells repeated names apart with a number.
    let unique = name;
    for (let suffix = 0; taken.has(unique); suffix++) unique = `${name}${suffix}`;
    taken.add(unique);
    return { name: unique, value: { ...stored(slots[index], type), scale } };
  });
  return {
    fields,
    frameOf: (length, columns) => Frame.of(length, new Map(slots.map((slot, i) => [slot, columns[i]]))),
  };
}
