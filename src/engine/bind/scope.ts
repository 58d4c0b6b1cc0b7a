import { PplError, replacing } from '../../common/errors.ts';
import { closest, listOf } from '../../common/wording.ts';
import type { Name } from '../../language/ast/index.ts';
import { quoteField, quoteString } from '../../language/names.ts';
import type { FieldSchema } from '../../table/table.ts';
import { elementOf } from '../../table/types.ts';
import { type Expression, reused } from '../expressions/expression.ts';

export interface Field {
  readonly name: string;
  readonly value: Expression;
  /** How the dataset indexes it. Absent for a computed field. */
  readonly index?: Pick<FieldSchema, 'analyzed' | 'hasKeyword'>;
}

interface Context {
  /** A `fields` command chose the columns, so members of structs are not hidden. */
  readonly projected?: boolean;
  /** From `source=orders as o`. */
  readonly alias?: string;
  /** The scope before the last command, to say where a missing field went. */
  readonly before?: { readonly command: string; readonly scope: Scope };
}

const holdsMembers = ({ type }: Expression): boolean => (elementOf(type) ?? type) === 'struct';

/** `a.b.c` gives `a.b` and `a`. */
function ancestorsOf(name: string): string[] {
  return [...name.matchAll(/\./g)].map(({ index }) => name.slice(0, index)).reverse();
}

/** The fields that exist between two commands. It is immutable, and knows nothing of rows. */
export class Scope {
  readonly fields: readonly Field[];
  private readonly context: Context;
  private readonly byName: ReadonlyMap<string, Field>;

  constructor(fields: readonly Field[], context: Context = {}) {
    this.fields = fields;
    this.context = context;
    this.byName = new Map(fields.map((field) => [field.name, field]));
  }

  /** The columns of a result. A struct stands for its members unless they were asked for. */
  get visible(): readonly Field[] {
    if (this.context.projected) return this.fields;
    return this.fields.filter(({ name }) => {
      const parent = this.byName.get(ancestorsOf(name)[0]);
      return !parent || !holdsMembers(parent.value);
    });
  }

  has(name: string): boolean {
    return this.byName.has(name);
  }

  with(fields: readonly Field[], context?: Context): Scope {
    return new Scope(fields, { ...this.context, ...context });
  }

  /** Adds a computed field at the end. One that it replaces goes, and so do the structs that still hold that one. */
  assign(name: string, value: Expression): Scope {
    const gone = this.has(name) ? [name, ...ancestorsOf(name)] : [];
    return this.with([...this.fields.filter((field) => !gone.includes(field.name)), { name, value: reused(value) }]);
  }

  find(name: string): Field | undefined {
    const field = this.byName.get(name);
    if (field) return field;
    const { alias } = this.context;
    const unqualified = alias && name.startsWith(`${alias}.`) && this.find(name.slice(alias.length + 1));
    if (unqualified) return unqualified;
    for (const ancestor of ancestorsOf(name)) {
      const value = this.byName.get(ancestor)?.value.members?.get(name.slice(ancestor.length + 1));
      if (value) return { name, value };
    }
    return undefined;
  }

  /** Whether the name lies below a struct, where a cluster reads any missing member as null. */
  isBelowStruct(name: string): boolean {
    return ancestorsOf(name).some((ancestor) => this.byName.get(ancestor)?.value.type === 'struct');
  }

  /** `hint` says what else the name may have been meant as. */
  notFound(node: Name, hint?: 'string'): PplError {
    const { name } = node;
    const error = (advice: string, insert?: string): PplError =>
      new PplError(
        'NOT_FOUND',
        `There is no field ${quoteField(name)}. ${advice}`,
        node,
        insert ? replacing(node, insert) : {},
      );

    for (let step = this.context.before; step; step = step.scope.context.before) {
      if (step.scope.has(name)) return error(`It existed until the ${step.command} command.`);
    }
    const names = this.fields.map((field) => field.name);
    const spaced = name.replace(/(?<=\w)[-*](?=[\w@])/g, ' $& ');
    if (spaced !== name && spaced.split(/ [-*] /).every((part) => this.has(part) || /^\d+$/.test(part))) {
      return error(`A - or * without spaces is part of a name. Did you mean ${spaced}?`, spaced);
    }
    const withoutKeyword = name.replace(/\.keyword$/, '');
    const near = this.has(withoutKeyword) ? withoutKeyword : closest(name, names);
    const meant = near ?? names.find((candidate) => candidate.endsWith(`.${name}`));
    if (meant !== undefined) return error(`Did you mean ${quoteField(meant)}?`, quoteField(meant));
    if (hint) return error(`If it is text, put it in quotes: ${quoteString(name)}.`, quoteString(name));
    const shown = this.visible.map((field) => quoteField(field.name));
    return error(shown.length > 0 ? `The fields here are ${listOf(shown, 'and')}.` : 'There are no fields here.');
  }
}
