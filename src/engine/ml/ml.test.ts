import { describe, expect, test } from 'vitest';
import { createEngine } from '../../library/index.ts';

import { ExecutionContext } from '../exec/context.ts';
import { scoreBatch, scoreSeries } from './anomalies.ts';
import { CutTree } from './cut-tree.ts';
import { findClusters } from './kmeans.ts';
import { DISTANCES } from './points.ts';
import { seededRandom } from './random.ts';

async function query(rows, commands) {
  const engine = createEngine();
  await engine.load('t', rows.map((row) => JSON.stringify(row)).join('\n'));
  const { schema, datarows } = await engine.query({ query: `source=t | ${commands}` });
  return datarows.map((row) => Object.fromEntries(schema.map(({ name }, index) => [name, row[index]])));
}

const noise = (random) => random() + random() + random() - 1.5;
const indexes = (rows, test) => [...rows.keys()].filter((index) => test(rows[index], index));
const highest = (rows, count) =>
  [...rows.keys()]
    .sort((a, b) => rows[b].score - rows[a].score)
    .slice(0, count)
    .sort((a, b) => a - b);

describe('a cut tree', () => {
  const points = Float64Array.of(0, 10, 30, 1000);
  const meanScore = (build) => {
    const random = seededRandom();
    let sum = 0;
    for (let trial = 0; trial < 4000; trial++) {
      const tree = new CutTree(4, 1, random);
      build(tree);
      sum += tree.score(points, 0);
    }
    return sum / 4000;
  };
  // Among 0, 10 and 30, the first cut isolates 0 a third of the time, and otherwise the second does.
  const expected = 2 * (1 - 1 / 6) * (1 / 3 / 2 + 2 / 3 / 3);

  test.each([[[0, 1, 2]], [[2, 1, 0]], [[0, 2, 1]]])(
    'has the same distribution when built in the order %j',
    (order) => {
      const score = meanScore((tree) => {
        for (const start of order) tree.insert(points, start);
      });
      expect(score).toBeCloseTo(expected, 2);
    },
  );

  test('keeps no trace of a deleted point', () => {
    const score = meanScore((tree) => {
      for (const start of [3, 0, 2, 1]) tree.insert(points, start);
      tree.delete(points, 3);
    });
    expect(score).toBeCloseTo(expected, 2);
  });
});

describe('ad on a seasonal series', () => {
  // The last two stay within the range of the series, and are odd only for their time of day.
  const SPIKES = new Map([
    [400, 120],
    [777, -130],
    [1044, 110],
    [1212, -90],
    [1428, 95],
  ]);
  const seasonal = (seed, spikes = SPIKES) => {
    const random = seededRandom(seed);
    return Array.from({ length: 1600 }, (_, at) => ({
      at,
      value: 200 + 50 * Math.sin((at * Math.PI) / 24) + 4 * noise(random) + (spikes.get(at) ?? 0),
    }));
  };

  test.each([1, 2, 3])('ranks the planted spikes highest, with few false alarms (noise %i)', async (seed) => {
    const rows = await query(seasonal(seed), "ad time_field='at'");
    // Until the forest has seen one whole season, every shingle is new to it.
    const settled = rows.map((row) => (row.at < 56 ? { score: 0 } : row));
    expect(highest(settled, SPIKES.size)).toEqual([...SPIKES.keys()]);
    const alarms = indexes(rows, (row) => row.anomaly_grade > 0);
    expect(alarms).toEqual(expect.arrayContaining([...SPIKES.keys()]));
    expect(alarms.length - SPIKES.size).toBeLessThan(0.005 * rows.length);
  });

  test('reads the rows in order of time, and gives the same result every time', async () => {
    const rows = seasonal(1);
    const backwards = await query(rows.toReversed(), "ad time_field='at'");
    expect(backwards.toReversed()).toEqual(await query(rows, "ad time_field='at'"));
  });

  test('gives each category the result that it would have alone', async () => {
    const [a, b] = [seasonal(1).slice(0, 200), seasonal(2).slice(300, 500)];
    const mixed = a.flatMap((row, index) => [
      { ...row, host: 'a' },
      { ...b[index], host: 'b' },
    ]);
    const rows = await query(mixed, "ad time_field='at' category_field='host' | where host = 'b' | fields - host");
    expect(rows).toEqual(await query(b, "ad time_field='at'"));
  });

  test('gets used to a new level, and sooner with a faster time_decay', async () => {
    const shifted = seasonal(1, new Map()).map(({ at, value }) => ({ at, value: at < 1200 ? value : value + 300 }));
    const after = async (decay) => {
      const commands = `ad time_field='at' time_decay=${decay} | where at >= 1400`;
      const [row] = await query(shifted, `${commands} | stats avg(score) as score, max(anomaly_grade) as grade`);
      return row;
    };
    const [slow, fast] = [await after('0.0'), await after('0.01')];
    expect(fast.score).toBeLessThan(slow.score);
    expect(fast.grade).toBe(0);
  });

  test('raises more alarms at a higher anomaly_rate', async () => {
    const alarms = async (rate) =>
      (await query(seasonal(1), `ad time_field='at' anomaly_rate=${rate} | where anomaly_grade > 0`)).length;
    expect(await alarms('0.4')).toBeGreaterThan(await alarms('0.005'));
  });
});

