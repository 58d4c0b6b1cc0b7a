import { PplError, replacing } from '../../common/errors.ts';
import { closest, listOf } from '../../common/wording.ts';
import type * as Ast from '../../language/ast/index.ts';
import { quoteString } from '../../language/names.ts';

/** One `name=value` option of a command: its help, and how to read and check its value. */
export interface OptionSpec<T> {
  readonly help: string;
  /** All of the option's values as they are written, if there are few. */
  readonly choices?: readonly string[];
  /** Whether the option is a legacy one, which still works but is not suggested. */
  readonly isLegacy?: boolean;
  read(value: Ast.Expression, name: string): T;
}

export type OptionSpecs = Readonly<Record<string, OptionSpec<unknown>>>;

export type OptionValues<Specs extends OptionSpecs> = {
  readonly [Name in keyof Specs]?: ReturnType<Specs[Name]['read']>;
};

/** Reads an integer literal. `what` names it in the error. */
export function readInteger(node: Ast.Expression, what: string, min = Number.NEGATIVE_INFINITY): number {
  const value = node.kind === 'literal' && node.type === 'integer' ? Number(node.text) : Number.NaN;
  if (value >= min && value < 2 ** 31) return value;
  const bounds = Number.isNaN(value) ? '' : value < min ? `, ${min} or more` : ' below 2,147,483,648';
  throw new PplError('ARGUMENT', `${what} must be a whole number${bounds}.`, node);
}

const NUMBERS: readonly Ast.LiteralType[] = ['integer', 'decimal', 'float', 'double'];

export const option = {
  flag: (help: string): OptionSpec<boolean> => ({
    help,
    choices: ['true', 'false'],
    read(value, name) {
      if (value.kind === 'literal' && value.type === 'boolean') return value.text === 'true';
      throw new PplError('ARGUMENT', `${name} must be true or false, without quotes.`, value);
    },
  }),
  integer: (help: string, min?: number): OptionSpec<number> => ({
    help,
    read: (value, name) => readInteger(value, name, min),
  }),
  number: (help: string): OptionSpec<number> => ({
    help,
    read(value, name) {
      if (value.kind === 'literal' && NUMBERS.includes(value.type)) return Number(value.text);
      throw new PplError('ARGUMENT', `${name} must be a number.`, value);
    },
  }),
  /** Declares an option whose value is passed on unread, for the command to interpret. */
  any: (help: string): OptionSpec<Ast.Expression> => ({ help, read: (value) => value }),
  /** Declares an option whose value is one of `words`, in any case and without quotes. */
  word: <const Word extends string>(help: string, words: readonly Word[]): OptionSpec<Word> => ({
    help,
    choices: words,
    read(value, name) {
      const word = value.kind === 'field' && words.find((each) => each.toLowerCase() === value.name.toLowerCase());
      if (word) return word;
      throw new PplError('ARGUMENT', `${name} must be ${listOf(words, 'or')}, without quotes.`, value);
    },
  }),
  name: (help: string): OptionSpec<Ast.FieldNode> => ({
    help,
    read(value, name) {
      if (value.kind === 'field') return value;
      throw new PplError('ARGUMENT', `${name} must be a name, without quotes.`, value);
    },
  }),
  text: (help: string): OptionSpec<string> => ({
    help,
    read(value, name) {
      if (value.kind === 'literal' && value.type === 'string') return value.text;
      const fix = value.kind === 'field' ? replacing(value, quoteString(value.name)) : undefined;
      throw new PplError('ARGUMENT', `${name} must be a string in quotes.`, value, fix);
    },
  }),
};

export function readOptions<Specs extends OptionSpecs>(node: Ast.Command, specs: Specs): OptionValues<Specs> {
  const names = Object.keys(specs);
  const values: Record<string, unknown> = {};
  for (const { key, value } of node.options) {
    const name = names.find((candidate) => candidate.toLowerCase() === key.name);
    if (name === undefined) {
      const meant = closest(key.name, names);
      const known = names.length > 0 ? `Its options are ${listOf(names, 'and')}.` : 'It takes no options.';
      const message = `${node.command.name} has no option ${key.name}. ${meant ? `Did you mean ${meant}?` : known}`;
      throw new PplError('NOT_FOUND', message, key, meant ? replacing(key, meant) : undefined);
    }
    if (name in values) throw new PplError('ARGUMENT', `${name} is given twice.`, key);
    values[name] = specs[name].read(value, name);
  }
  return values as OptionValues<Specs>;
}

export function checkNoArguments({ args: [extra], command }: Ast.CommandOf<'plain'>): void {
  if (extra) throw new PplError('SYNTAX', `${command.name} takes no field or value here.`, extra);
}

export function onlyField({ args: [field, extra], command }: Ast.CommandOf<'plain'>): Ast.FieldNode {
  if (field?.kind === 'field' && !extra) return field;
  throw new PplError('SYNTAX', `${command.name} takes the name of one field.`, extra ?? field ?? command);
}
