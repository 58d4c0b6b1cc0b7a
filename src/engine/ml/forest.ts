import { PplError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import { formatCount } from '../../common/wording.ts';
import { CutTree } from './cut-tree.ts';
import type { Points } from './points.ts';
import { seededRandom } from './random.ts';

export interface ForestParameters {
  readonly trees: number;
  readonly sampleSize: number;
  /** How many consecutive records make one point. */
  readonly shingleSize: number;
  /** The recency bias: a point is e^timeDecay times as likely to be in a sample as the one before it. */
  readonly timeDecay: number;
}

/** A point in a tree's sample. Those of least rank are kept. */
interface Sampled {
  readonly start: number;
  readonly rank: number;
}

/** What an empty tree costs, in values. */
const TREE_OVERHEAD = 500;

/**
 * A Random Cut Forest, whose trees each hold their own weighted reservoir sample (Efraimidis and Spirakis,
 * 2006) of a stream.
 */
export class Forest {
  readonly #records: Points;
  readonly #parameters: ForestParameters;
  readonly #random = seededRandom();
  /** The trees, each with its sample in order of rank. */
  readonly #members: readonly { readonly tree: CutTree; readonly sample: Sampled[] }[];
  /** How many points the forest has been offered. */
  learned = 0;

  constructor(records: Points, parameters: ForestParameters) {
    const { trees, sampleSize, shingleSize } = parameters;
    const [capacity, width] = [Math.min(sampleSize, records.count), records.width * shingleSize];
    if (trees * (4 * capacity * (width + 3) + TREE_OVERHEAD) > LIMITS.stageValues) {
      const advice = 'Lower number_of_trees, sample_size or shingle_size, or keep fewer fields.';
      throw new PplError(
        'LIMIT',
        `The forest would hold more than ${formatCount(LIMITS.stageValues)} values. ${advice}`,
      );
    }
    this.#records = records;
    this.#parameters = parameters;
    this.#members = Array.from({ length: trees }, () => ({
      tree: new CutTree(capacity, width, this.#random),
      sample: [],
    }));
  }

  /** Offers each tree the point that begins at `start` in the records' values. */
  learn(start: number): void {
    const { sampleSize, timeDecay } = this.#parameters;
    const { values } = this.#records;
    const bonus = timeDecay * this.learned++;
    for (const { tree, sample } of this.#members) {
      const rank = Math.log(-Math.log(this.#random())) - bonus;
      if (sample.length === sampleSize) {
        if (rank >= sample[sampleSize - 1].rank) continue;
        tree.delete(values, sample[sampleSize - 1].start);
        sample.pop();
      }
      sample.splice(sample.findLastIndex((other) => other.rank < rank) + 1, 0, { start, rank });
      tree.insert(values, start);
    }
  }

  /** Returns a point's mean score over the trees. The forest must have learned a point first. */
  score(values: Float64Array, start: number): number {
    let sum = 0;
    for (const { tree } of this.#members) sum += tree.score(values, start);
    // The last digits of a logarithm differ between browsers.
    return Math.round((sum / this.#members.length) * 1e6) / 1e6;
  }

  /** The start offsets of one tree's points, which are a fair sample of what the forest has learned. */
  get examples(): number[] {
    return this.#members[0].sample.map(({ start }) => start);
  }
}
