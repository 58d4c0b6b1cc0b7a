import type { Dataset } from './datasets.ts';

/** The datasets that a link brings for one visit. Nothing of it is stored. */
export interface OverlayLayer {
  readonly datasets: readonly Dataset[];
  /** Whether one of the reader's datasets must stay out of the link's query, as under a wildcard. */
  hides(name: string): boolean;
}

/** In place of a tab, for the loan that comes before the reader's datasets in every tab. */
export const EVERY_TAB = '*';

/** The loans of this visit. That of the open tab comes before the reader's datasets, and the others after them. */
export class DatasetOverlay {
  readonly #loans = new Map<string, OverlayLayer>();
  /** The ids of lent datasets that the reader has removed. */
  readonly #returned = new Set<string>();
  #openTab = '';

  set(tab: string, loan: OverlayLayer): void {
    this.#loans.set(tab, loan);
  }

  open(tab: string): void {
    this.#openTab = tab;
  }

  replace(changed: Dataset): void {
    for (const [tab, loan] of this.#loans) {
      const datasets = loan.datasets.map((dataset) => (dataset.id === changed.id ? changed : dataset));
      this.#loans.set(tab, { ...loan, datasets });
    }
  }

  setReturned({ id }: Pick<Dataset, 'id'>, returned: boolean): void {
    if (returned) this.#returned.add(id);
    else this.#returned.delete(id);
  }

  /** From now on, this name means the reader's own dataset in every tab. */
  release(name: string): void {
    for (const [tab, { datasets, hides }] of this.#loans) {
      for (const dataset of datasets) if (dataset.name === name) this.#returned.add(dataset.id);
      this.#loans.set(tab, { datasets, hides: (other) => other !== name && hides(other) });
    }
  }

  /** The reader's datasets with the lent ones among them, each name once. */
  arrange(readers: readonly Dataset[]): Dataset[] {
    const open = this.#loans.get(this.#openTab);
    const others = [...this.#loans.values()].reverse().flatMap(({ datasets }) => datasets);
    const shown = [...(this.#loans.get(EVERY_TAB)?.datasets ?? []), ...readers, ...others].filter(
      ({ name }) => !open?.hides(name),
    );
    const ranked = [...(open?.datasets ?? []), ...shown].filter(({ id }) => !this.#returned.has(id));
    const names = new Set<string>();
    return ranked.filter(({ name }) => !names.has(name) && names.add(name));
  }
}
