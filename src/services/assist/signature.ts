import type { Range } from '../../common/errors.ts';
import type { Signature } from './answers.ts';
import { cursorAt, openTokens, textBefore } from './cursor.ts';
import { callableNamed, commandHelp } from './help.ts';

/** Matches one parameter of a usage line: a list of fields, or the words up to a separator. */
const PARAMETER =
  /\[[^\]]*, …\]|(?:(?!\b(?:as|in|from|else) )[^,[\]() ]+(?: (?!(?:as|in|from|else) )(?=[^[]))?)+|\b(?:as|in|from|else) /g;

function parametersOf(usage: string): (Range & { readonly text: string })[] {
  const start = usage.indexOf('(');
  const [list] = usage.slice(start).split('  or  ');
  return [...list.matchAll(PARAMETER)]
    .filter(([text]) => !/^(?:as|in|from|else) $/.test(text))
    .map(({ 0: text, index }) => ({ text, from: start + index, to: start + index + text.length }));
}

/**
 * Finds an argument's parameter in a usage line. Past a `…` the last parameter repeats, or the last pair, as in `case`.
 */
function parameterAt(usage: string, argument: number, followsElse: boolean): Range | undefined {
  const parameters = parametersOf(usage);
  const repeats = parameters.findIndex(({ text }) => text === '…');
  const period = usage.includes('[else') ? 2 : 1;
  const repeated = repeats - period + ((argument - repeats) % period);
  const found = followsElse ? parameters.at(-1) : parameters[repeats >= 0 && argument >= repeats ? repeated : argument];
  return found && { from: found.from, to: found.to };
}

/** Returns the syntax of the call that the cursor is in, or of the command whose name has just been typed. */
export function signature(query: string, position: number): Signature | undefined {
  const cursor = cursorAt(query, position);
  if (!cursor) return undefined;
  const { call, command, tokens, word } = cursor;
  if (!call) {
    const [name] = tokens;
    const isBare = tokens.length === 1 && name.type === 'CommandName' && word.from === word.to && word.from > name.to;
    return isBare && command ? { title: commandHelp(command).title, from: name.from } : undefined;
  }
  const isTerm = !openTokens(cursor).some(({ type, from }) => type === '(' && from < call.name.from);
  const entry = callableNamed(call.name.text, cursor, isTerm);
  if (!entry) return undefined;
  const active = parameterAt(entry.usage, call.argument, textBefore(cursor) === 'else');
  return { title: entry.usage, text: entry.summary, from: call.name.from, active };
}
