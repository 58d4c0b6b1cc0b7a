import { PplError } from '../../common/errors.ts';
import { bindRelation } from '../bind/relation.ts';
import { bindSearchFilter } from '../text/search-filter.ts';
import { defineCommand } from './definition.ts';
import { filterPlan } from './shaping/where.ts';

export const search = defineCommand({
  name: 'search',
  shape: 'search',
  usage: '[search] source=<dataset>, … [<field>=<value> …]',
  summary: 'Reads the rows of one or more datasets, perhaps only those that match. Every query starts with it.',
  examples: [
    { query: "source=airports airport='JFK' | fields airport, city", rows: [['JFK', 'New York']] },
    { query: 'source=weblogs status>=500 AND service=checkout | stats count()', rows: [[67]] },
  ],
  bind({ relation, filter }, _input, binder) {
    const plan = bindRelation(relation, binder);
    if (!filter) return plan;
    if (relation.parts[0].kind === 'subsearch') {
      throw new PplError('ARGUMENT', 'Search terms need a dataset. To filter a subsearch, add | where ….', filter);
    }
    return filterPlan(plan, bindSearchFilter(filter, plan.scope, binder));
  },
});