describe('ad on a batch', () => {
  const random = seededRandom(7);
  const cloud = Array.from({ length: 1000 }, (_, i) => ({ x: (i % 2) * 40 + noise(random), y: noise(random) }));

  test('ranks outliers highest, even one between two clouds', async () => {
    const rows = await query(
      cloud.with(300, { x: 20, y: 0 }).with(800, { x: 0, y: 30 }),
      'ad anomaly_score_threshold=2.0',
    );
    expect(highest(rows, 2)).toEqual([300, 800]);
    expect([rows[300].anomalous, rows[800].anomalous]).toEqual([true, true]);
    expect(indexes(rows, (row) => row.anomalous).length).toBeLessThan(5);
    expect(indexes(rows, (row) => row.score === 0)).toHaveLength(32);
  });

  test('learns nothing after training_data_size', async () => {
    const moved = cloud.map(({ x, y }, i) => ({ x, y: i < 500 ? y : y + 100 }));
    const last = async (options) => (await query(moved, `ad ${options}`)).at(-1).score;
    expect(await last('training_data_size=500')).toBeGreaterThan(4 * (await last('')));
  });
});

describe('kmeans', () => {
  test.each(['EUCLIDEAN', 'L1', 'COSINE'])('recovers planted clusters of unequal sizes by %s', async (distance) => {
    const random = seededRandom(3);
    const centres = [0, 1, 2, 3, 4, 5].map((turn) => [20 * Math.cos(turn), 20 * Math.sin(turn)]);
    const planted = Array.from({ length: 3000 }, (_, i) => (i < 120 ? i % 6 : i % 2));
    const points = planted.map((c) => ({ x: centres[c][0] + noise(random), y: centres[c][1] + noise(random) }));
    const rows = await query(points, `kmeans centroids=6 distance_type='${distance}'`);
    expect(rows.map((row) => row.ClusterID)).toEqual(planted);
  });
});

test.each([
  ['a batch', scoreBatch],
  ['a series', scoreSeries],
  ['clustering', findClusters],
])('%s of many rows can be cancelled midway', async (_, fit) => {
  const random = seededRandom();
  const points = { values: Float64Array.from({ length: 200_000 }, random), count: 200_000, width: 1 };
  const forest = { trees: 30, sampleSize: 256, shingleSize: 8, timeDecay: 0, outputAfter: 32, anomalyRate: 0.005 };
  const parameters = {
    ...forest,
    trainingSize: 1000,
    threshold: 1,
    centroids: 500,
    iterations: 99,
    distance: DISTANCES.L1,
  };
  const controller = new AbortController();
  setTimeout(() => controller.abort());
  await expect(fit(points, parameters, new ExecutionContext(controller.signal))).rejects.toMatchObject({
    code: 'CANCELLED',
  });
});
