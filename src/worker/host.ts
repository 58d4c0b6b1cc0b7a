import type { IndexFiles } from '../cluster/bulk.ts';
import type { ClusterAnswer } from '../cluster/response.ts';
import { dropFreeBlocks } from '../columnar/memory/buffer-pool.ts';
import { type FieldProfile, profileField } from '../columnar/profile.ts';
import type { Table } from '../columnar/table.ts';
import { cancelled, PplError } from '../common/errors.ts';
import type { Json } from '../common/json.ts';
import type { LoadOptions, QueryRequest, SchemaColumn } from '../engine/api.ts';
import { ExecutionContext } from '../engine/exec/context.ts';
import type { TraversalAnswers } from '../engine/graph/picture.ts';
import type { ResultReader } from '../engine/result.ts';
import type { TextMatch } from '../engine/search/highlight/highlighter.ts';
import { readDataset, Session } from '../engine/session.ts';
import { readSettings } from '../engine/settings/settings.ts';
import { withAdvice } from '../services/assist/advice.ts';
import type { Assistant } from '../services/assist/answers.ts';
import type { FieldLists } from '../services/assist/field-lists.ts';
import type { ChartOptions } from '../services/chart/options.ts';
import type { Chart } from '../services/chart/types.ts';
import { emptyTable } from '../services/empty-table.ts';
import type { ExportFormat } from '../services/export/formats.ts';
import type { ReferencePage } from '../services/reference.ts';
import type { ColumnChanges } from '../services/steps.ts';
import { typeName } from '../values/types.ts';
import { Inspector } from './inspector.ts';
import { holdLifeline } from './lifeline.ts';
import { attempt, type Outcome } from './outcome.ts';
import { summarizeStage } from './stages.ts';
import type { CellWindow, DatasetInfo, Highlight, ResultSummary, ScopedOptions, TraversalQuestion } from './types.ts';

const PROGRESS_MILLISECONDS = 50;

/** The engine's own result, or a cluster's. */
interface HeldResult extends ResultReader {
  readonly traversals: readonly TraversalAnswers[];
  highlighted(highlight: Highlight): ResultReader;
}

type Inspecting = Pick<Inspector, 'chart' | 'steps'> & Partial<Pick<Inspector, 'close'>>;

/**
 * The worker's side of the engine client. The page gives each load and query an id, under which its outcome is kept.
 */
export class Host {
  readonly #session = new Session(undefined, { advise: withAdvice });
  readonly #running = new Map<number, AbortController>();
  readonly #loaded = new Map<number, Table>();
  readonly #results = new Map<number, HeldResult>();
  readonly #inspectors = new Map<number, Inspecting>();

