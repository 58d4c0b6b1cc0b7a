import type { Warning } from '../common/diagnostics.ts';
import { PplError } from '../common/errors.ts';
import type { Json } from '../common/json.ts';
import type { QueryRequest, SchemaColumn } from '../engine/api.ts';
import type { ExecutionContext } from '../engine/exec/context.ts';
import type { ResultReader } from '../engine/result.ts';
import { readHighlight } from '../engine/search/highlight/request.ts';
import type { ChartOptions } from '../services/chart/options.ts';
import type { Chart } from '../services/chart/types.ts';
import { foundIn, highlightOf, matchesOf } from './highlights.ts';
import { recordOf } from './paths.ts';
import { type ClusterAnswer, type ClusterResponse, readResponse } from './response.ts';
import { type ClusterTraversal, traversalsOf } from './traversal.ts';

/** Wraps a cluster's response in the interface of the engine's own results, so that the page can show either. */
export class ClusterResult implements ResultReader {
  readonly schema: SchemaColumn[];
  readonly total: number;
  readonly warnings: Warning[];
  readonly plans?: ClusterResponse['plans'];
  readonly traversals: readonly ClusterTraversal[];
  readonly #answer: ClusterAnswer;
  readonly #response: ClusterResponse;
  readonly #names: readonly string[];

  private constructor(answer: ClusterAnswer, response: ClusterResponse) {
    this.#answer = answer;
    this.#response = response;
    this.schema = response.schema;
    this.total = response.rows.length;
    this.warnings = response.warnings;
    this.plans = response.plans;
    this.#names = response.schema.map(({ name }) => name);
    this.traversals = traversalsOf(answer.query, () => response.rows.map((row) => recordOf(this.#names, row)));
  }

  static async read(answer: ClusterAnswer): Promise<ClusterResult> {
    return new ClusterResult(answer, readResponse(await answer.body.text(), answer));
  }

  cells(rowStart: number, rowEnd: number, columnStart?: number, columnEnd?: number): Json[][] {
    return this.#response.rows.slice(Math.max(0, rowStart), rowEnd).map((row) => row.slice(columnStart, columnEnd));
  }

  matches(rowStart: number, rowEnd: number): ReturnType<ResultReader['matches']> {
    return this.highlighted(['*']).matches(rowStart, rowEnd);
  }

  highlighted(highlight: QueryRequest['highlight']): ResultReader {
    const names = this.#names;
    const response = this.#response;
    const answer = this.#answer;
    const rules = readHighlight(highlight);
    const each = <T>(start: number, end: number, read: (row: Json[], found: ReturnType<typeof foundIn>) => T): T[] =>
      this.cells(start, end).map((row, index) => {
        const fragments = response.highlights[Math.max(0, start) + index];
        return read(row, answer.tags ? foundIn(fragments, recordOf(names, row), answer.tags, rules) : []);
      });
    return {
      schema: [...this.schema, { name: '_highlight', type: 'struct' }],
      total: this.total,
      cells: (start, end, from, to) => each(start, end, (row, found) => [...row, highlightOf(found)].slice(from, to)),
      matches: (start, end) => each(start, end, (row, found) => matchesOf(found, names, row)),
    };
  }

  async chart(options: ChartOptions, context: ExecutionContext): Promise<Chart | undefined> {
    const { chartOf } = await import('../services/chart/chart.ts');
    const { schema, total } = this;
    const answer = this.#answer;
    return chartOf({ query: answer.query, schema, total, cells: this.cells.bind(this) }, options, () =>
      context.checkpoint(),
    );
  }

  steps(): never {
    throw new PplError('UNSUPPORTED', 'Steps are not counted on a cluster.');
  }
}
