import type { IndexFiles } from '../cluster/bulk.ts';
import type { ExplainedPlan } from '../cluster/plan.ts';
import type { ClusterAnswer } from '../cluster/response.ts';
import type { FieldProfile } from '../columnar/profile.ts';
import type { Warning } from '../common/diagnostics.ts';
import type { PplError, Range } from '../common/errors.ts';
import type { Json } from '../common/json.ts';
import type { LoadOptions, QueryRequest, SchemaColumn } from '../engine/api.ts';
import type { TraversalAnswers, TraversalSummary } from '../engine/graph/picture.ts';
import type { TextMatch } from '../engine/search/highlight/highlighter.ts';
import type { EngineOptions } from '../engine/settings/settings.ts';
import type { LoadReport } from '../ingest/report.ts';
import type { OldSyntax } from '../language/ast/index.ts';
import type { Assistant } from '../services/assist/answers.ts';
import type { FieldLists } from '../services/assist/field-lists.ts';
import type { ChartOptions } from '../services/chart/options.ts';
import type { Chart } from '../services/chart/types.ts';
import type { ExportFormat } from '../services/export/formats.ts';
import type { ReferencePage } from '../services/reference.ts';
import type { ColumnChanges } from '../services/steps.ts';

export interface DatasetInfo {
  readonly name: string;
  readonly rowCount: number;
  /** The fields, in file order. A struct is followed by its members, under dotted names. */
  readonly fields: readonly SchemaColumn[];
  readonly report: LoadReport;
}

/** A dataset as a query sees it. */
export interface TableRef {
  readonly name: string;
  /** The name under which it was loaded into the worker. */
  readonly key: string;
  /** The fields of a dataset that is not loaded. The editor and errors then know it, but a query must not read it. */
  readonly fields?: readonly SchemaColumn[];
}

export interface ScopedOptions extends EngineOptions {
  /** The only datasets that the query sees. The default is all that are loaded, by their keys. */
  readonly tables?: readonly TableRef[];
}

/** Half-open ranges of a result. Columns default to all of them. */
export interface CellWindow {
  readonly rowStart: number;
  readonly rowEnd: number;
  readonly columnStart?: number;
  readonly columnEnd?: number;
}

export interface ResultSummary {
  readonly id: number;
  readonly schema: readonly SchemaColumn[];
  readonly total: number;
  readonly warnings: readonly Warning[];
  readonly milliseconds: number;
  /** One for each graphLookup that ran. */
  readonly traversals?: readonly TraversalSummary[];
  /** A cluster's plans, if the query asked it to explain. */
  readonly plans?: readonly ExplainedPlan[];
  /** The edits that bring the query to today's syntax. They can overlap. */
  readonly oldSyntax?: readonly OldSyntax[];
  /** Whether its rows can have words that a search found. */
  readonly searchesText?: boolean;
  readonly stages?: readonly StageSummary[];
}

export interface StageSummary extends Range {
  /** The command's name. A search is called `source`, unless the word `search` is written. */
  readonly command: string;
}

export interface RemoteSteps {
  readonly stages: readonly StageSummary[];
  /** Whether counting must wait until the user asks, because each count is a request to a cluster. */
  waitsForUser?(): boolean;
  /** Counts the rows that a stage gives, by running the query up to it for a few seconds at most. */
  countRows(stage: number, signal: AbortSignal): Promise<number>;
  /** Returns the columns that the last stage added, changed or removed. */
  columnChanges?(): Promise<ColumnChanges>;
}

export type Highlight = QueryRequest['highlight'];

/** A result's rows as a request with a `highlight` gives them. It lasts as long as the result. */
export interface HighlightedResult extends Pick<RemoteResult, 'schema' | 'total' | 'warnings' | 'cells'> {
  matches(window: CellWindow): Promise<TextMatch[][]>;
}

export type TraversalQuestion = keyof TraversalAnswers;

/** A graphLookup of a result. Its pictures are made in the worker, when they are asked for. */
export interface RemoteTraversal extends TraversalSummary {
  ask<Question extends TraversalQuestion>(
    question: Question,
    argument: Parameters<TraversalAnswers[Question]>[0],
  ): Promise<ReturnType<TraversalAnswers[Question]>>;
}

interface ExportControl {
  readonly signal?: AbortSignal;
  readonly onProgress?: (rowsWritten: number) => void;
}

/** A result that stays in the worker. */
export interface RemoteResult extends ResultSummary {
  readonly traversals?: readonly RemoteTraversal[];
  readonly steps?: RemoteSteps;
  /** Chooses a chart and reduces the rows to its data. It returns undefined if no column can be drawn. */
  chart(options: ChartOptions, signal: AbortSignal): Promise<Chart | undefined>;
  cells(window: CellWindow): Promise<Json[][]>;
  /** Returns the rows with highlights, without running the query again. It is present if the query searches text. */
  highlighted?(highlight: Highlight): Promise<HighlightedResult>;
  /** Returns the whole result as the parts of a file. An export in progress continues after `release`. */
  export(format: ExportFormat, control: ExportControl): Promise<Blob[]>;
  /** Frees the result in the worker. */
  release(): void;
}

export interface LoadControl extends LoadOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (bytesRead: number) => void;
  readonly reloadSource?: ReloadSource;
}

/** Where a replacement worker reads a dataset from. Without one, it reads the `Blob` that was first loaded. */
interface ReloadSource {
  /**
   * Returns a stored copy of the bytes, if there is one by now. It is safer than a picked file, which may change on
   * disk.
   */
  data(): Blob | undefined;
  onLost(error: PplError): void;
}

/**
 * The engine as the page sees it. Every rejection is a `PplError`. Aborting a signal rejects its call at once
 * with `CANCELLED`; datasets and unreleased results outlive that, even if the worker has to be replaced.
 */
export interface EngineClient {
  load(name: string, data: Blob, control?: LoadControl): Promise<DatasetInfo>;
  remove(name: string): Promise<void>;

  profile(dataset: string, field: string): Promise<FieldProfile>;
  query(request: QueryRequest, signal?: AbortSignal, options?: ScopedOptions): Promise<RemoteResult>;
  /** Holds a cluster's response as a result. It outlives the worker with no second request. */
  adopt(answer: ClusterAnswer, signal?: AbortSignal): Promise<RemoteResult>;
  indexFiles(dataset: string, signal: AbortSignal): Promise<IndexFiles>;

  /** Answers an editor's questions about the loaded datasets, under the options of the moment. */
  assistant(options?: () => ScopedOptions): Assistant;
  /** Answers an editor's questions about fields whose rows are elsewhere. Without lists, it checks only the syntax. */
  assistantOver(listsFor: (query: string) => FieldLists | undefined, version?: string): Assistant;
  reference(): Promise<ReferencePage[]>;
  dispose(): void;
}
