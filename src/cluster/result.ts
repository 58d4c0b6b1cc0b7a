import { PplError } from '../common/errors.ts';
import type { Json } from '../common/json.ts';
import type { QueryRequest, SchemaColumn, Warning } from '../engine/api.ts';
import type { ChartOptions } from '../engine/chart/options.ts';
import type { Chart } from '../engine/chart/types.ts';
import type { Rows } from '../engine/result.ts';
import type { Run } from '../engine/run/stream.ts';
import { readHighlight } from '../engine/text/highlight/request.ts';
import { foundIn, highlightOf, matchesOf } from './highlights.ts';
import { recordOf } from './paths.ts';
import { type ClusterAnswer, type ClusterResponse, readResponse } from './response.ts';
import { type ClusterTraversal, traversalsOf } from './traversal.ts';

/** A cluster's response, which answers the page's questions as a result of the engine does. */
export class ClusterResult implements Rows {
  readonly schema: SchemaColumn[];
  readonly total: number;
  readonly warnings: Warning[];
  readonly traversals: readonly ClusterTraversal[];
  private readonly answer: ClusterAnswer;
  private readonly response: ClusterResponse;
  private readonly names: readonly string[];

  private constructor(answer: ClusterAnswer, response: ClusterResponse) {
    this.answer = answer;
    this.response = response;
    this.schema = response.schema;
    this.total = response.rows.length;
    this.warnings = response.warnings;
    this.names = response.schema.map(({ name }) => name);
    this.traversals = traversalsOf(answer.query, () => response.rows.map((row) => recordOf(this.names, row)));
  }

  static async read(answer: ClusterAnswer): Promise<ClusterResult> {
    return new ClusterResult(answer, readResponse(await answer.body.text(), answer));
  }

  cells(rowStart: number, rowEnd: number, columnStart?: number, columnEnd?: number): Json[][] {
    return this.response.rows.slice(Math.max(0, rowStart), rowEnd).map((row) => row.slice(columnStart, columnEnd));
  }

  matches(rowStart: number, rowEnd: number): ReturnType<Rows['matches']> {
    return this.highlighted(['*']).matches(rowStart, rowEnd);
  }

  highlighted(highlight: QueryRequest['highlight']): Rows {
    const { names, response, answer } = this;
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

  async chart(options: ChartOptions, run: Run): Promise<Chart | undefined> {
    const { chartOf } = await import('../engine/chart/chart.ts');
    const { schema, total, answer } = this;
    return chartOf({ query: answer.query, schema, total, cells: this.cells.bind(this) }, options, () =>
      run.checkpoint(),
    );
  }

  steps(): never {
    throw new PplError('UNSUPPORTED', 'Steps are not counted on a cluster.');
  }
}
