import { PplError } from '../../common/errors.ts';
import { bindRelation } from '../bind/relation.ts';
import { checkDoubledSource } from '../bind/remarks.ts';
import { bindSearch } from '../text/search/search-expression.ts';
import { SearchSource } from '../text/search/source.ts';
import { defineCommand } from './definition.ts';

export const search = defineCommand({
  name: 'search',
  shape: 'search',
  usage: '[search] source=<dataset>, … [<word> | "<phrase>" | <field>=<value> | earliest=<time> …]',
  summary: 'Reads the rows of one or more datasets, perhaps only those that match. Every query starts with it.',
  examples: [
    { query: "source=airports airport='JFK' | fields airport, city", rows: [['JFK', 'New York']] },
    { query: 'source=weblogs status>=500 AND service=checkout | stats count()', rows: [[67]] },
  ],
  bind(node, _input, binder) {
    const { relation, filter } = node;
    checkDoubledSource(node, binder);
    const plan = bindRelation(relation, binder);
    if (relation.parts[0].kind === 'subsearch') {
      if (!filter) return plan;
      throw new PplError('ARGUMENT', 'Search terms need a dataset. To filter a subsearch, add | where ….', filter);
    }
    const source = new SearchSource(plan);
    return source.plan(filter && bindSearch(filter, source, binder));
  },
});
