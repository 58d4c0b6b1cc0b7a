import { type PplError, toPplError } from '../common/errors.ts';
import type { StepLabel } from '../editor/steps.ts';
import { CellCache } from '../results/cell-cache.ts';
import type { ColumnChanges } from '../services/steps.ts';
import { Store } from '../ui/store.ts';
import type { RemoteResult } from '../worker/types.ts';
import type { Runner, RunOutcome } from './runner.ts';

/** The result of the query up to one of its stages. */
export interface StepAnswer extends RunOutcome {
  readonly index: number;
  readonly changes?: ColumnChanges;
}

interface StepperState {
  readonly query: string;
  readonly steps: readonly StepLabel[];
  /** The step that the user asked for. */
  readonly open?: number;
  /** The step on screen, which stays until the next has arrived. */
  readonly shown?: StepAnswer;
  readonly error?: PplError;
  /** Whether the rows are counted only once the user asks. */
  readonly waitsForUser?: boolean;
}

/** The stage after which no stage up to `last` has rows, once the counts say so. */
export function emptiedAt(steps: readonly StepLabel[], last: number): number | undefined {
  const before = steps.slice(0, last).findLastIndex(({ rows }) => rows !== 0);
  return before < 0 || steps[before].rows !== undefined ? before + 1 : undefined;
}

/** Counts the rows at each stage of the answer on screen, and shows the table at any of them. */
export class Stepper extends Store<StepperState> {
  readonly #runner: Runner;
  readonly #countsRows: boolean;
  #answer: RunOutcome | undefined;
  #counting: AbortController | undefined;
  #opening: AbortController | undefined;

  constructor(runner: Runner, { countsRows = true } = {}) {
    super({ query: '', steps: [] });
    this.#runner = runner;
    this.#countsRows = countsRows;
    runner.subscribe(() => this.#follow());
  }

  toggle(index: number): void {
    if (index === this.state.open) this.close();
    else void this.open(index);
  }

  async open(index: number): Promise<void> {
    const [answer, step] = [this.#answer, this.state.steps[index]];
    if (!answer || !step) return;
    this.#opening?.abort();
    this.#opening = new AbortController();
    const { signal } = this.#opening;
    const query = answer.query.slice(0, step.to);
    let result: RemoteResult | undefined;
    this.update({ open: index, error: undefined });
    try {
      const isLast = index === this.state.steps.length - 1;
      if (!isLast) result = await this.#runner.sideQuery(query, `Step ${index + 1}`, signal);
      const cache = result ? await CellCache.open(result) : answer.cache;
      const changes = await cache.result.steps?.columnChanges?.();
      signal.throwIfAborted();
      this.#show({ ...answer, query, cache, index, changes });
    } catch (error) {
      result?.release();
      if (!signal.aborted) this.#show(undefined, toPplError(error));
    }
  }

  close(): void {
    if (this.state.open === undefined) return;
    this.#opening?.abort();
    this.update({ open: undefined });
    this.#show(undefined);
  }

  #show(shown: StepAnswer | undefined, error?: PplError): void {
    const replaced = this.state.shown?.cache;
    this.update({ shown, error });
    if (replaced !== this.#answer?.cache) replaced?.result.release();
  }

  /** Counting gives way to any run, and goes on if the run leaves the answer in place. */
  #follow(): void {
    const { phase, answer: latest } = this.#runner.state;
    const answer = latest?.dataChanged || latest?.previewOf !== undefined ? undefined : latest;
    this.#counting?.abort();
    if (phase !== 'idle' || answer !== this.#answer) this.close();
    if (answer !== this.#answer) {
      this.#answer = answer;
      this.update({ query: answer?.query ?? '', steps: answer?.cache.result.steps?.stages ?? [] });
    }
    const waitsForUser =
      answer?.cache.result.steps?.waitsForUser?.() && this.state.steps.some(({ rows }) => rows === undefined);
    if (waitsForUser || this.state.waitsForUser) this.update({ waitsForUser });
    if (phase === 'idle' && this.#countsRows && !waitsForUser) void this.count();
  }

  /** Counts the rows of the stages that have no count yet. */
  async count(): Promise<void> {
    this.#counting?.abort();
    this.#counting = new AbortController();
    const { signal } = this.#counting;
    if (this.state.waitsForUser) this.update({ waitsForUser: false });
    const counter = this.#answer?.cache.result.steps;
    for (const [index, step] of this.state.steps.entries()) {
      if (step.rows !== undefined) continue;
      // A stage can fail or take too long on rows that the query never reached. It goes without a count.
      const rows = await counter?.countRows(index, signal).catch(() => undefined);
      if (signal.aborted) return;
      this.update({ steps: this.state.steps.with(index, { ...step, rows }) });
    }
  }
}
