import { type OptionValues, option, readInteger } from '../../binder/options.ts';
import { findClusters } from '../../ml/kmeans.ts';
import { type Model, withModel } from '../../ml/model.ts';
import { quotedWord, refuseArguments } from '../../ml/options.ts';
import { DISTANCES } from '../../ml/points.ts';
import { defineCommand } from '../definition.ts';

export const KMEANS_OPTIONS = {
  centroids: option.integer('The number of clusters. The default is 2.', 1),
  iterations: option.integer('The most rounds in which the centres move. The default is 10.', 1),
  distance_type: quotedWord("'EUCLIDEAN' (the default), 'L1' or 'COSINE'.", ['EUCLIDEAN', 'L1', 'COSINE']),
};

export function kmeansModel(options: OptionValues<typeof KMEANS_OPTIONS>): Model {
  const { centroids = 2, iterations = 10, distance_type = 'EUCLIDEAN' } = options;
  const parameters = { centroids, iterations, distance: DISTANCES[distance_type] };
  return {
    name: 'kmeans',
    outputs: { ClusterID: 'int' },
    fit: async (points, context) => [await findClusters(points, parameters, context)],
  };
}

export const kmeans = defineCommand({
  name: 'kmeans',
  shape: 'plain',
  usage: "kmeans [centroids=<n>] [iterations=<n>] [distance_type='<distance>']",
  summary: 'Groups rows whose numbers are alike, and gives each row the ClusterID of its group.',
  options: KMEANS_OPTIONS,
  onCluster:
    'A cluster starts from other random points, so its groups have other numbers, and can differ at their edges.',
  examples: [
    {
      query: 'source=iris_data | fields petal_length_in_cm | kmeans centroids=2 | stats count() by ClusterID',
      rows: [
        [50, 0],
        [100, 1],
      ],
    },
  ],
  bind(node, input, binder, options) {
    const [count, ...rest] = node.args;
    const isOldForm = count?.kind === 'literal' && options.centroids === undefined;
    refuseArguments(isOldForm ? { ...node, args: rest } : node);
    if (!isOldForm) return withModel(input, kmeansModel(options));
    const centroids = readInteger(count, 'The number of clusters', 1);
    const insert = `centroids=${centroids}`;
    binder.oldSyntax(`A cluster needs the option's name. Write kmeans ${insert}.`, {
      from: count.from,
      to: count.to,
      insert,
    });
    return withModel(input, kmeansModel({ ...options, centroids }));
  },
});
