import { parseArgs } from 'node:util';
import { closest } from '../common/wording.ts';
import type { EngineOptions } from '../engine/settings/settings.ts';
import { readSettings, SETTING_SPECS } from '../engine/settings/settings.ts';
import type { ReadOptions } from '../ingest/read-options.ts';
import type { FlagSpecs } from './flags.ts';
import { readOptionsFromFlags, settingsFromFlags, TABLE_FLAGS } from './flags.ts';
import { printError } from './terminal.ts';

/** Thrown when the command was called wrongly, before it has done anything. */
export class UsageError extends Error {}

type Parsed<Own extends FlagSpecs> = ReturnType<typeof parseArgs<{ options: Own; allowPositionals: true }>>;

const SET_FLAG = { set: { type: 'string', multiple: true } } as const;

/** Runs `read`, and turns whatever it throws into a `UsageError`. */
export function withUsageErrors<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new UsageError((error as Error).message.replace(/\.?$/, '.'));
  }
}

function setting(text: string): [string, string] {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (!name) throw new UsageError(`--set takes NAME=VALUE, not ${text}.`);
  const known = SETTING_SPECS.flatMap(([, { clusterName }]) => clusterName ?? []);
  if (!known.includes(name)) {
    // Only a warning, because a cluster has many more.
    const meant = known.find((other) => other.endsWith(`.${name}`)) ?? closest(name, known);
    void printError(`warning: The setting ${name} has no effect here.${meant ? ` Did you mean ${meant}?` : ''}`);
  }
  return [name, value];
}

function checkNames(args: string[], options: FlagSpecs): void {
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option' || Object.hasOwn(options, token.name)) continue;
    const meant = closest(token.name, Object.keys(options));
    throw new UsageError(`There is no option ${token.rawName} here.${meant ? ` Did you mean --${meant}?` : ''}`);
  }
}

/** Reads a command's own options, and those of the engine and the loader. */
export function readArguments<const Own extends FlagSpecs>(
  args: string[],
  own: Own,
): Parsed<Own> & { options: EngineOptions; readOptions: ReadOptions } {
  const known = { ...own, ...SET_FLAG, ...TABLE_FLAGS };
  checkNames(args, known);
  const parsed = withUsageErrors(() => parseArgs({ args, options: known, allowPositionals: true }));
  const { set = [] } = parsed.values as Parsed<typeof SET_FLAG>['values'];
  const options = { ...settingsFromFlags(parsed.values), settings: Object.fromEntries(set.map(setting)) };
  withUsageErrors(() => readSettings(options));
  return {
    ...(parsed as Parsed<Own>),
    options,
    readOptions: withUsageErrors(() => readOptionsFromFlags(parsed.values)),
  };
}
