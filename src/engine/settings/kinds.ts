import type { Version } from '../../values/version.ts';
import { readVersion } from '../../values/version.ts';
/** A kind of value that a setting can have. */
export interface SettingKind<T> {
  /** Completes "The setting must be …". */
  readonly expected: string;
  /** Parses a value, or returns undefined if it is not of this kind. */
  read(given: unknown): T | undefined;
  /** Formats a value for a cluster's settings. Without it, the value is converted with `String`. */
  write?(value: T): string;
}

/** Declares a kind that is parsed from its text, since a cluster accepts any setting as text. */
const fromText = <T>(expected: string, parse: (text: string) => T | undefined): SettingKind<T> => ({
  expected,
  read: (given) => parse(String(given)),
});

export const flag = fromText('true or false', (text) =>
  text === 'true' || text === 'false' ? text === 'true' : undefined,
);

/** A boolean for which anything but `true` means off. */
export const optIn: SettingKind<boolean> = { expected: 'true or false', read: (given) => given === true };

export const count = fromText('a whole number, 0 or more', (text) => (/^\d+$/.test(text) ? Number(text) : undefined));

export const limit = fromText('a whole number, or 0 for no limit', (text) =>
  /^-?\d+$/.test(text) ? Math.max(0, Number(text)) : undefined,
);

export const oneOf = <const Word extends string>(...words: Word[]): SettingKind<Word> =>
  fromText(words.join(' or '), (text) => words.find((word) => word === text.toLowerCase()));

const MILLISECONDS: Readonly<Record<string, number>> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };

export const seconds: SettingKind<number> = {
  ...fromText("a duration such as '90s' or '5m'", (text) => {
    const [, amount, unit] = /^(\d+)(ms|s|m|h)$/.exec(text) ?? [];
    return unit ? (Number(amount) * MILLISECONDS[unit]) / 1000 : undefined;
  }),
  write: (value) => `${value}s`,
};

/** A cluster's version, or '' for none. */
export const version: SettingKind<Version | ''> = fromText("a version such as '3.3'", (text) =>
  text === '' ? '' : readVersion(text),
);

/** A list of ids, given as an array or with commas between them. It is kept as text, like any value of a control. */
export const ids = fromText('a list of ids', (text) => (/^[\w\s,-]{0,2000}$/.test(text) ? text : undefined));
