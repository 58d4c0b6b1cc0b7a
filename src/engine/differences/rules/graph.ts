import { replacing } from '../../../common/errors.ts';
import type { Difference } from '../difference.ts';
import { eachStage, optionOf, textOf } from '../matchers.ts';

export const graphDifferences: readonly Difference[] = [
  {
    id: 'graph-source-limit',
    effect: 'limits',
    cluster: "A cluster uses only the first 100 rows of graphLookup's source.",
    sample:
      'source=weblogs | fields service | graphLookup services start=service edge=calls-->service as found | stats count()',
  },
  {
    id: 'graph-left-out',
    effect: 'limits',
    cluster: "A cluster's graphLookup leaves out a document that leads to no new value.",
    sample:
      "graphLookup airports start='JFK' edge=connects-->airport maxDepth=9 supportArray=true as found | eval n = array_length(found) | fields n",
  },
  {
    id: 'ml-train',
    effect: 'differs',
    cluster: "With `action='train'` a cluster stores a model and returns only its id.",
    advice: "Write `action='trainandpredict'` to get these rows there.",
    sample: "source=iris_data | fields sepal_length_in_cm | ml action='train' algorithm='kmeans'",
    rule: eachStage('plain', ['ml'], (stage, query) => {
      const action = optionOf(stage, 'action')?.value;
      const trains = action !== undefined && /^\W?train\W?$/i.test(textOf(query, action));
      return trains && { at: action, ...replacing(action, "'trainandpredict'") };
    }),
  },
];
