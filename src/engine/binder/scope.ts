import type { FieldSchema } from '../../columnar/table.ts';
import { PplError, replacing } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import { closest, listOf } from '../../common/wording.ts';
import type { Name } from '../../language/ast/index.ts';
import { quoteField, quoteString } from '../../language/names.ts';
import type { Traits } from '../../language/traits.ts';
import { elementOf } from '../../values/types.ts';
import { type Expression, memoized } from '../expressions/expression.ts';
import { dynamicMember } from '../expressions/mixed.ts';
import type { Dependencies } from './binder.ts';
import { checkNotMetadata } from './metadata.ts';

/** A named column of a scope, with the expression that reads or computes it. */
export interface Field {
  readonly name: string;
  readonly value: Expression;
  /** How the dataset indexes the field. It is absent for a computed field. */
  readonly index?: Omit<FieldSchema, 'name' | 'type' | 'multiValued'>;
  /** The dataset names and aliases that can qualify the field, as in `o.id` after `source=orders as o`. */
  readonly qualifiers?: readonly string[];
  /** The metadata fields, such as `_id`, of the rows that this field was read from. */
  readonly metadata?: ReadonlyMap<string, Field>;
  /** Whether the field belongs to the right side of a join, or to the query around a subsearch. */
  readonly foreign?: boolean;
}

interface ScopeOptions {
  /** Whether a `fields` command chose the columns, in which case members of structs are not hidden. */
  readonly projected?: boolean;
  /** Whether the scope holds both sides of a join, so that a name may occur twice. */
  readonly joining?: boolean;
  /** Finds a field of the outer query. It is present inside a subsearch. */
  readonly outer?: (name: string) => Field | undefined;
  /** The previous command and its input scope, which let an error say where a missing field went. */
  readonly before?: EarlierStage;
}

interface EarlierStage {
  readonly command: string;
  readonly traits: Traits;
  /** What the command's expressions read and need. */
  readonly dependencies: Dependencies;
  /** The scope of the command's input. */
  readonly scope: Scope;
}

const hasMembers = ({ type }: Expression): boolean => (elementOf(type) ?? type) === 'struct';

function memberOf(parent: Expression, path: string): Expression | undefined {
  if (parent.member) return parent.member(path);
  return hasMembers(parent) || parent.type === 'mixed' ? dynamicMember(parent, path) : undefined;
}

/** Lists a name's ancestors: `a.b.c` gives `a.b` and `a`. No struct lies deeper than a query can nest. */
function ancestorsOf(name: string): string[] {
  if (!name.includes('.')) return [];
  const dots = [...name.matchAll(/\./g)].slice(0, LIMITS.queryDepth);
  return dots.map(({ index }) => name.slice(0, index)).reverse();
}

/** Makes a name unique by appending a number, as a cluster does. */
export function unusedName(name: string, taken: { has(name: string): boolean }): string {
  let unique = name;
  for (let suffix = 0; taken.has(unique); suffix++) unique = `${name}${suffix}`;
  return unique;
}

/** The fields that exist between two commands. It is immutable, and knows nothing of rows. */
export class Scope {
  readonly fields: readonly Field[];
  readonly #options: ScopeOptions;
  #named?: Map<string, Field>;

  constructor(fields: readonly Field[], options: ScopeOptions = {}) {
    this.fields = fields;
    this.#options = options;
  }

