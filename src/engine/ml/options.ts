import { PplError } from '../../common/errors.ts';
import { listOf } from '../../common/wording.ts';
import type * as Ast from '../../language/ast/index.ts';
import { quoteString } from '../../language/names.ts';
import { type OptionSpec, option } from '../binder/options.ts';

/** Declares an option whose value is a field's name in quotes. */
export const quotedField = (help: string): OptionSpec<Ast.Name> => ({
  help,
  read: (value, name) => ({ name: option.text(help).read(value, name), from: value.from, to: value.to }),
});

/** Declares an option whose value is one of `words`, in any case and in quotes. */
export const quotedWord = <const Word extends string>(help: string, words: readonly Word[]): OptionSpec<Word> => ({
  help,
  choices: words.map(quoteString),
  read(value, name) {
    const text = option.text(help).read(value, name).toLowerCase();
    const word = words.find((each) => each.toLowerCase() === text);
    if (word) return word;
    throw new PplError('ARGUMENT', `${name} must be ${listOf(words.map(quoteString), 'or')}.`, value);
  },
});

export const categoryField = quotedField('A field, in quotes. Each of its values gets a model of its own.');

export function refuseArguments({ args, command }: Ast.CommandOf<'plain'>): void {
  if (args.length === 0) return;
  const message = `${command.name} takes only name=value options. Choose its fields with a fields command before it.`;
  throw new PplError('SYNTAX', message, args[0]);
}
