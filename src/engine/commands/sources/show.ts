import { PplError } from '../../../common/errors.ts';
import { defineCommand } from '../definition.ts';
import { listedPlan } from './listed.ts';

export const show = defineCommand({
  name: 'show',
  shape: 'plain',
  mustBeFirst: true,
  usage: 'show datasources',
  summary: 'Lists the sources that queries can read. Here that is only the default one, which holds your datasets.',
  onCluster: 'A cluster lists only the sources that were added to it, and so often none.',
  examples: [{ query: 'show datasources', rows: [['@opensearch', 'OPENSEARCH']] }],
  bind({ args: [word, extra], command }) {
    if (word?.kind !== 'field' || word.name.toLowerCase() !== 'datasources' || extra) {
      throw new PplError(
        'SYNTAX',
        'The only thing to show is datasources: show datasources.',
        extra ?? word ?? command,
      );
    }
    const headings = ['DATASOURCE_NAME', 'CONNECTOR_TYPE'].map((name) => ({ name, type: 'string' as const }));
    return listedPlan(headings, () => [['@opensearch', 'OPENSEARCH']]);
  },
});
