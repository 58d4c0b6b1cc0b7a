import { PplError } from '../../../common/errors.ts';
import { quoted } from '../../../common/wording.ts';
import type * as Ast from '../../../language/ast/index.ts';

import type { CommandDefinition } from '../../binder/binder.ts';
import { option, readOptions } from '../../binder/options.ts';
import { withModel } from '../../ml/model.ts';
import { categoryField, quotedWord, refuseArguments } from '../../ml/options.ts';
import { ad } from './ad.ts';
import { KMEANS_OPTIONS, kmeansModel } from './kmeans.ts';

const OWN_OPTIONS = {
  action: quotedWord("'trainandpredict' learns from the rows and labels them.", [
    'trainandpredict',
    'train',
    'predict',
  ]),
  algorithm: option.text("'rcf' finds anomalies as ad does, and 'kmeans' finds clusters."),
  model_id: option.text('A model that is stored on a cluster, which cannot be used here.'),
  async: option.flag('Whether a cluster trains in the background, which cannot be done here.'),
};

const isOwn = ({ key }: Ast.Option): boolean => Object.hasOwn(OWN_OPTIONS, key.name);

/** The `ml` command. It reads its options itself, because the algorithm decides which ones there are. */
export const ml: CommandDefinition = {
  name: 'ml',
  usage: "ml action='trainandpredict' algorithm='rcf'|'kmeans' [<option>=<value> …]",
  summary: 'Finds anomalies or clusters, with the options of ad or kmeans.',
  options: { ...OWN_OPTIONS, ...ad.options, ...KMEANS_OPTIONS },
  onCluster: 'A cluster draws other random numbers, so its scores and the numbers of its groups differ.',
  examples: [
    {
      query:
        "source=iris_data | fields petal_length_in_cm | ml action='trainandpredict' algorithm='kmeans' centroids=3 | stats max(ClusterID)",
      rows: [[2]],
    },
  ],
  bind(node, input, binder) {
    if (node.shape === 'plain') refuseArguments(node);
    const own = readOptions({ ...node, options: node.options.filter(isOwn) }, OWN_OPTIONS);
    const { action, algorithm } = own;
    const optionNode = (name: string): Ast.Option | undefined => node.options.find(({ key }) => key.name === name);
    if (action === 'predict' || own.model_id !== undefined || own.async) {
      const message =
        "This uses a stored model, which needs a server. Write action='trainandpredict' to learn from the rows at hand.";
      throw new PplError('UNSUPPORTED', message, optionNode('model_id') ?? optionNode(own.async ? 'async' : 'action'));
    }
    if (action === undefined || algorithm === undefined) {
      throw new PplError(
        'ARGUMENT',
        "ml needs an action and an algorithm, as in action='trainandpredict' algorithm='rcf'.",
      );
    }
    if (algorithm !== 'rcf' && algorithm !== 'kmeans') {
      const message = `The algorithm ${quoted(algorithm)} needs a server with ML Commons. Only 'rcf' and 'kmeans' run here.`;
      throw new PplError('UNSUPPORTED', message, optionNode('algorithm'));
    }

    const rest = { ...node, options: node.options.filter((each) => !isOwn(each)) };
    if (algorithm === 'rcf') return ad.bind(rest, input, binder);
    const { category_field, ...options } = readOptions(rest, { ...KMEANS_OPTIONS, category_field: categoryField });
    const category = category_field && binder.field(category_field, input.scope);
    return withModel(input, { ...kmeansModel(options), category });
  },
};
