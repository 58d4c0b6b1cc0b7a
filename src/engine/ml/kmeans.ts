import type { ExecutionContext } from '../exec/context.ts';
import type { Distance, Points } from './points.ts';
import { seededRandom } from './random.ts';

interface KMeansParameters {
  readonly centroids: number;
  readonly iterations: number;
  readonly distance: Distance;
}

/** Each centre is the best of this many draws, which makes a poor start rare. */
const DRAWS = 5;
/** How many numbers are compared between two checkpoints. */
const CHECKPOINT_WORK = 200_000;

/** The index at which the running total of the weights passes `target`. */
function indexAt(weights: Float64Array, target: number): number {
  let index = 0;
  for (let total = weights[0]; total <= target && index < weights.length - 1; total += weights[index]) index++;
  return index;
}

/**
 * Picks the initial centres by k-means++ (Arthur and Vassilvitskii, 2007),
 * which draws a point by its squared distance from the centres so far.
 */
async function firstCentres(
  points: Points,
  maxCentres: number,
  distance: Distance,
  context: ExecutionContext,
): Promise<Float64Array> {
  const { values, count, width } = points;
  const random = seededRandom();
  const withCentre = (centre: number, before?: Float64Array): { centre: number; costs: Float64Array; sum: number } => {
    const costs = new Float64Array(count);
    let sum = 0;
    for (let i = 0; i < count; i++) {
      const gap = distance(values, i * width, values, centre * width, width);
      costs[i] = before ? Math.min(before[i], gap * gap) : gap * gap;
      sum += costs[i];
    }
    return { centre, costs, sum };
  };
  let best = withCentre(Math.floor(random() * count));
  const chosen = [best.centre];
  while (chosen.length < Math.min(maxCentres, count) && best.sum > 0) {
    const { costs, sum } = best;
    for (let draw = 0; draw < DRAWS; draw++) {
      await context.checkpoint();
      const candidate = withCentre(indexAt(costs, random() * sum), costs);
      if (draw === 0 || candidate.sum < best.sum) best = candidate;
    }
    chosen.push(best.centre);
  }
  return Float64Array.from(chosen.flatMap((point) => [...values.subarray(point * width, (point + 1) * width)]));
}

function nearestCentre({ values, width }: Points, point: number, centres: Float64Array, distance: Distance): number {
  let nearest = 0;
  let minDistance = Number.POSITIVE_INFINITY;
  for (let start = 0; start < centres.length; start += width) {
    const gap = distance(values, point * width, centres, start, width);
    if (gap >= minDistance) continue;
    nearest = start / width;
    minDistance = gap;
  }
  return nearest;
}

/** Moves each centre to the mean of its points. A centre without points stays where it is. */
function moveToMeans(centres: Float64Array, { values, count, width }: Points, clusters: Float64Array): void {
  const sums = new Float64Array(centres.length);
  const sizes = new Int32Array(centres.length / width);
  for (let i = 0; i < count; i++) {
    sizes[clusters[i]]++;
    for (let axis = 0; axis < width; axis++) sums[clusters[i] * width + axis] += values[i * width + axis];
  }
  for (let i = 0; i < centres.length; i++) {
    const size = sizes[Math.floor(i / width)];
    if (size > 0) centres[i] = sums[i] / size;
  }
}

/** Assigns each point a cluster by Lloyd's algorithm. Clusters are numbered from 0, in order of first appearance. */
export async function findClusters(
  points: Points,
  parameters: KMeansParameters,
  context: ExecutionContext,
): Promise<Float64Array> {
  const { centroids, iterations, distance } = parameters;
  const centres = await firstCentres(points, centroids, distance, context);
  const clusters = new Float64Array(points.count).fill(-1);
  const stride = Math.ceil(CHECKPOINT_WORK / centres.length);
  for (let round = 0, moved = true; moved && round <= iterations; round++) {
    if (round > 0) moveToMeans(centres, points, clusters);
    moved = false;
    for (let i = 0; i < points.count; i++) {
      if (i % stride === 0) await context.checkpoint();
      const cluster = nearestCentre(points, i, centres, distance);
      moved ||= cluster !== clusters[i];
      clusters[i] = cluster;
    }
  }
  const numbers = new Map([...new Set(clusters)].map((cluster, number) => [cluster, number]));
  return clusters.map((cluster) => numbers.get(cluster) ?? 0);
}
