import fc from 'fast-check';
import { mappingQueries } from './mappings.mjs';
import { relevanceQueries } from './relevance.mjs';
import { searchCommandQueries } from './search-command.mjs';

export const searchQueries = fc.oneof(searchCommandQueries, relevanceQueries, mappingQueries);
