// The one table of query settings. Their types, their checks, the command's flags, the page's form and their place in
// links all come from it.

import { PplError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import { formatCount } from '../../common/wording.ts';
import type { Version } from '../../values/version.ts';
import { count, flag, ids, limit, oneOf, optIn, type SettingKind, seconds, version } from './kinds.ts';

/** How the page offers a setting. Such a setting is stored, and travels in links, under its key in the table. */
export interface SettingControl<T> {
  readonly label: string;
  /** The help text, in which backticks mark code. */
  readonly help: string;
  /** Whether the setting can change a query's rows, rather than only stop it sooner. */
  readonly changesAnswers: boolean;
  /** Completes "Give …", for a control that is typed in. */
  readonly expected?: string;
  /** What an empty text means. */
  readonly placeholder?: string;
  accepts(value: unknown): value is T;
  /** Names a value other than the default, in the list of what a link holds. */
  describe(value: T): string;
}

interface SettingSpec<T> {
  readonly kind: SettingKind<T>;
  readonly fallback: T;
  /** The setting's name on a cluster. Without one, it is an option of `createEngine` under its key in the table. */
  readonly clusterName?: string;
  /** The command-line flag for the setting. A cluster's settings need none, since `--set` takes them. */
  readonly cliFlag?: {
    readonly name: string;
    /** Stands for the flag's value in the help. A flag without one takes no value. */
    readonly placeholder?: string;
    readonly help: string;
  };
  readonly control?: SettingControl<T>;
}

const ofCluster = <T>(clusterName: string, kind: SettingKind<T>, fallback: NoInfer<T>) => ({
  clusterName,
  kind,
  fallback,
});

const checkbox = (text: Omit<SettingControl<boolean>, 'accepts'>): SettingControl<boolean> => ({
  ...text,
  accepts: (value) => typeof value === 'boolean',
});

export const QUERY_SETTINGS = {
  /** Whether to cut results where a cluster silently would. The default is complete results, with a warning. */
  matchCluster: {
    kind: optIn,
    fallback: false,
    cliFlag: { name: 'match-cluster', help: 'Cut results where a cluster would' },
    control: checkbox({
      label: 'Match a cluster',
      help: 'Cut results where a cluster silently does, such as at 10,000 rows. When off, results are complete and a warning says where a cluster differs.',
      changesAnswers: true,
      describe: () => 'Match a cluster',
    }),
  },

  version: {
    kind: version,
    fallback: '',
    cliFlag: { name: 'cluster-version', placeholder: 'V', help: 'Warn of what a cluster of this version lacks' },
    control: {
      label: 'Cluster version',
      help: 'A query then says what needs a newer one. No answer changes.',
      changesAnswers: false,
      placeholder: 'any',
      expected: 'a version such as 3.3',
      accepts: (value: unknown): value is Version | '' =>
        typeof value === 'string' && version.read(value) !== undefined,
      describe: (value: string) => `the cluster version ${value}`,
    },
  },
  silence: {
    kind: ids,
    fallback: '',
    cliFlag: { name: 'silence', placeholder: 'ID,…', help: 'Give no warning of these differences from a cluster' },
    control: {
      label: 'Silenced warnings',
      help: 'The ids of differences from a cluster that you need not hear of, such as `result-limit`.',
      changesAnswers: false,
      placeholder: 'none',
      expected: 'ids with commas between them',
      accepts: (value: unknown): value is string => typeof value === 'string' && ids.read(value) !== undefined,
      describe: () => 'your silenced warnings',
    },
  },
  legacyPreferred: {
    ...ofCluster('plugins.ppl.syntax.legacy.preferred', flag, true),
    control: checkbox({
      label: 'Prefer legacy behaviour',
      help: 'A cluster’s `plugins.ppl.syntax.legacy.preferred`. When off, `7 / 2` is 3.5, `like` minds case, `stats` and `top` drop null groups, and `join` keeps one match.',
      changesAnswers: true,
      describe: () => 'no legacy behaviour',
    }),
  },
  /** The number of rows after which a cluster cuts a result. */
  sizeLimit: ofCluster('plugins.query.size_limit', count, 10_000),
  /** The number of rows after which a cluster cuts a subsearch in a condition. 0 is no limit. */
  subsearchLimit: ofCluster('plugins.ppl.subsearch.maxout', limit, 10_000),
  /** The number of rows after which a cluster cuts a join's right side. 0 is no limit. */
  joinLimit: ofCluster('plugins.ppl.join.subsearch_maxout', limit, 50_000),
  /** Whether right, full and cross joins are allowed. */
  allJoinTypes: ofCluster('plugins.calcite.all_join_types.allowed', flag, false),
  /** The greatest `max_match` of `rex`. */
  rexMatchLimit: ofCluster('plugins.ppl.rex.max_match.limit', count, 10),
  /** The maximum number of values that `values()` gives. 0 is no limit. */
  valuesLimit: ofCluster('plugins.ppl.values.max.limit', limit, 0),
  // The defaults of the options of `patterns`.
  patternMethod: ofCluster('plugins.ppl.pattern.method', oneOf('simple_pattern', 'brain'), 'simple_pattern'),
  patternMode: ofCluster('plugins.ppl.pattern.mode', oneOf('label', 'aggregation'), 'label'),
  patternSampleCount: ofCluster('plugins.ppl.pattern.max.sample.count', count, 10),
  patternBufferLimit: ofCluster('plugins.ppl.pattern.buffer.limit', count, 100_000),
  patternNumbersTokens: ofCluster('plugins.ppl.pattern.show.numbered.token', flag, false),
  timeLimitSeconds: {
    ...ofCluster('plugins.ppl.query.timeout', seconds, LIMITS.queryMilliseconds / 1000),
    control: {
      label: 'Time limit in seconds',
      help: 'A query that takes longer is stopped.',
      changesAnswers: false,
      expected: `a whole number from 1 to ${formatCount(LIMITS.maxQuerySeconds)}`,
      accepts: (value: unknown): value is number =>
        typeof value === 'number' && Number.isInteger(value) && value >= 1 && value <= LIMITS.maxQuerySeconds,
      describe: (value: number) => `a time limit of ${value} s`,
    },
  },
} satisfies Record<string, SettingSpec<unknown>>;

type Specs = typeof QUERY_SETTINGS;
export type QuerySettings = { readonly [Name in keyof Specs]: NonNullable<ReturnType<Specs[Name]['kind']['read']>> };

/** The keys of the settings whose entry in the table has this member. */
export type SettingsWith<Member extends keyof SettingSpec<unknown>> = {
  [Name in keyof Specs]: Member extends keyof Specs[Name] ? Name : never;
}[keyof Specs];

export interface EngineOptions
  extends Partial<Omit<QuerySettings, SettingsWith<'clusterName'> | 'version' | 'silence'>> {
  /** The version of the cluster that queries are meant for, such as `3.3`. It adds warnings, and changes no answer. */
  readonly version?: string;
  /** The ids of the differences from a cluster that give no warning. */
  readonly silence?: string | readonly string[];
  /** Cluster settings under OpenSearch's names, such as `plugins.query.size_limit`. */
  readonly settings?: Readonly<Record<string, string | number | boolean | null>>;
}

export const SETTING_SPECS: readonly (readonly [key: string, spec: SettingSpec<unknown>])[] =
  Object.entries(QUERY_SETTINGS);

/**
 * Validates engine options and fills in defaults. As on a cluster, null means the default.
 * Server-only settings are ignored.
 */
export function readSettings(options: EngineOptions | undefined): QuerySettings {
  const own: Record<string, unknown> = { ...options };
  const entries = SETTING_SPECS.map(([key, { clusterName, kind, fallback }]) => {
    const given = (clusterName ? options?.settings?.[clusterName] : own[key]) ?? null;
    const value = given === null ? fallback : kind.read(given);
    if (value !== undefined) return [key, value];
    throw new PplError('ARGUMENT', `The setting ${clusterName ?? key} must be ${kind.expected}, not ${String(given)}.`);
  });
  return Object.fromEntries(entries);
}

/** The inverse of `readSettings`. */
export function toEngineOptions(values: Partial<QuerySettings> = {}): EngineOptions {
  const given: Record<string, unknown> = values;
  const own: Record<string, unknown> = {};
  const settings: Record<string, string> = {};
  for (const [key, { clusterName, kind }] of SETTING_SPECS) {
    if (given[key] === undefined) continue;
    if (clusterName) settings[clusterName] = kind.write?.(given[key]) ?? String(given[key]);
    else own[key] = given[key];
  }
  return { ...own, settings };
}

/** Returns the time limit in milliseconds. */
export const timeLimitOf = ({ timeLimitSeconds }: QuerySettings): number => Math.round(timeLimitSeconds * 1000);
