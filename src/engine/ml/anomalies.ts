import type { ExecutionContext } from '../exec/context.ts';
import { Forest, type ForestParameters } from './forest.ts';
import { DISTANCES, type Points } from './points.ts';

interface BatchParameters extends Pick<ForestParameters, 'trees' | 'sampleSize'> {
  readonly outputAfter: number;
  readonly trainingSize: number;
  readonly threshold: number;
}

interface SeriesParameters extends ForestParameters {
  readonly outputAfter: number;
  readonly anomalyRate: number;
}

/**
 * Returns two columns: each point's score against the points before it,
 * and 1 or 0 for whether it exceeds the threshold.
 */
export async function scoreBatch(
  points: Points,
  parameters: BatchParameters,
  context: ExecutionContext,
): Promise<Float64Array[]> {
  const { outputAfter, trainingSize, threshold } = parameters;
  const { values, count, width } = points;
  const scores = new Float64Array(count);
  if (count > outputAfter) {
    const forest = new Forest(points, { ...parameters, shingleSize: 1, timeDecay: 0 });
    for (let i = 0; i < count; i++) {
      await context.checkpoint();
      if (forest.learned >= outputAfter) scores[i] = forest.score(values, i * width);
      if (i < trainingSize) forest.learn(i * width);
    }
  }
  return [scores, scores.map((score) => Number(score > threshold))];
}

/** Tracks a moving mean and variance of the scores, and grades a score that stands out from them. */
class Grader {
  static readonly #WARM_UP = 10;
  static readonly #MEMORY = 200;
  /** The threshold in standard deviations, above which a normal distribution has no more than the anomaly rate. */
  readonly #deviations: number;
  #count = 0;
  #mean = 0;
  #variance = 0;

  constructor(anomalyRate: number) {
    this.#deviations = Math.sqrt(-2 * Math.log(anomalyRate));
  }

  /** Grades a score: 0 up to the threshold, rising to 1 at twice that. */
  grade(score: number): number {
    const usual = Math.max(1, this.#mean + this.#deviations * Math.sqrt(this.#variance));
    const threshold = this.#count < Grader.#WARM_UP ? Number.POSITIVE_INFINITY : usual;
    // An anomaly counts only up to the threshold, or it would hide the next.
    const gap = Math.min(score, threshold) - this.#mean;
    const weight = 1 / Math.min(++this.#count, Grader.#MEMORY);
    this.#mean += weight * gap;
    this.#variance = (1 - weight) * (this.#variance + weight * gap * gap);
    return score > threshold ? Math.min(1, Math.ceil((score / threshold - 1) * 1e6) / 1e6) : 0;
  }
}

/** Imputes the last record of a shingle, from the record that followed the most similar history. */
function impute(shingle: Float64Array, { values, width }: Points, examples: readonly number[]): void {
  const history = shingle.length - width;
  const gaps = examples.map((start) => DISTANCES.L1(shingle, 0, values, start, history));
  const start = examples[gaps.reduce((best, gap, index) => (gap < gaps[best] ? index : best), 0)];
  shingle.set(values.subarray(start + history, start + shingle.length), history);
}

/** Returns two columns: the score and the grade of the shingle that ends at each record. */
export async function scoreSeries(
  records: Points,
  parameters: SeriesParameters,
  context: ExecutionContext,
): Promise<Float64Array[]> {
  const { shingleSize, outputAfter, anomalyRate } = parameters;
  const { values, count, width } = records;
  const [scores, grades] = [new Float64Array(count), new Float64Array(count)];
  if (count < shingleSize + outputAfter) return [scores, grades];
  const forest = new Forest(records, parameters);
  const grader = new Grader(anomalyRate);
  // One spike lies in several shingles. So that only its own row is blamed, the later ones are also scored without it.
  const imputed = values.slice();
  let lastAnomaly = Number.NEGATIVE_INFINITY;
  for (let i = shingleSize - 1; i < count; i++) {
    await context.checkpoint();
    const start = (i + 1 - shingleSize) * width;
    if (forest.learned >= outputAfter) {
      scores[i] = forest.score(values, start);
      if (i - lastAnomaly < shingleSize) scores[i] = Math.min(scores[i], forest.score(imputed, start));
      grades[i] = grader.grade(scores[i]);
    }
    if (grades[i] > 0) {
      impute(imputed.subarray(start, (i + 1) * width), records, forest.examples);
      lastAnomaly = i;
    }
    forest.learn(start);
  }
  return [scores, grades];
}
