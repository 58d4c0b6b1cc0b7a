import { expressionQueries } from './expressions.mjs';
import { graphQueries } from './graphs.mjs';
import { pipelineQueries } from './pipelines.mjs';
import { searchQueries } from './search.mjs';

/** Arbitraries of a query's text, or of `{ query, highlight, options, isOrdered }`. */
export const generators = {
  expressions: expressionQueries,
  pipelines: pipelineQueries,
  search: searchQueries,
  graphs: graphQueries,
};
