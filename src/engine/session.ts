import { BufferPool, dropFreeBlocks } from '../columnar/memory/buffer-pool.ts';
import type { Table } from '../columnar/table.ts';
import { PplError, toPplError } from '../common/errors.ts';
import { type LoadedTable, loadTable } from '../ingest/load.ts';
import type { LoadData, LoadOptions, QueryRequest } from './api.ts';
import type { Catalog } from './binder/binder.ts';
import { includedMetadata } from './binder/metadata.ts';
import { type BoundQuery, bindWith } from './binder/query.ts';
import { CORE_BUILTINS, type SessionBuiltins } from './builtins/core.ts';
import { headPlan } from './commands/shaping/head.ts';
import { resultLimitWarnings } from './differences/result-limit.ts';
import { ExecutionContext } from './exec/context.ts';
import { MemoryTracker } from './exec/memory-tracker.ts';
import { collect } from './exec/stream.ts';
import { Result } from './result.ts';
import type { EngineOptions } from './settings/settings.ts';
import { type QuerySettings, readSettings, timeLimitOf } from './settings/settings.ts';

/** Improves the error of a query that does not bind, or returns it unchanged. */
export type Advise = (error: PplError, query: string, catalog: Catalog) => Promise<PplError>;

/** What the layers above plug into a session. */
interface SessionParts {
  /**
   * The builtins to use. By default a session starts with the core ones, and fetches the rest when a query needs them.
   */
  readonly builtins?: SessionBuiltins;
  readonly advise?: Advise;
}

interface LoadHooks {
  readonly signal?: AbortSignal;
  readonly onProgress?: (bytesRead: number) => void;
}

function checkRequest(request: QueryRequest): void {
  if (typeof request?.query !== 'string') {
    throw new PplError('ARGUMENT', 'A request needs a query: {"query": "source=…"}.');
  }
  if (typeof (request.include_metadata ?? false) !== 'boolean')
    throw new PplError('ARGUMENT', 'include_metadata must be true or false.');
  const size = request.fetch_size ?? 0;
  if (!Number.isInteger(size) || size < 0)
    throw new PplError('ARGUMENT', 'fetch_size must be a whole number, 0 or more.');
}

function throwFetchFailed(cause: unknown): never {
  const message = 'Part of the engine could not be fetched. Check the connection, then reload.';
  throw new PplError('UNSUPPORTED', message, undefined, { cause });
}

/** Loads a file without adding it to a session, so that one that fails changes nothing. */
export async function readDataset(
  name: string,
  data: LoadData,
  options?: LoadOptions,
  hooks?: LoadHooks,
): Promise<LoadedTable> {
  if (typeof name !== 'string' || name === '') throw new PplError('ARGUMENT', 'A dataset needs a name.');
  dropFreeBlocks();
  const context = new ExecutionContext(hooks?.signal);
  const checkpoint = (bytesRead: number): Promise<void> => {
    hooks?.onProgress?.(bytesRead);
    return context.checkpoint();
  };
  try {
    return await loadTable(data, { ...options, checkpoint });
  } catch (thrown) {
    const { code, message, cause } = toPplError(thrown);
    if (code === 'CANCELLED') throw thrown;
    throw new PplError(code, `Cannot load ${options?.fileName ?? name}. ${message}`, undefined, { cause });
  }
}

/** Holds datasets and runs queries over them. The package's `createEngine` and the worker are thin layers over this. */
export class Session {
  readonly datasets = new Map<string, Table>();
  readonly #settings: QuerySettings;
  #builtins: SessionBuiltins;

  readonly #advise?: Advise;

  constructor(options?: EngineOptions, { builtins = CORE_BUILTINS, advise }: SessionParts = {}) {
    this.#builtins = builtins;
    this.#advise = advise;
    this.#settings = readSettings(options);
  }

  bind(query: string, { datasets = this.datasets, settings = this.#settings }: Partial<Catalog> = {}): BoundQuery {
    try {
      return bindWith(this.#builtins)(query, datasets, settings);
    } catch (error) {
      throw toPplError(error, { from: 0, to: query.length });
    }
  }

  async run(
    request: QueryRequest,
    signal?: AbortSignal,
    settings = this.#settings,
    datasets: Catalog['datasets'] = this.datasets,
  ): Promise<Result> {
    try {
      checkRequest(request);
      if (request.highlight !== undefined) await this.#fetchBuiltins();
      return await this.#execute(
        await this.#bindOrAdvise(request.query, { datasets, settings }),
        request,
        settings,
        new ExecutionContext(signal, timeLimitOf(settings), new BufferPool()),
      );
    } catch (error) {
      throw toPplError(error, { from: 0, to: typeof request?.query === 'string' ? request.query.length : 0 });
    }
  }

  async #fetchBuiltins(): Promise<void> {
    if (this.#builtins !== CORE_BUILTINS) return;
    this.#builtins = (await import('./builtins/all.ts').catch(throwFetchFailed)).ALL_BUILTINS;
  }

  async #bindOrAdvise(query: string, catalog: Catalog): Promise<BoundQuery> {
    try {
      return this.bind(query, catalog);
    } catch (error) {
      if (this.#builtins === CORE_BUILTINS) {
        await this.#fetchBuiltins();
        return this.#bindOrAdvise(query, catalog);
      }
      throw (await this.#advise?.(toPplError(error), query, catalog)) ?? error;
    }
  }

  async #execute(
    query: BoundQuery,
    request: QueryRequest,
    settings: QuerySettings,
    context: ExecutionContext,
  ): Promise<Result> {
    const { stages, warnings, reshape } = query;
    const { matchCluster, sizeLimit } = settings;
    let { plan } = stages[stages.length - 1];
    if (request.fetch_size) plan = headPlan(plan, request.fetch_size);
    // One extra row shows whether anything was cut.
    if (matchCluster) plan = headPlan(plan, sizeLimit + 1);

    const { fields: own, highlighter } = this.#builtins.withHighlights(query, request.highlight);
    const columns = request.include_metadata ? [...own, ...includedMetadata(plan.scope)] : own;
    const computed = plan.scope.visible.filter(({ value }) => !value.isColumnRef && value.constant === undefined);
    const trackers = computed.map(() => new MemoryTracker());
    // Evaluate computed columns now, so that an error fails the query instead of appearing while scrolling.
    const rows = await collect(plan.rows(context), (batch) => {
      for (const [index, { value }] of computed.entries()) trackers[index].addAll(value.evaluate(batch));
    });
    const { fields, batch } = reshape?.({ fields: columns, batch: rows }) ?? { fields: columns, batch: rows };
    const shown = { fields, highlighter };
    const kept = matchCluster && batch.length > sizeLimit ? batch.slice(0, sizeLimit) : batch;
    return new Result(
      query,
      shown,
      kept,
      [...warnings, ...resultLimitWarnings(request.query, batch.length, settings)],
      context,
      this.#builtins.withHighlights,
    );
  }
}
