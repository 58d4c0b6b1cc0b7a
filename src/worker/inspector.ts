import type { ChartOptions } from '../engine/chart/options.ts';
import type { Chart } from '../engine/chart/types.ts';
import type { Result } from '../engine/result.ts';
import type { Run } from '../engine/run/stream.ts';
import type { Settings } from '../engine/settings.ts';
import type { Steps } from '../engine/steps.ts';
import type { StageSummary } from './types.ts';

export function stagesOf({ query }: Result, text: string): StageSummary[] {
  return query.stages.map(({ command, from, to }) => {
    const isImplied = command === 'search' && text.slice(from, from + command.length).toLowerCase() !== command;
    return { command: isImplied ? 'source' : command, from, to };
  });
}

/** Answers the page's later questions about a result. The code for each loads when it is first asked. */
export class Inspector {
  private readonly result: Result;
  private readonly query: string;
  private readonly settings: Settings;
  private heldSteps?: Steps;
  private chartsUnderWay = 0;

  constructor(result: Result, query: string, settings: Settings) {
    this.result = result;
    this.query = query;
    this.settings = settings;
  }

  async chart(options: ChartOptions, run: Run): Promise<Chart | undefined> {
    const { result, query } = this;
    const { schema, total } = result;
    const source = { query, schema, total, cells: result.cells.bind(result), numbers: result.numbers.bind(result) };
    this.chartsUnderWay++;
    try {
      const { chartOf } = await import('../engine/chart/chart.ts');
      return await chartOf(source, options, () => run.checkpoint());
    } finally {
      this.chartsUnderWay--;
    }
  }

  /** There will be no more questions. */
  close(): void {
    if (this.chartsUnderWay === 0) this.result.release();
  }

  async steps(): Promise<Steps> {
    const { Steps } = await import('../engine/steps.ts');
    this.heldSteps ??= new Steps(this.result, this.query, this.settings);
    return this.heldSteps;
  }
}
