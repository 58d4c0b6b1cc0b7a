import { PplError, toPplError } from '../common/errors.ts';
import { formatCount, plural } from '../common/wording.ts';
import { type LoadedTable, loadTable } from '../ingest/load.ts';
import type { LoadChoices } from '../ingest/options.ts';
import { dropSpareMemory, Memory } from '../table/memory.ts';
import type { Table } from '../table/table.ts';
import type { EngineOptions, LoadData, LoadOptions, QueryRequest, Warning } from './api.ts';
import type { Vocabulary } from './bind/plan.ts';
import { type BoundQuery, bindWith } from './bind/query.ts';
import { headPlan } from './commands/shaping/head.ts';
import { Result } from './result.ts';
import { Held } from './run/held.ts';
import { collect, Run } from './run/stream.ts';
import { readSettings, type Settings } from './settings.ts';
import { withHighlights } from './text/highlight/columns.ts';
import { readHighlight } from './text/highlight/request.ts';
import { isRanked } from './text/search/placement.ts';
import { sourceOf } from './text/search/source.ts';
import { STARTER } from './vocabulary/starter.ts';

/** What the page may say about a load. The package's `load` takes only `LoadOptions`. */
export interface DatasetOptions extends LoadOptions, LoadChoices {}

interface LoadControl {
  readonly signal?: AbortSignal;
  readonly onProgress?: (bytesRead: number) => void;
}

function checkRequest(request: QueryRequest): void {
  if (typeof request?.query !== 'string') {
    throw new PplError('ARGUMENT', 'A request needs a query: {"query": "source=…"}.');
  }
  const size = request.fetch_size ?? 0;
  if (!Number.isInteger(size) || size < 0)
    throw new PplError('ARGUMENT', 'fetch_size must be a whole number, 0 or more.');
}

function unfetched(cause: unknown): never {
  const message = 'Part of the engine could not be fetched. Check the connection, then reload.';
  throw new PplError('UNSUPPORTED', message, undefined, { cause });
}

/** Loads a file without adding it to a session, so that one that fails changes nothing. */
export async function readDataset(
  name: string,
  data: LoadData,
  options?: DatasetOptions,
  control?: LoadControl,
): Promise<LoadedTable> {
  if (typeof name !== 'string' || name === '') throw new PplError('ARGUMENT', 'A dataset needs a name.');
  dropSpareMemory();
  const run = new Run(control?.signal);
  const checkpoint = (bytesRead: number): Promise<void> => {
    control?.onProgress?.(bytesRead);
    return run.checkpoint();
  };
  try {
    return await loadTable(data, { ...options, checkpoint });
  } catch (thrown) {
    const { code, message, cause } = toPplError(thrown);
    if (code === 'CANCELLED') throw thrown;
    throw new PplError(code, `Cannot load ${options?.fileName ?? name}. ${message}`, undefined, { cause });
  }
}

/** Datasets and the queries over them. Both the package's `createEngine` and the worker are thin layers over this. */
export class Session {
  readonly datasets = new Map<string, Table>();
  private readonly settings: Settings;
  private vocabulary: Vocabulary;

  /** Without a vocabulary, the whole one is fetched when a query first needs it. */
  constructor(options?: EngineOptions, vocabulary = STARTER) {
    this.vocabulary = vocabulary;
    this.settings = readSettings(options);
  }

  bind(query: string, settings = this.settings): BoundQuery {
    try {
      return bindWith(this.vocabulary)(query, this.datasets, settings);
    } catch (error) {
      throw toPplError(error, { from: 0, to: query.length });
    }
  }

  async run(request: QueryRequest, signal?: AbortSignal, settings = this.settings): Promise<Result> {
    try {
      checkRequest(request);
      return await this.execute(
        await this.bindOrExplain(request.query, settings),
        request,
        settings,
        new Run(signal, settings.timeLimit, new Memory()),
      );
    } catch (error) {
      throw toPplError(error, { from: 0, to: typeof request?.query === 'string' ? request.query.length : 0 });
    }
  }

  /** The knowledge of common mistakes is fetched when the first one is made. */
  private async bindOrExplain(query: string, settings: Settings): Promise<BoundQuery> {
    try {
      return this.bind(query, settings);
    } catch (error) {
      if (this.vocabulary === STARTER) {
        this.vocabulary = (await import('./vocabulary/whole.ts').catch(unfetched)).WHOLE;
        return this.bindOrExplain(query, settings);
      }
      const { clarify } = await import('./assist/clarify.ts').catch(() => Promise.reject(error));
      throw clarify(toPplError(error), query, { datasets: this.datasets, settings });
    }
  }

  private async execute(query: BoundQuery, request: QueryRequest, settings: Settings, run: Run): Promise<Result> {
    const { stages, warnings, reshape } = query;
    const { matchCluster, sizeLimit } = settings;
    let { plan } = stages[stages.length - 1];
    if (request.fetch_size) plan = headPlan(plan, request.fetch_size);
    // One row more shows whether anything was cut.
    if (matchCluster) plan = headPlan(plan, sizeLimit + 1);
    const source = sourceOf(stages[0].plan.scope);
    if (source) source.ranked = isRanked(stages.map(({ command }) => command));
    const { fields: columns, highlighter } = withHighlights(stages, readHighlight(request.highlight));
    const computed = plan.scope.visible.filter(({ value }) => !value.stored && value.constant === undefined);
    const held = computed.map(() => new Held());
    // Computing them now means that a failure is the query's, and not a surprise while scrolling.
    const rows = await collect(plan.rows(run), (batch) => {
      for (const [index, { value }] of computed.entries()) held[index].addAll(value.evaluate(batch));
    });
    const { fields, frame } = reshape?.({ fields: columns, frame: rows }) ?? { fields: columns, frame: rows };
    const shown = { fields, highlighter };
    if (frame.length <= sizeLimit) return new Result(query, shown, frame, [...warnings], run);
    const message = matchCluster
      ? `The result was cut to its first ${plural(sizeLimit, 'row')}, as on a cluster (plugins.query.size_limit).`
      : `A cluster would return only the first ${formatCount(sizeLimit)} of these ${plural(frame.length, 'row')} (plugins.query.size_limit).`;
    const cut: Warning = { code: 'CLUSTER_DIFFERS', message };
    return new Result(query, shown, matchCluster ? frame.slice(0, sizeLimit) : frame, [...warnings, cut], run);
  }
}
