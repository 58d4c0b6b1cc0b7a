import { stringify } from '../../../src/common/json.ts';
import { samples } from '../../../src/learn/samples/index.ts';
import { expressionTables } from './expressions.mjs';
import { graphTables } from './graphs.mjs';
import { pipelineTables } from './pipelines.mjs';
import { searchTables } from './search.mjs';

const series = { rows: () => Array.from({ length: 10_050 }, (_, n) => ({ n })) };

/**
 * The tables by name, with the samples. An entry has `rows()`, and perhaps a `mapping`. One with `isDynamic` is given
 * to a cluster as it is, with no mapping at all.
 */
export const tables = new Map([
  ...samples.map((sample) => [sample.name, sample]),
  ...Object.entries({ series, ...expressionTables, ...pipelineTables, ...searchTables, ...graphTables }).map(
    ([name, table]) => [
      name,
      {
        ...table,
        ndjson: () =>
          table
            .rows()
            .map((row) => stringify(row))
            .join('\n'),
      },
    ],
  ),
]);
