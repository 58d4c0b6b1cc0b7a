import type { Random } from './random.ts';

const NONE = -1;

/**
 * A robust random cut tree (Guha, Mishra, Roy and Schrijvers, 2016), with the paper's insertion and deletion. A point
 * is `width` numbers of an array, from `start`. Equal points share a leaf.
 */
export class CutTree {
  readonly #width: number;
  readonly #random: Random;
  #root = NONE;
  readonly #unused: number[];
  // These arrays are indexed by node. A leaf has no left child, and points at or below a cut lie to its left.
  readonly #parent: Int32Array;
  readonly #left: Int32Array;
  readonly #right: Int32Array;
  readonly #mass: Int32Array;
  readonly #axis: Int32Array;
  readonly #cut: Float64Array;
  /** Bounding boxes, `width` numbers to a node. */
  readonly #low: Float64Array;
  readonly #high: Float64Array;

  constructor(capacity: number, width: number, random: Random) {
    const nodes = 2 * capacity;
    this.#width = width;
    this.#random = random;
    this.#unused = Array.from({ length: nodes }, (_, node) => node);
    [this.#parent, this.#left, this.#right, this.#mass, this.#axis] = Array.from(
      { length: 5 },
      () => new Int32Array(nodes),
    );
    this.#cut = new Float64Array(nodes);
    this.#low = new Float64Array(nodes * width);
    this.#high = new Float64Array(nodes * width);
  }

  insert(values: Float64Array, start: number): void {
    if (this.#root === NONE) {
      this.#root = this.#newLeaf(values, start, NONE);
      return;
    }
    let node = this.#root;
    // A cut of the box that also holds the point separates it if it falls in the part that the point added.
    while (this.#left[node] !== NONE && this.#random() >= this.#separation(node, values, start)) {
      node = this.#childFor(node, values, start);
    }
    if (this.#separation(node, values, start) > 0) node = this.#split(node, values, start);
    else this.#mass[node]++;
    this.#refresh(this.#left[node] === NONE ? this.#parent[node] : node);
  }

  /** Removes a point, which must be in the tree. */
  delete(values: Float64Array, start: number): void {
    let leaf = this.#root;
    while (this.#left[leaf] !== NONE) leaf = this.#childFor(leaf, values, start);
    let above = this.#parent[leaf];
    if (--this.#mass[leaf] === 0) {
      this.#unused.push(leaf);
      if (above === NONE) this.#root = NONE;
      else {
        const sibling = this.#left[above] === leaf ? this.#right[above] : this.#left[above];
        this.#unused.push(above);
        this.#substitute(above, sibling);
        above = this.#parent[sibling];
      }
    }
    this.#refresh(above);
  }

  /**
   * Returns a point's anomaly score: the expected inverse of the depth at which it would be inserted, times the depth
   * of a balanced tree. An ordinary point scores a little under 1, and one that is cut off near the root far more.
   */
  score(values: Float64Array, start: number): number {
    let node = this.#root;
    let depth = 0;
    for (; this.#left[node] !== NONE; depth++) node = this.#childFor(node, values, start);
    const [copies, total] = [this.#mass[node], this.#mass[this.#root]];
    const scale = Math.log2(total + 1);
    if (this.#separation(node, values, start) === 0) {
      return (scale * (1 - copies / (2 * total))) / (depth + Math.log2(copies + 1));
    }
    let score = 1 / (depth + 1);
    for (node = this.#parent[node]; node !== NONE; node = this.#parent[node], depth--) {
      const chance = this.#separation(node, values, start);
      // Every box further up holds the point too.
      if (chance === 0) break;
      score += chance * (1 / depth - score);
    }
    return scale * score;
  }

  #childFor(node: number, values: Float64Array, start: number): number {
    return values[start + this.#axis[node]] <= this.#cut[node] ? this.#left[node] : this.#right[node];
  }

  /** How far a number lies outside the node's box, along one axis. */
  #gap(node: number, axis: number, value: number): number {
    const side = node * this.#width + axis;
    return value < this.#low[side] ? this.#low[side] - value : value > this.#high[side] ? value - this.#high[side] : 0;
  }

  /** Returns the probability that a random cut separates the point from everything in the node. */
  #separation(node: number, values: Float64Array, start: number): number {
    const width = this.#width;
    const low = this.#low;
    const high = this.#high;
    let outside = 0;
    let sides = 0;
    for (let axis = 0; axis < width; axis++) {
      outside += this.#gap(node, axis, values[start + axis]);
      sides += high[node * width + axis] - low[node * width + axis];
    }
    return outside === 0 ? 0 : outside / (outside + sides);
  }

  /** Puts a branch above the node, with a cut drawn uniformly from those that separate the point from it. */
  #split(node: number, values: Float64Array, start: number): number {
    let axis = 0;
    for (let each = 0, total = 0; each < this.#width; each++) {
      const gap = this.#gap(node, each, values[start + each]);
      total += gap;
      if (gap > 0 && this.#random() * total <= gap) axis = each;
    }
    const [value, side] = [values[start + axis], node * this.#width + axis];
    const isBelow = value < this.#low[side];
    const [from, to] = isBelow ? [value, this.#low[side]] : [this.#high[side], value];
    const cut = from + this.#random() * (to - from);
    const branch = this.#newNode();
    this.#substitute(node, branch);
    const leaf = this.#newLeaf(values, start, branch);
    this.#parent[node] = branch;
    this.#axis[branch] = axis;
    // Rounding may carry the cut onto the far side.
    this.#cut[branch] = cut < to ? cut : from;
    this.#left[branch] = isBelow ? leaf : node;
    this.#right[branch] = isBelow ? node : leaf;
    return branch;
  }

  #newNode(): number {
    const node = this.#unused.pop();
    if (node === undefined) throw new Error('the tree is full');
    return node;
  }

  #newLeaf(values: Float64Array, start: number, parent: number): number {
    const leaf = this.#newNode();
    this.#parent[leaf] = parent;
    this.#left[leaf] = NONE;
    this.#mass[leaf] = 1;
    for (let axis = 0; axis < this.#width; axis++) {
      this.#low[leaf * this.#width + axis] = values[start + axis];
      this.#high[leaf * this.#width + axis] = values[start + axis];
    }
    return leaf;
  }

  #substitute(node: number, replacement: number): void {
    const above = this.#parent[node];
    this.#parent[replacement] = above;
    if (above === NONE) this.#root = replacement;
    else if (this.#left[above] === node) this.#left[above] = replacement;
    else this.#right[above] = replacement;
  }

  /** Recomputes the masses and boxes from a branch up to the root. */
  #refresh(branch: number): void {
    const width = this.#width;
    const low = this.#low;
    const high = this.#high;
    for (let node = branch; node !== NONE; node = this.#parent[node]) {
      const left = this.#left[node];
      const right = this.#right[node];
      this.#mass[node] = this.#mass[left] + this.#mass[right];
      for (let axis = 0; axis < width; axis++) {
        low[node * width + axis] = Math.min(low[left * width + axis], low[right * width + axis]);
        high[node * width + axis] = Math.max(high[left * width + axis], high[right * width + axis]);
      }
    }
  }
}
