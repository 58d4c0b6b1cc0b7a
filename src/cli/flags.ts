// The flags of the query settings and of the read options, made from their tables.
import type { ParseArgsConfig } from 'node:util';
import * as v from 'valibot';
import { quoted } from '../common/wording.ts';
import { SETTING_SPECS } from '../engine/settings/settings.ts';
import { READ_OPTION_SPECS, type ReadOptions } from '../ingest/read-options.ts';

export type FlagSpecs = NonNullable<ParseArgsConfig['options']>;
type FlagValues = Readonly<Record<string, unknown>>;

const SETTING_FLAGS = SETTING_SPECS.flatMap(([key, { cliFlag }]) => (cliFlag ? { ...cliFlag, key } : []));
const READ_FLAGS = READ_OPTION_SPECS.flatMap(([key, { cliFlag, schema, expected }]) =>
  cliFlag ? { ...cliFlag, key, schema, expected } : [],
);

export const TABLE_FLAGS: FlagSpecs = Object.fromEntries([
  ...SETTING_FLAGS.map(({ name, placeholder }) => [name, { type: placeholder ? 'string' : 'boolean' }]),
  ...READ_FLAGS.map(({ name, isPairs = false }) => [name, { type: 'string', multiple: isPairs }]),
]);

const helpLine = ({ name, placeholder = '', help }: { name: string; placeholder?: string; help: string }): string =>
  `  --${`${name} ${placeholder}`.padEnd(20)}${help}`;

export const SETTING_FLAGS_HELP = SETTING_FLAGS.map(helpLine).join('\n');
export const READ_FLAGS_HELP = READ_FLAGS.map(helpLine).join('\n');

/** The options of `createEngine` that have a flag of their own. */
export function settingsFromFlags(values: FlagValues): object {
  return Object.fromEntries(SETTING_FLAGS.map(({ key, name }) => [key, values[name]]));
}

export function readOptionsFromFlags(values: FlagValues): ReadOptions {
  const options = {};
  for (const { key, name, placeholder, schema, expected, implies } of READ_FLAGS) {
    const check = (value: unknown, typed: string): void => {
      if (!v.is(schema, value)) throw new Error(`--${name} takes ${expected}, not ${quoted(typed)}.`);
    };
    const readPair = (text: string): string[] => {
      const [, left, right] = /^(.+)=(.*)$/s.exec(text) ?? [];
      if (!left) throw new Error(`--${name} takes ${placeholder}, not ${text}.`);
      check({ [left]: right }, right);
      return [left, right];
    };
    const given = values[name];
    if (given === undefined) continue;
    if (!Array.isArray(given)) check(given, String(given));
    Object.assign(options, { [key]: Array.isArray(given) ? Object.fromEntries(given.map(readPair)) : given }, implies);
  }
  return options;
}