  /** It is built on first use, because most scopes are only steps towards another. */
  get #byName(): ReadonlyMap<string, Field> {
    if (!this.#named) {
      this.#named = new Map();
      for (const field of this.fields) this.#named.set(field.name, field);
    }
    return this.#named;
  }

  /** The fields that a result shows. A struct hides its members unless they were asked for. */
  get visible(): readonly Field[] {
    if (this.#options.projected) return this.fields;
    return this.fields.filter(({ name }) => {
      const parent = this.#byName.get(ancestorsOf(name)[0]);
      return !parent || !hasMembers(parent.value);
    });
  }

  get isProjected(): boolean {
    return this.#options.projected ?? false;
  }

  /** The command that gave this scope, or the scope from which this one derives. */
  get before(): EarlierStage | undefined {
    return this.#options.before;
  }

  /** The commands that led here, the latest first. */
  get stagesBefore(): EarlierStage[] {
    const { before } = this.#options;
    return before ? [before, ...before.scope.stagesBefore] : [];
  }

  has(name: string): boolean {
    return this.#byName.has(name);
  }

  with(fields: readonly Field[], options?: ScopeOptions): Scope {
    const scope = new Scope(fields, { ...this.#options, ...options });
    if (fields === this.fields) scope.#named = this.#named;
    return scope;
  }

  /**
   * Adds a computed field at the end. It replaces a field of the same name, and drops the structs that held that field.
   * A new struct also replaces the stored members of the old one.
   */
  assign(name: string, value: Expression): Scope {
    if (!this.has(name)) checkNotMetadata(name);
    const removed = this.has(name) ? [name, ...ancestorsOf(name)] : [];
    const isStaleMember = (field: Field): boolean =>
      removed.length > 0 && hasMembers(value) && field.index !== undefined && field.name.startsWith(`${name}.`);
    return this.with([
      ...this.fields.filter((field) => !removed.includes(field.name) && !isStaleMember(field)),
      { name, value: memoized(value) },
    ]);
  }

  /** Adds a computed field without replacing one. If the name is taken, a number is appended to it. */
  append(name: string, value: Expression): Scope {
    return this.assign(unusedName(name, this), value);
  }

  /** Returns a scope in which each field can also be written as `qualifier.name`. */
  qualified(qualifier: string | undefined): Scope {
    if (qualifier === undefined) return this;
    return this.with(this.fields.map((field) => ({ ...field, qualifiers: [...(field.qualifiers ?? []), qualifier] })));
  }

  /** Finds a field in this scope, without looking in the query around a subsearch. */
  findLocal(name: string): Field | undefined {
    if (!this.#options.joining) return this.#findUnqualified(name) ?? this.#findQualified(name, this.fields);
    return (
      this.#findQualified(name, this.fields.toReversed()) ??
      (this.#isAmbiguous(name) ? undefined : this.#findUnqualified(name))
    );
  }

  find(name: string): Field | undefined {
    return this.findLocal(name) ?? (this.#isAmbiguous(name) ? undefined : this.#options.outer?.(name));
  }

  #isAmbiguous(name: string): boolean {
    return Boolean(this.#options.joining) && this.fields.filter((field) => field.name === name).length > 1;
  }

  #findUnqualified(name: string): Field | undefined {
    const field = this.#byName.get(name);
    if (field) return field;
    for (const ancestor of ancestorsOf(name)) {
      const parent = this.#byName.get(ancestor);
      const value = parent && memberOf(parent.value, name.slice(ancestor.length + 1));
      if (value) return { name, value, foreign: parent?.foreign };
    }
    if (this.#options.projected || !name.startsWith('_')) return undefined;
    return this.fields.find(({ metadata }) => metadata)?.metadata?.get(name);
  }

  #findQualified(name: string, fields: readonly Field[]): Field | undefined {
    for (const qualifier of ancestorsOf(name)) {
      const own = fields.filter(({ qualifiers }) => qualifiers?.includes(qualifier));
      const rest = name.slice(qualifier.length + 1);
      // A join has renamed a field that both sides had, perhaps after another of its side's qualifiers.
      const isRenamed = (field: Field): boolean =>
        Boolean(field.qualifiers?.some((q) => field.name === `${q}.${rest}`));
      const field =
        own.find((each) => each.name === rest) ?? new Scope(own).#findUnqualified(rest) ?? own.find(isRenamed);
      if (field) return field;
    }
    return undefined;
  }

  /** Whether the name lies below a struct, where a cluster reads any missing member as null. */
  isBelowStruct(name: string): boolean {
    return ancestorsOf(name).some((ancestor) => this.#byName.get(ancestor)?.value.type === 'struct');
  }

  /** Finds the stage that removed a field, and the field's current name if it was only renamed. */
  #removalOf(name: string): { command: string; number: number; newName?: string } | undefined {
    for (let step = this.#options.before; step; step = step.scope.#options.before) {
      const { command, scope } = step;
      const lost = scope.#byName.get(name);
      if (!lost) continue;
      const renamed = this.fields.find((field) => field.value === lost.value && !scope.has(field.name));
      return { command, number: scope.stagesBefore.length + 1, newName: renamed?.name };
    }
    return undefined;
  }

  /** Creates the error for an unknown field, with advice. `hint` says what else the name may have been meant as. */
  notFound(node: Name, hint?: 'string'): PplError {
    const { name } = node;
    const error = (advice: string, insert?: string): PplError =>
      new PplError(
        'NOT_FOUND',
        `There is no field ${quoteField(name)}. ${advice}`,
        node,
        insert ? replacing(node, insert) : {},
      );

    if (this.#isAmbiguous(name)) {
      const message = `Both sides of the join have a field ${quoteField(name)}. Name the sides (left=l right=r) and write l.${name} or r.${name}.`;
      return new PplError('ARGUMENT', message, node);
    }
    const removal = this.#removalOf(name);
    if (removal) {
      const stage = `the ${removal.command} command (stage ${removal.number})`;
      if (removal.newName === undefined) return error(`It existed until ${stage}.`);
      return error(`It has been called ${quoteField(removal.newName)} since ${stage}.`, quoteField(removal.newName));
    }
    const names = this.fields.map((field) => field.name);
    const spaced = name.replace(/(?<=\w)[-*](?=[\w@])/g, ' $& ');
    if (spaced !== name && spaced.split(/ [-*] /).every((part) => this.has(part) || /^\d+$/.test(part))) {
      return error(`A - or * without spaces is part of a name. Did you mean ${spaced}?`, spaced);
    }
    const withoutKeyword = name.replace(/\.keyword$/, '');
    if (this.has(withoutKeyword)) {
      const plain = quoteField(withoutKeyword);
      return error(`PPL picks the .keyword part by itself. Did you mean ${plain}?`, plain);
    }
    const meant = closest(name, names) ?? names.find((each) => each.endsWith(`.${name}`) || each === `${name}()`);
    if (meant !== undefined) return error(`Did you mean ${quoteField(meant)}?`, quoteField(meant));
    if (hint) return error(`If it is text, put it in quotes: ${quoteString(name)}.`, quoteString(name));
    const shown = this.visible.map((field) => quoteField(field.name));
    return error(shown.length > 0 ? `The fields here are ${listOf(shown, 'and')}.` : 'There are no fields here.');
  }
}
