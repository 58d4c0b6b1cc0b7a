import { type Json, stringify } from '../../common/json.ts';
import { PERCENTILE_SHORTHAND, percentile } from '../../engine/aggregates/percentile.ts';
import { aggregates } from '../../engine/aggregates/registry.ts';

import type { CommandDefinition } from '../../engine/binder/binder.ts';
import type { QueryExample, RegistryEntry } from '../../engine/binder/registry.ts';
import { functions } from '../../engine/builtins/functions.ts';
import type { Help } from './answers.ts';
import { type Cursor, openTokens } from './cursor.ts';

/** A function, an aggregate, or a call that only one command takes. */
export type Callable = RegistryEntry & {
  readonly example?: QueryExample | readonly [expression: string, result: Json];
};

export function commandHelp({ usage, summary, examples }: CommandDefinition): Help {
  return { title: usage.replaceAll('  or  ', '\n'), text: summary, example: examples.at(0)?.query };
}

export function callHelp({ usage, summary, example }: Callable): Help {
  const shown = example && ('query' in example ? example.query : `${example[0]} → ${stringify(example[1])}`);
  return { title: usage, text: summary, example: shown };
}

/** Whether the cursor is in the group keys of an aggregating command, past its aggregates. */
export function isInGroupKeys(cursor: Cursor): boolean {
  return openTokens(cursor).some(({ type, text }) => type === 'Keyword' && /^(?:by|over)$/i.test(text));
}

export function takesAggregates(cursor: Cursor): boolean {
  const shape = cursor.command?.shape;
  return (shape === 'stats' || shape === 'chart') && !isInGroupKeys(cursor);
}

/**
 * Looks up a call by name and context: `max` is an aggregate as a term of `stats`, and a function inside an expression.
 */
export function callableNamed(text: string, cursor: Cursor, isTerm: boolean): Callable | undefined {
  const name = text.toLowerCase();
  const aggregate = PERCENTILE_SHORTHAND.test(name) ? percentile : aggregates.find(name);
  const own = cursor.command?.calls?.find((entry) => entry.name === name);
  return (
    (isTerm ? (own ?? (takesAggregates(cursor) ? aggregate : undefined)) : undefined) ??
    functions.find(name) ??
    aggregate
  );
}
