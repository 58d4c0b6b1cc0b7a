import { type PplError, toPplError } from '../common/errors.ts';
import type { ControlValues } from '../engine/settings/controls.ts';
import { toEngineOptions } from '../engine/settings/settings.ts';
import { datasetsRead } from '../language/datasets-read.ts';
import { isSameQuery } from '../language/format.ts';
import { CellCache } from '../results/cell-cache.ts';
import { Store } from '../ui/store.ts';
import type { EngineClient, RemoteResult } from '../worker/types.ts';
import type { DataSource } from './data-source.ts';

export interface RunRequest {
  readonly query: string;
  /** The dataset, when this is a look at one and not the query in the editor. */
  readonly previewOf?: string;
  /** The user asked for this very query to be run. No other is sent to a cluster. */
  readonly asked?: boolean;
}

/** Sends a query to a cluster. `purpose` says why, in the list of requests. */
export type RunOnCluster = (query: string, purpose: string, signal: AbortSignal) => Promise<RemoteResult>;

/** What a runner asks at the start of each run. */
export interface RunEnvironment {
  readonly client: EngineClient;
  readonly data: DataSource;
  settings(): ControlValues;
  /** Present while queries go to a cluster. */
  cluster?(): RunOnCluster | undefined;
}

/** A run that has ended, with what it ran on. */
interface FinishedRun extends RunRequest {
  readonly settings: ControlValues;
  /** Stands for the data that it read. A run on a cluster has none. */
  readonly inputs?: string;
  /** The same query would now read other data. */
  readonly dataChanged?: boolean;
}

export interface RunOutcome extends FinishedRun {
  readonly cache: CellCache;
  /** It ran because typing paused, and not because the user asked. Such a run belongs in no history. */
  readonly asTyped?: boolean;
}

export interface Failure extends FinishedRun {
  readonly error: PplError;
}

interface RunnerState {
  /** `waiting` is for data that is still loading. */
  readonly phase: 'idle' | 'waiting' | 'running';
  /** The last good result, which outlasts later failures. */
  readonly answer?: RunOutcome;
  readonly failure?: Failure;
  readonly cancelled?: boolean;
}

/** Runs one query at a time: a new run cancels the one before it, whose answer is then never shown. */
export class Runner extends Store<RunnerState> {
  readonly #environment: RunEnvironment;
  #current: AbortController | undefined;

  constructor(environment: RunEnvironment) {
    super({ phase: 'idle' });
    this.#environment = environment;
  }