  /**
   * Reads a dataset, which stays unused until `commit`. So a load that is cancelled just as it ends replaces nothing.
   */
  load(
    id: number,
    file: { name: string; data: Blob; options: LoadOptions },
    report: (bytesRead: number) => void = () => {},
  ): Promise<Outcome<DatasetInfo>> {
    let reported = 0;
    const onProgress = (bytesRead: number): void => {
      if (performance.now() - reported < PROGRESS_MILLISECONDS) return;
      reported = performance.now();
      report(bytesRead);
    };
    return this.#track(id, async (signal) => {
      const table = await readDataset(file.name, file.data, file.options, { signal, onProgress });
      report(file.data.size);
      if (!signal.aborted) this.#loaded.set(id, table);
      const fields = table.fields.map(({ name, type }) => ({ name, type: typeName(type) }));
      return { name: file.name, rowCount: table.rowCount, fields, report: table.report };
    });
  }

  commit(id: number, name: string): void {
    const table = this.#loaded.get(id);
    if (table) this.#session.datasets.set(name, table);
    this.#loaded.delete(id);
  }

  lifeline(): Promise<string | undefined> {
    return holdLifeline();
  }

  remove(name: string): void {
    this.#session.datasets.delete(name);
    dropFreeBlocks();
  }

  assist(
    question: keyof Assistant,
    query: string,
    position: number,
    options?: ScopedOptions,
  ): Promise<Outcome<unknown>> {
    return attempt<unknown>(async () => {
      const { assistantFor } = await import('../services/assist/assistant.ts');
      const catalog = { datasets: this.#datasetsOf(options), settings: readSettings(options) };
      return assistantFor(catalog)[question](query, position);
    });
  }

  async reference(): Promise<ReferencePage[]> {
    return (await import('../services/reference.ts')).referencePages();
  }

  assistOver(
    question: keyof Assistant,
    query: string,
    position: number,
    lists?: FieldLists,
    version?: string,
  ): Promise<Outcome<unknown>> {
    return attempt<unknown>(async () =>
      (await import('../services/assist/field-lists.ts')).assistantForFields(lists, version)[question](query, position),
    );
  }

  indexFiles(id: number, dataset: string): Promise<Outcome<IndexFiles>> {
    return this.#track(id, async (signal) => {
      const table = this.#session.datasets.get(dataset);
      if (!table) throw cancelled();
      return (await import('../cluster/bulk.ts')).indexFilesOf(table, new ExecutionContext(signal));
    });
  }

  profile(dataset: string, name: string): Promise<Outcome<FieldProfile>> {
    return attempt(() => {
      const table = this.#session.datasets.get(dataset);
      const field = table?.fields.find((other) => other.name === name);
      if (!table || !field) throw cancelled();
      const context = new ExecutionContext();
      return profileField(field, table.rowCount, { maxValues: 5, checkpoint: () => context.checkpoint() });
    });
  }

  query(id: number, request: QueryRequest, options?: ScopedOptions): Promise<Outcome<ResultSummary>> {
    return this.#track(id, async (signal) => {
      const settings = readSettings(options);
      const result = await this.#session.run(request, signal, settings, this.#datasetsOf(options));
      if (!signal.aborted) {
        this.#results.set(id, result);
        this.#inspectors.set(id, new Inspector(result, request.query, settings));
      }
      const { schema, total, warnings, searchesText, milliseconds } = result;
      const { oldSyntax } = result.query;
      const traversals = result.traversals.map(({ summary }) => summary);
      const stages = result.query.stages.map((stage) => summarizeStage(stage, request.query));
      return { id, schema, total, warnings, traversals, oldSyntax, searchesText, stages, milliseconds };
    });
  }

  adopt(id: number, answer: ClusterAnswer): Promise<Outcome<ResultSummary>> {
    return this.#track(id, async (signal) => {
      const result = await (await import('../cluster/result.ts')).ClusterResult.read(answer);
      if (!signal.aborted) {
        this.#results.set(id, result);
        this.#inspectors.set(id, result);
      }
      const { schema, total, warnings, plans } = result;
      const traversals = result.traversals.map(({ summary }) => summary);
      const { milliseconds, tags } = answer;
      return { id, schema, total, warnings, plans, traversals, searchesText: tags !== undefined, milliseconds };
    });
  }

  cells(id: number, window: CellWindow, highlight?: Highlight): Promise<Outcome<Json[][]>> {
    const { rowStart, rowEnd, columnStart, columnEnd } = window;
    return attempt(() => this.#rowsOf(id, highlight)?.cells(rowStart, rowEnd, columnStart, columnEnd) ?? []);
  }

  schema(id: number, highlight: Highlight): Promise<Outcome<SchemaColumn[]>> {
    return attempt(() => this.#rowsOf(id, highlight)?.schema ?? []);
  }

  matches(id: number, { rowStart, rowEnd }: CellWindow, highlight: Highlight): Promise<Outcome<TextMatch[][]>> {
    return attempt(() => this.#rowsOf(id, highlight)?.matches(rowStart, rowEnd) ?? []);
  }

  /**
   * Exports part of a result as a blob, which crosses to the page without a copy and which the browser may keep on
   * disk.
   */
  exportChunk(id: number, format: ExportFormat, rowStart: number): Promise<Outcome<{ part: Blob; rowEnd: number }>> {
    return attempt(async () => {
      const { exportChunk } = await import('../services/export/chunks.ts');
      const result = this.#results.get(id);
      if (!result) throw cancelled();
      const { text, rowEnd } = exportChunk(result, format, rowStart);
      return { part: new Blob([text]), rowEnd };
    });
  }

  askTraversal(id: number, index: number, question: TraversalQuestion, argument: unknown): Promise<Outcome<unknown>> {
    return attempt(() => {
      const traversal = this.#results.get(id)?.traversals[index];
      if (!traversal) throw cancelled();
      return traversal[question](argument as never);
    });
  }

  countRows(id: number, resultId: number, stage: number, timeLimit: number): Promise<Outcome<number>> {
    return this.#track(id, async (signal) =>
      (await this.#inspect(resultId).steps()).countRows(stage, new ExecutionContext(signal, timeLimit)),
    );
  }

  chart(id: number, resultId: number, options: ChartOptions): Promise<Outcome<Chart | undefined>> {
    return this.#track(id, (signal) => this.#inspect(resultId).chart(options, new ExecutionContext(signal)));
  }

  columnChanges(resultId: number): Promise<Outcome<ColumnChanges>> {
    return attempt(async () => (await this.#inspect(resultId).steps()).columnChanges());
  }

  /** Stops the work if it is still going, and frees what it produced. */
  discard(id: number): void {
    this.#running.get(id)?.abort();
    this.#loaded.delete(id);
    this.#results.delete(id);
    this.#inspectors.get(id)?.close?.();
    this.#inspectors.delete(id);
  }

  #datasetsOf({ tables }: ScopedOptions = {}): ReadonlyMap<string, Table> {
    const loaded = this.#session.datasets;
    if (!tables) return loaded;
    return new Map(
      tables.map(({ name, key, fields }) => {
        const table = loaded.get(key) ?? (fields && emptyTable(fields));
        // Leaving it out would give a query with a wildcard a wrong answer.
        if (!table) throw new PplError('EVALUATION', `The data of ${name} has changed. Run the query again.`);
        return [name, table];
      }),
    );
  }

  #inspect(id: number): Inspecting {
    const inspector = this.#inspectors.get(id);
    if (!inspector) throw cancelled();
    return inspector;
  }

  #rowsOf(id: number, highlight: Highlight): ResultReader | undefined {
    const result = this.#results.get(id);
    return highlight ? result?.highlighted(highlight) : result;
  }

  async #track<T>(id: number, work: (signal: AbortSignal) => Promise<T>): Promise<Outcome<T>> {
    const controller = new AbortController();
    this.#running.set(id, controller);
    const outcome = await attempt(() => work(controller.signal));
    this.#running.delete(id);
    return outcome;
  }
}
