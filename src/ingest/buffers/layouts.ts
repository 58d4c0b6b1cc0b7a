/** In place of a layout's id, marks an object that only a dotted key implies. It has the members that are not null. */
export const IMPLIED_OBJECT = 0;

/**
 * The keys that objects in an array were written with, as a tree in which each layout adds one key to its parent's.
 * Most objects repeat a few layouts, so each object needs only a number to keep its order and its nulls.
 */
export class Layout {
  /** Every layout of the tree, in the order of their ids, which start at 1. A layout comes after its parent. */
  readonly all: Layout[];
  readonly id: number;
  readonly parent?: Layout;
  readonly key: string;
  #latest: Layout | undefined = undefined;
  #longer: Map<string, Layout> | undefined = undefined;

  constructor(parent?: Layout, key = '') {
    this.all = parent?.all ?? [];
    this.id = this.all.push(this);
    this.parent = parent;
    this.key = key;
  }

  with(key: string): Layout {
    if (this.#latest?.key === key) return this.#latest;
    this.#longer ??= new Map();
    this.#latest = this.#longer.get(key) ?? new Layout(this, key);
    this.#longer.set(key, this.#latest);
    return this.#latest;
  }
}