  async run(request: RunRequest): Promise<void> {
    const cluster = this.#environment.cluster?.();
    if (cluster && !request.asked) return;
    const signal = this.#restart();
    this.update({ phase: 'waiting', cancelled: false });
    let run = this.#describe(request, cluster);
    try {
      if (!cluster) await this.#environment.data.prepare(request.query);
      if (signal.aborted) return;
      run = this.#describe(request, cluster);
      const running =
        cluster?.(run.query, run.previewOf === undefined ? 'Run' : 'Preview', signal) ??
        this.#query(run.query, run.settings, signal);
      this.update({ phase: 'running' });
      await this.#show(run, await running, signal);
    } catch (thrown) {
      if (signal.aborted) return;
      const error = toPplError(thrown);
      if (error.code === 'CANCELLED') this.cancel();
      else this.update({ phase: 'idle', failure: this.#checked({ ...run, error }) });
    }
  }

  /** Runs for `seconds` at most. It shows no progress and no failure, and gives way to any other run. */
  async runQuietly(query: string, seconds: number, typing: AbortSignal): Promise<void> {
    if (this.#environment.cluster?.() || this.state.phase !== 'idle' || typing.aborted) return;
    const signal = AbortSignal.any([typing, this.#restart()]);
    try {
      await this.#environment.data.prepare(query);
      signal.throwIfAborted();
      const run = { ...this.#describe({ query }), asTyped: true };
      await this.#show(run, await this.#query(query, { ...run.settings, timeLimitSeconds: seconds }, signal), signal);
    } catch {
      // The query is probably not finished yet.
    }
  }

  /**
   * Runs another query that the user asked for, on the same data and settings, beside the main one. The caller must
   * release its result.
   */
  async sideQuery(query: string, purpose: string, signal: AbortSignal): Promise<RemoteResult> {
    return this.#environment.cluster?.()?.(query, purpose, signal) ?? this.queryHere(query, signal);
  }

  /** As `sideQuery`, but in this browser, even while queries go to a cluster. */
  async queryHere(query: string, signal: AbortSignal, changes?: Partial<ControlValues>): Promise<RemoteResult> {
    await this.#environment.data.prepare(query);
    return this.#query(query, { ...this.#environment.settings(), ...changes }, signal);
  }

  cancel(): void {
    if (this.state.phase === 'idle') return;
    this.#current?.abort();
    this.update({ phase: 'idle', failure: undefined, cancelled: true });
  }

  /** Stops any run, and frees the result. */
  clear(): void {
    const dropped = this.state.answer;
    this.#current?.abort();
    this.update({ phase: 'idle', answer: undefined, failure: undefined, cancelled: false });
    dropped?.cache.result.release();
  }

  /** Call it when the data source has changed. It sets `dataChanged` of the answer and the failure. */
  checkData(): void {
    const { answer: oldAnswer, failure: oldFailure } = this.state;
    const [answer, failure] = [oldAnswer && this.#checked(oldAnswer), oldFailure && this.#checked(oldFailure)];
    if (answer !== oldAnswer || failure !== oldFailure) this.update({ answer, failure });
  }

  #restart(): AbortSignal {
    this.#current?.abort();
    this.#current = new AbortController();
    return this.#current.signal;
  }

  #describe(request: RunRequest, cluster?: RunOnCluster): FinishedRun {
    return {
      ...request,
      settings: this.#environment.settings(),
      inputs: cluster ? undefined : this.#inputsOf(request),
    };
  }

  #inputsOf({ query }: RunRequest): string {
    const read = datasetsRead(query);
    const tables = this.#environment.data.tables().filter(({ name }) => read.includes(name));
    return JSON.stringify(tables.map(({ name, key }) => [name, key]).sort());
  }

  #checked<Run extends FinishedRun>(run: Run): Run {
    const dataChanged = run.inputs !== undefined && run.inputs !== this.#inputsOf(run);
    return dataChanged === Boolean(run.dataChanged) ? run : { ...run, dataChanged };
  }

  #query(query: string, settings: ControlValues, signal: AbortSignal): Promise<RemoteResult> {
    const { client, data } = this.#environment;
    const read = datasetsRead(query);
    // The worker refuses a dataset that is not loaded and has no fields, so none that the query reads can seem empty.
    // The others come with their fields, so that the result outlasts a change to them.
    const tables = data
      .tables()
      .map((table) => ({ ...table, fields: read.includes(table.name) ? undefined : (table.fields ?? []) }));
    return client.query({ query }, signal, { ...toEngineOptions(settings), tables });
  }

  async #show(run: Omit<RunOutcome, 'cache'>, result: RemoteResult, signal: AbortSignal): Promise<void> {
    const cache = signal.aborted ? undefined : await CellCache.open(result);
    if (!cache || signal.aborted) return result.release();
    const replaced = this.state.answer;
    this.update({ phase: 'idle', answer: this.#checked({ ...run, cache }), failure: undefined, cancelled: false });
    replaced?.cache.result.release();
  }
}

/** Why the answer on screen is not that of `query`, if it is not. */
export function staleReason({ answer, failure, cancelled }: RunnerState, query: string): string | undefined {
  if (!answer) return undefined;
  if (cancelled) return 'the last run was cancelled';
  if (failure) return 'the last run failed';
  if (answer.dataChanged) return 'the data has changed';
  return answer.previewOf === undefined && !isSameQuery(answer.query, query) ? 'the query has changed' : undefined;
}
