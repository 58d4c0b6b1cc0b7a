import type { Connection } from '../../cluster/connection.ts';
import { countOn, profileOn, type SampledProfile } from '../../cluster/side-queries.ts';
import { type PplError, toPplError } from '../../common/errors.ts';
import { formatCount } from '../../common/wording.ts';
import { parses } from '../../language/parse.ts';
import { traitsOf } from '../../language/traits.ts';
import type { Completions, Suggestion } from '../../services/assist/answers.ts';
import { valueSuggestions } from '../../services/assist/value-suggestions.ts';
import { Store } from '../../ui/store.ts';
import { summarizeStage } from '../../worker/stages.ts';
import type { RemoteResult, RemoteSteps } from '../../worker/types.ts';

/** What is known of a field's values. With neither member, they are on their way. */
export interface FieldValues {
  readonly profile?: SampledProfile;
  readonly error?: PplError;
}

interface HelpState {
  /** Whether side queries are sent without being asked for one by one. */
  readonly isOn: boolean;
  readonly values: ReadonlyMap<string, FieldValues>;
}

const ASK = { kind: 'keyword', label: 'Ask the cluster for values', insert: '', asksAgain: true } as const;

const noValues = ({ sampleRows }: SampledProfile): Suggestion => ({
  kind: 'keyword',
  label: sampleRows ? `No values in the first ${formatCount(sampleRows)} rows` : 'No values',
  insert: '',
});

const keyOf = (index: string, field: string): string => JSON.stringify([index, field]);

/** The page's help on a cluster. It works by side queries, and sends none unless it is asked or switched on. */
export class ClusterHelp extends Store<HelpState> {
  readonly #connection: Connection;
  readonly #fetches = new Map<string, Promise<FieldValues>>();

  constructor(connection: Connection, isOn = false) {
    super({ isOn, values: new Map() });
    this.#connection = connection;
  }

  setOn(isOn: boolean): void {
    this.update({ isOn });
  }

  forgetValues(): void {
    this.#fetches.clear();
    this.update({ values: new Map() });
  }

  knownValues(index: string, field: string): FieldValues | undefined {
    return this.state.values.get(keyOf(index, field));
  }

  /** Fetches a field's values once. A failure is tried again only when the user asks. */
  fetchValues(index: string, field: string, isAsked = false): Promise<FieldValues> {
    const key = keyOf(index, field);
    const known = this.#fetches.get(key);
    if (known && !(isAsked && this.knownValues(index, field)?.error)) return known;
    const show = (values: FieldValues): FieldValues => {
      this.update({ values: new Map(this.state.values).set(key, values) });
      return values;
    };
    show({});
    const fetching = profileOn(this.#connection, index, field).then(
      (profile) => show({ profile }),
      (error) => show({ error: toPplError(error) }),
    );
    this.#fetches.set(key, fetching);
    return fetching;
  }

  /** Adds a field's values to the completions, or else an offer to fetch them. */
  async withValues(completions: Completions | undefined, isAsked = false): Promise<Completions | undefined> {
    if (!completions?.lacksValuesOf) return completions;
    const { dataset, field, isQuoted } = completions.lacksValuesOf;
    const mayFetch = isAsked || this.state.isOn || this.knownValues(dataset, field);
    const { profile, error } = mayFetch ? await this.fetchValues(dataset, field, isAsked) : ({} as FieldValues);
    const values: Suggestion[] = profile
      ? valueSuggestions(profile, profile.sampleRows).filter(({ insert }) => !isQuoted || insert.startsWith("'"))
      : [{ ...ASK, ...(error && { detail: 'it failed', help: { title: 'No values', text: error.message } }) }];
    if (profile && valueSuggestions(profile).length === 0) values.push(noValues(profile));
    return { ...completions, suggestions: [...values, ...completions.suggestions] };
  }

  /** Gives the steps of a query that has run. Stages that must have the same number of rows share one count. */
  stepsOf(query: string, { total, warnings }: RemoteResult): RemoteSteps | undefined {
    const parsed = parses(query);
    if (!parsed || parsed.explain) return undefined;
    const { commands } = parsed.pipeline;
    const leaderOf = (stage: number): number =>
      commands.findLastIndex((node, index) => index <= stage && traitsOf(node).rows !== 'keeps');
    // The size of a result that may have been cut is not the row count of its last stage.
    const counts = new Map(warnings.length > 0 ? [] : [[leaderOf(commands.length - 1), total]]);
    return {
      stages: commands.map(({ command, from, to }) => summarizeStage({ command: command.name, from, to }, query)),
      waitsForUser: () => !this.state.isOn,
      countRows: async (stage, signal) => {
        const leader = leaderOf(stage);
        const count =
          counts.get(leader) ??
          (await countOn(this.#connection, query.slice(0, commands[leader].to), `Count step ${stage + 1}`, signal));
        counts.set(leader, count);
        return count;
      },
    };
  }
}
