import { type PplError, toPplError } from '../../common/errors.ts';
import type { EngineOptions } from '../../engine/settings/settings.ts';
import { CellCache } from '../../results/cell-cache.ts';
import { Store } from '../../ui/store.ts';
import type { EngineClient, RemoteResult } from '../../worker/types.ts';
import type { Settings } from '../settings/settings.ts';

interface RunRequest {
  readonly query: string;
  /** The dataset, when this is a look at one and not the query in the editor. */
  readonly previewOf?: string;
  /** In place of the page's settings. */
  readonly options?: EngineOptions;
  /** It ran because typing paused, and not because the user asked. Such a run belongs in no history. */
  readonly asTyped?: boolean;
  /** The user asked for this very query to be run. No other is sent to a cluster. */
  readonly asked?: boolean;
}

export type RunOnCluster = (query: string, signal: AbortSignal) => Promise<RemoteResult>;

export interface RunOutcome extends RunRequest {
  readonly cache: CellCache;
  readonly dataChanged?: boolean;
}

export interface Failure extends RunRequest {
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
  readonly #client: EngineClient;
  readonly #dataSettled: (query: string) => Promise<unknown>;
  readonly #settings?: Pick<Settings, 'engineOptions'>;
  #current: AbortController | undefined;
  #cluster: RunOnCluster | undefined;

  constructor(
    client: EngineClient,
    dataSettled: (query: string) => Promise<unknown>,
    settings?: Pick<Settings, 'engineOptions'>,
  ) {
    super({ phase: 'idle' });
    this.#client = client;
    this.#dataSettled = dataSettled;
    this.#settings = settings;
  }

  /** Sends later runs to a cluster, or back to the engine. What the other one answered is put away. */
  retarget(cluster: RunOnCluster | undefined): void {
    const replaced = this.state.answer;
    this.#current?.abort();
    this.#cluster = cluster;
    this.update({ phase: 'idle', answer: undefined, failure: undefined, cancelled: false });
    replaced?.cache.result.release();
  }

  async run(request: RunRequest): Promise<void> {
    if (this.#cluster && !request.asked) return;
    this.#current?.abort();
    this.#current = new AbortController();
    const { signal } = this.#current;
    this.update({ phase: 'waiting', cancelled: false });
    try {
      if (!this.#cluster) await this.#dataSettled(request.query);
      if (signal.aborted) return;
      this.update({ phase: 'running' });
      await this.#answer(request, signal);
    } catch (error) {
      if (!signal.aborted) this.update({ phase: 'idle', failure: { ...request, error: toPplError(error) } });
    }
  }

  /** Shows no progress and no failure, and gives way to any run that the user asked for. */
  async runQuietly(request: RunRequest, signal: AbortSignal): Promise<void> {
    if (this.#cluster || this.state.phase !== 'idle' || signal.aborted) return;
    this.#current?.abort();
    this.#current = new AbortController();
    await this.#answer({ ...request, asTyped: true }, AbortSignal.any([signal, this.#current.signal])).catch(
      () => undefined,
    );
  }

  /** Calls `listener` once for each new result. */
  onAnswer(listener: (answer: RunOutcome) => void): void {
    let heard = this.state.answer?.cache;
    this.subscribe(() => {
      const { answer } = this.state;
      if (!answer || answer.cache === heard) return;
      heard = answer.cache;
      listener(answer);
    });
  }

  cancel(): void {
    if (this.state.phase === 'idle') return;
    this.#current?.abort();
    this.update({ phase: 'idle', failure: undefined, cancelled: true });
  }

  /** Marks the answer as out of date if its query may have read this dataset, by name or by wildcard. */
  noteChanged(dataset: string): void {
    const { answer } = this.state;
    if (answer && !this.#cluster && (answer.query.includes(dataset) || /^[^|]*\*/.test(answer.query))) {
      this.update({ answer: { ...answer, dataChanged: true } });
    }
  }

  async #answer(request: RunRequest, signal: AbortSignal): Promise<void> {
    const { query, options = this.#settings?.engineOptions } = request;
    const result = await (this.#cluster?.(query, signal) ?? this.#client.query({ query }, signal, options));
    const cache = signal.aborted ? undefined : await CellCache.open(result);
    if (!cache || signal.aborted) return result.release();
    const replaced = this.state.answer;
    this.update({ phase: 'idle', answer: { ...request, cache }, failure: undefined, cancelled: false });
    replaced?.cache.result.release();
  }
}

/** Why the answer on screen is not that of `query`, if it is not. */
export function staleReason({ answer, failure, cancelled }: RunnerState, query: string): string | undefined {
  if (!answer) return undefined;
  if (cancelled) return 'the last run was cancelled';
  if (failure) return 'the last run failed';
  if (answer.dataChanged) return 'the data has changed';
  return answer.previewOf === undefined && answer.query.trim() !== query.trim() ? 'the query has changed' : undefined;
}
