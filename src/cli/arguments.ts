import { type ParseArgsConfig, parseArgs } from 'node:util';
import { closest } from '../common/wording.ts';
import type { EngineOptions } from '../engine/api.ts';
import { readSettings, settingNames } from '../engine/settings.ts';
import type { LoadChoices } from '../ingest/options.ts';
import { CHOICE_OPTIONS, type ChoiceValues, readChoices } from './choices.ts';
import { complain } from './terminal.ts';

/** The command was called wrongly, and did nothing. */
export class UsageError extends Error {}

type Options = NonNullable<ParseArgsConfig['options']>;
type Parsed<Own extends Options> = ReturnType<typeof parseArgs<{ options: Own; allowPositionals: true }>>;

const ENGINE_OPTIONS = { set: { type: 'string', multiple: true }, 'match-cluster': { type: 'boolean' } } as const;

/** Runs `read`, blaming the command line for what it throws. */
export function usage<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new UsageError((error as Error).message.replace(/\.?$/, '.'));
  }
}

function setting(text: string): [string, string] {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (!name) throw new UsageError(`--set takes NAME=VALUE, not ${text}.`);
  const known = settingNames();
  if (!known.includes(name)) {
    // Only a warning, because a cluster has many more.
    const meant = known.find((other) => other.endsWith(`.${name}`)) ?? closest(name, known);
    void complain(`warning: The setting ${name} has no effect here.${meant ? ` Did you mean ${meant}?` : ''}`);
  }
  return [name, value];
}

function checkNames(args: string[], options: Options): void {
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option' || Object.hasOwn(options, token.name)) continue;
    const meant = closest(token.name, Object.keys(options));
    throw new UsageError(`There is no option ${token.rawName} here.${meant ? ` Did you mean --${meant}?` : ''}`);
  }
}

/** Reads a command's own options, and those of the engine and the loader. */
export function readArguments<const Own extends Options>(
  args: string[],
  own: Own,
): Parsed<Own> & { options: EngineOptions; choices: LoadChoices } {
  const known = { ...own, ...ENGINE_OPTIONS, ...CHOICE_OPTIONS };
  checkNames(args, known);
  const parsed = usage(() => parseArgs({ args, options: known, allowPositionals: true }));
  const { set = [], 'match-cluster': matchCluster } = parsed.values as Parsed<typeof ENGINE_OPTIONS>['values'];
  const options = { matchCluster, settings: Object.fromEntries(set.map(setting)) };
  usage(() => readSettings(options));
  return { ...(parsed as Parsed<Own>), options, choices: usage(() => readChoices(parsed.values as ChoiceValues)) };
}
