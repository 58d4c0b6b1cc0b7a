import type * as Ast from '../../language/ast/index.ts';
import type { Binder } from '../binder/binder.ts';
import type { Scan } from '../binder/datasets.ts';
import type { Plan } from '../binder/plan.ts';
import { bindSearch } from './search-expression.ts';
import { SearchSource } from './source.ts';

/** Plans a scan that keeps the rows which match a search's terms, and that later relevance functions can join. */
export function planSearch(node: Ast.CommandOf<'search'>, scan: Scan, binder: Binder): Plan {
  const uses = { isRanked: node === binder.traits.rankedSearch, hasScoreField: binder.namesField('_score') };
  const source = new SearchSource(scan, uses, binder.settings.matchCluster);
  return source.plan(node.filter && bindSearch(node.filter, source, binder));
}
