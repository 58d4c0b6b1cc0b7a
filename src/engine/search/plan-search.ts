import type { PlanSearch } from '../commands/search.ts';
import { bindSearch } from './search-expression.ts';
import { SearchSource } from './source.ts';

export const planSearch: PlanSearch = (node, scan, binder) => {
  const uses = { isRanked: node === binder.traits.rankedSearch, hasScoreField: binder.namesField('_score') };
  const source = new SearchSource(scan, uses, binder.settings.matchCluster);
  return source.plan(node.filter && bindSearch(node.filter, source, binder));
};
