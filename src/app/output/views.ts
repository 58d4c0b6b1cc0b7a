import { type ChartOptions, readChartOptions } from '../../services/chart/options.ts';
import { Store } from '../../ui/store.ts';
import type { RemoteResult } from '../../worker/types.ts';

export const TABS = ['Table', 'Chart', 'Graph', 'JSON'] as const;

export type Tab = (typeof TABS)[number];

interface ViewsState {
  readonly tab: Tab;
  readonly chart: ChartOptions;
}

/** How the result is looked at. Its methods ignore what is not valid, so a link's values can be passed as they are. */
export class Views extends Store<ViewsState> {
  #traversed = '';
  #held = false;

  constructor() {
    super({ tab: 'Table', chart: {} });
  }

  /** With `hold`, the next result opens no other tab. */
  openTab(name: unknown, { hold = false } = {}): void {
    const tab = TABS.find((known) => known === name);
    if (!tab) return;
    this.#held = hold;
    this.update({ tab });
  }

  setChart(options: unknown): void {
    this.update({ chart: readChartOptions(options) });
  }

  /** A new traversal opens the graph, and a result without one leaves it. Otherwise the user's choice stands. */
  noteResult({ traversals }: Pick<RemoteResult, 'traversals'>): void {
    const traversed = traversals?.at(-1)?.identity ?? '';
    const follows = traversed !== this.#traversed && !this.#held;
    this.#traversed = traversed;
    this.#held = false;
    if (follows && traversed) this.openTab('Graph');
    else if (follows && this.state.tab === 'Graph') this.openTab('Table');
  }
}
