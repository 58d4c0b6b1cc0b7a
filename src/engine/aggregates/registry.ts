import { at, PplError } from '../../common/errors.ts';
import type * as Ast from '../../language/ast/index.ts';

import type { Binder } from '../binder/binder.ts';
import { Call } from '../binder/call.ts';
import { Registry } from '../binder/registry.ts';
import type { Scope } from '../binder/scope.ts';
import type { Aggregate } from '../operators/aggregate/accumulator.ts';
import { COUNT_ROWS } from '../operators/aggregate/counter.ts';
import { count } from './count.ts';
import { distinctCount } from './distinct.ts';
import { max, min } from './extremes.ts';
import { listAggregates } from './lists.ts';
import { median, PERCENTILE_SHORTHAND, percentile } from './percentile.ts';
import { pickAggregates } from './picks.ts';
import { rateAggregates } from './rates.ts';
import { spreadAggregates } from './spread.ts';
import { avg, sum } from './sum.ts';

export const aggregates = new Registry('aggregate function', [
  count,
  distinctCount,
  sum,
  avg,
  min,
  max,
  median,
  percentile,
  ...spreadAggregates,
  ...pickAggregates,
  ...listAggregates,
  ...rateAggregates,
]);

export function bindAggregate(node: Ast.Term['value'], scope: Scope, binder: Binder): Aggregate {
  if (node.kind === 'field') {
    if (aggregates.find(node.name.toLowerCase()) === count) return COUNT_ROWS;
    throw new PplError('SYNTAX', `An aggregate must stand here, such as count() or max(${node.name}).`, node);
  }
  const { callee } = node;
  const definition = PERCENTILE_SHORTHAND.test(callee.name) ? percentile : aggregates.get(callee.name, callee);
  return at(node, () => definition.bind(new Call(node, definition.usage, scope, binder)));
}
