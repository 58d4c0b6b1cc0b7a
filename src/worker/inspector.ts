import type { ExecutionContext } from '../engine/exec/context.ts';
import type { Result } from '../engine/result.ts';
import type { QuerySettings } from '../engine/settings/settings.ts';
import type { ChartOptions } from '../services/chart/options.ts';
import type { Chart } from '../services/chart/types.ts';
import type { Steps } from '../services/steps.ts';

/** Answers the page's later questions about a result. The code for each loads when it is first asked. */
export class Inspector {
  readonly #result: Result;
  readonly #query: string;
  readonly #settings: QuerySettings;
  #steps?: Steps;
  #activeCharts = 0;

  constructor(result: Result, query: string, settings: QuerySettings) {
    this.#result = result;
    this.#query = query;
    this.#settings = settings;
  }

  async chart(options: ChartOptions, context: ExecutionContext): Promise<Chart | undefined> {
    const result = this.#result;
    const query = this.#query;
    const { schema, total } = result;
    const isTruncated = this.#settings.matchCluster && total === this.#settings.sizeLimit;
    const source = {
      query,
      schema,
      total,
      isTruncated,
      cells: result.cells.bind(result),
      numbers: result.numbers.bind(result),
    };
    this.#activeCharts++;
    try {
      const { chartOf } = await import('../services/chart/chart.ts');
      return await chartOf(source, options, () => context.checkpoint());
    } finally {
      this.#activeCharts--;
    }
  }

  /** Releases the result, unless a chart is still reading it. */
  close(): void {
    if (this.#activeCharts === 0) this.#result.release();
  }

  async steps(): Promise<Steps> {
    const { Steps } = await import('../services/steps.ts');
    this.#steps ??= new Steps(this.#result, this.#settings);
    return this.#steps;
  }
}
