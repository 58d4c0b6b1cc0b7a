import { toPplError } from '../common/errors.ts';
import { readHighlight } from '../engine/search/highlight/request.ts';
import { CONTROL_DEFAULTS, type ControlValues, controlValuesOf } from '../engine/settings/controls.ts';
import { toEngineOptions } from '../engine/settings/settings.ts';
import type { Assistant } from '../services/assist/answers.ts';
import { Store } from '../ui/store.ts';
import type { Highlight } from '../worker/types.ts';
import { toHighlight } from '../workspace/link/request.ts';
import type { ViewState } from '../workspace/view-state.ts';
import type { DataSource } from './data-source.ts';
import { type RunEnvironment, Runner, type RunOutcome, type RunRequest } from './runner.ts';
import { Stepper } from './stepper.ts';

/** A message on what just happened, with the likely next step. */
export interface Notice {
  readonly tone: 'success' | 'info' | 'error';
  readonly text: string;
  readonly action?: {
    readonly label: string;
    readonly act: () => unknown;
    /** The id of the removed record that it brings back. It is offered only while that record can be restored. */
    readonly restores?: string;
  };
}

export interface QueryControllerState {
  readonly query: string;
  readonly view: ViewState;
  /** The settings that apply to this query in place of those of its surroundings. */
  readonly overrides?: Partial<ControlValues>;
  readonly notice?: Notice;
  /** The `highlight` of the request, from the last options that were valid. Absent when it is off. */
  readonly highlight?: Highlight;
  readonly highlightProblem?: string;
}

export interface QueryEnvironment extends Omit<RunEnvironment, 'settings'> {
  /** The settings that overrides lie over. Without it, those are the defaults. */
  baseSettings?(): ControlValues;
  /** Whether to count the rows at each stage, which takes a pass for each. */
  readonly countsRows?: boolean;
}

/** An editor holds only line feeds, and the offsets of errors must hold for its text. */
const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, '\n');

/** One query with all that belongs to it: its text, run, result, error, notice, data, settings and view. */
export class QueryController extends Store<QueryControllerState> {
  readonly runner: Runner;
  readonly stepper: Stepper;
  readonly data: DataSource;
  /** Answers an editor's questions about this controller's datasets, under its settings. */
  readonly assistant: Assistant;
  readonly #environment: QueryEnvironment;
  #lastAnswer?: RunOutcome['cache'];
  /** The identity of the graphLookup that the last result ended with, or nothing. */
  #traversed = '';
  /** The view was chosen for the result that is to come, which must therefore leave it alone. */
  #isViewHeld = false;

  constructor(environment: QueryEnvironment, query: string) {
    super({ query: withLineFeeds(query), view: {}, highlight: toHighlight() });
    this.#environment = environment;
    this.data = environment.data;
    this.runner = new Runner({ ...environment, settings: () => this.settings });
    this.stepper = new Stepper(this.runner, environment);
    this.assistant = environment.client.assistant(() => ({
      ...toEngineOptions(this.settings),
      tables: this.data.tables(),
    }));
    this.runner.subscribe(() => this.#followAnswer());
    let { open } = this.stepper.state;
    this.stepper.subscribe(() => {
      if (open === this.stepper.state.open) return;
      open = this.stepper.state.open;
      this.look({ step: open });
    });
  }

  get settings(): ControlValues {
    return controlValuesOf({ ...(this.#environment.baseSettings?.() ?? CONTROL_DEFAULTS), ...this.state.overrides });
  }

  setQuery(text: string): void {
    const query = withLineFeeds(text);
    if (query !== this.state.query) this.update({ query });
  }

  setOverrides(overrides: Partial<ControlValues> | undefined): void {
    this.update({ overrides });
  }

  /** Changes how the result is looked at. */
  look(changes: ViewState): void {
    if (changes.view) this.#isViewHeld = false;
    const entries = Object.entries({ ...this.state.view, ...changes }).filter(([, value]) => value !== undefined);
    this.update({ view: Object.fromEntries(entries), ...('highlight' in changes && highlightOf(changes)) });
  }

  /** Sets the whole view for the next result, as a link, an example or a stored tab has it. */
  prepareView(view: ViewState): void {
    this.stepper.close();
    this.#isViewHeld = view.view !== undefined;
    this.#traversed = '';
    this.update({ view, ...highlightOf(view) });
  }

  /** Runs the text, or another request in its place. A step that the view names opens once the result is there. */
  async run(request: Partial<RunRequest> = {}): Promise<void> {
    const { query, view } = this.state;
    const step = this.stepper.state.open === undefined ? view.step : undefined;
    await this.runner.run({ query, ...request });
    if (step === undefined || this.runner.state.phase !== 'idle') return;
    if (this.stepper.state.steps[step]) await this.stepper.open(step);
    else this.look({ step: undefined });
  }

  /** Frees the result. The view stays as it is, for when the query runs again. */
  dropResult(): void {
    const { view } = this.state;
    const hadAnswer = this.runner.state.answer !== undefined;
    this.runner.clear();
    if (hadAnswer) this.prepareView({ view: 'table', ...view });
  }

  notify(notice: Notice): void {
    this.update({ notice });
  }

  dismissNotice(): void {
    if (this.state.notice) this.update({ notice: undefined });
  }

  /** A new traversal opens the graph, and a result without one leaves it. Otherwise the user's choice stands. */
  #followAnswer(): void {
    const { answer } = this.runner.state;
    if (!answer || answer.cache === this.#lastAnswer) return;
    this.#lastAnswer = answer.cache;
    const traversed = answer.cache.result.traversals?.at(-1)?.identity ?? '';
    const follows = traversed !== this.#traversed && !this.#isViewHeld;
    this.#traversed = traversed;
    this.#isViewHeld = false;
    if (!follows) return;
    const { view } = this.state.view;
    this.look({ graph: undefined, view: traversed ? 'graph' : view === 'graph' ? 'table' : view });
  }
}

function highlightOf(view: ViewState): Pick<QueryControllerState, 'highlight' | 'highlightProblem'> {
  const highlight = toHighlight(view.highlight);
  try {
    readHighlight(highlight);
    return { highlight, highlightProblem: undefined };
  } catch (error) {
    return { highlightProblem: toPplError(error).message };
  }
}
