import { PplError } from '../../../common/errors.ts';
import { bindSubsearch } from '../../binder/relation.ts';
import { sortValueOf } from '../../expressions/multi-valued.ts';
import { sorted } from '../../operators/sort.ts';
import { defineCommand } from '../definition.ts';
import { refuseConflict, stackedPlan } from './stacked.ts';

export const multisearch = defineCommand({
  name: 'multisearch',
  shape: 'union',
  usage: 'multisearch [ source=<dataset> | … ] [ source=<dataset> | … ] …',
  summary: 'Starts a query with the rows of several subsearches, newest first if they have a @timestamp.',
  examples: [
    {
      query:
        'multisearch [ source=weblogs status=504 | head 1 ] [ source=weblogs status=404 | head 1 ] | fields status',
      rows: [[504], [404]],
    },
  ],
  bind({ parts }, _input, binder) {
    const plans = parts.map((part) => {
      if (part.kind === 'subsearch') return bindSubsearch(part, binder);
      throw new PplError('SYNTAX', `multisearch takes subsearches: [ source=${part.name} ].`, part);
    });
    if (plans.length < 2) throw new PplError('ARGUMENT', 'multisearch needs two subsearches or more.');
    const all = stackedPlan(plans, refuseConflict);
    const time = all.scope.find('@timestamp');
    if (!time) return all;
    const order = [{ value: sortValueOf(time.value, true), descending: true }];
    return {
      scope: all.scope,
      rows: (context, limit = Number.POSITIVE_INFINITY) => sorted(all.rows(context), order, context, limit),
    };
  },
});
