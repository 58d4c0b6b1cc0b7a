import { PplError } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import type { EngineOptions } from './api.ts';

export interface Settings {
  readonly matchCluster: boolean;
  readonly legacyPreferred: boolean;
  /** The rows of a result, past which a cluster cuts it. */
  readonly sizeLimit: number;
  /** The rows of a subsearch in a condition, and of a join's right side, past which a cluster cuts them. 0 is none. */
  readonly subsearchLimit: number;
  readonly joinLimit: number;
  /** Whether right, full and cross joins are allowed. */
  readonly allJoinTypes: boolean;
  /** The most matches of `rex max_match`, and the most values of `values()`. For the latter 0 is none. */
  readonly rexMatchLimit: number;
  readonly valuesLimit: number;
  /** The defaults of the options of `patterns`. */
  readonly patterns: {
    readonly method: 'simple_pattern' | 'brain';
    readonly mode: 'label' | 'aggregation';
    readonly max_sample_count: number;
    readonly buffer_limit: number;
    readonly show_numbered_token: boolean;
  };
  /** In milliseconds. */
  readonly timeLimit: number;
}

interface Kind<T> {
  readonly expected: string;
  read(text: string): T | undefined;
}

const MILLISECONDS: Readonly<Record<string, number>> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };

const flag: Kind<boolean> = {
  expected: 'true or false',
  read: (text) => (text === 'true' || text === 'false' ? text === 'true' : undefined),
};

const count: Kind<number> = {
  expected: 'a whole number, 0 or more',
  read: (text) => (/^\d+$/.test(text) ? Number(text) : undefined),
};

const limit: Kind<number> = {
  expected: 'a whole number, or 0 for no limit',
  read: (text) => (/^-?\d+$/.test(text) ? Math.max(0, Number(text)) : undefined),
};

const oneOf = <const Word extends string>(...words: Word[]): Kind<Word> => ({
  expected: words.join(' or '),
  read: (text) => words.find((word) => word === text.toLowerCase()),
});

const duration: Kind<number> = {
  expected: "a duration such as '90s' or '5m'",
  read(text) {
    const [, amount, unit] = /^(\d+)(ms|s|m|h)$/.exec(text) ?? [];
    return unit ? Number(amount) * MILLISECONDS[unit] : undefined;
  },
};

/** As on a cluster, a value may be given as text and null means the default. Settings for servers are ignored. */
export function readSettings(options: EngineOptions | undefined): Settings {
  return settingsFrom(options?.matchCluster === true, (name, kind, fallback) => {
    const given = options?.settings?.[name] ?? null;
    const value = given === null ? fallback : kind.read(String(given));
    if (value !== undefined) return value;
    throw new PplError('ARGUMENT', `The setting ${name} must be ${kind.expected}, not ${String(given)}.`);
  });
}

/** The settings that have an effect here. */
export function settingNames(): string[] {
  const names: string[] = [];
  settingsFrom(false, (name, _, fallback) => {
    names.push(name);
    return fallback;
  });
  return names;
}

function settingsFrom(matchCluster: boolean, setting: <T>(name: string, kind: Kind<T>, fallback: T) => T): Settings {
  return {
    matchCluster,
    legacyPreferred: setting('plugins.ppl.syntax.legacy.preferred', flag, true),
    sizeLimit: setting('plugins.query.size_limit', count, 10_000),
    subsearchLimit: setting('plugins.ppl.subsearch.maxout', limit, 10_000),
    joinLimit: setting('plugins.ppl.join.subsearch_maxout', limit, 50_000),
    allJoinTypes: setting('plugins.calcite.all_join_types.allowed', flag, false),
    rexMatchLimit: setting('plugins.ppl.rex.max_match.limit', count, 10),
    valuesLimit: setting('plugins.ppl.values.max.limit', limit, 0),
    patterns: {
      method: setting('plugins.ppl.pattern.method', oneOf('simple_pattern', 'brain'), 'simple_pattern'),
      mode: setting('plugins.ppl.pattern.mode', oneOf('label', 'aggregation'), 'label'),
      max_sample_count: setting('plugins.ppl.pattern.max.sample.count', count, 10),
      buffer_limit: setting('plugins.ppl.pattern.buffer.limit', count, 100_000),
      show_numbered_token: setting('plugins.ppl.pattern.show.numbered.token', flag, false),
    },
    timeLimit: setting('plugins.ppl.query.timeout', duration, LIMITS.queryMilliseconds),
  };
}
