import { PplError } from '../../common/errors.ts';
import { isNumeric, isTemporal } from '../../values/types.ts';
import type { Binder, Builtins } from '../binder/binder.ts';
import type { QueryInspector } from '../binder/inspector.ts';
import { Registry } from '../binder/registry.ts';
import { defineSearch } from '../commands/search.ts';
import { fields } from '../commands/shaping/fields.ts';
import { head } from '../commands/shaping/head.ts';
import { sort } from '../commands/shaping/sort.ts';
import { where } from '../commands/shaping/where.ts';

import type { withHighlights } from '../search/highlight/columns.ts';
import type { planSearch } from '../search/plan-search.ts';

/** What a session needs of PPL: that which binds a query, and the highlighting of its result. */
export interface SessionBuiltins extends Builtins {
  readonly withHighlights: typeof withHighlights;
}

function notLoaded(): never {
  throw new PplError('UNSUPPORTED', 'The rest of PPL has not been fetched.');
}

/** Passes only what no difference from a cluster concerns, so that the catalogue can load with the rest of PPL. */
function inspectPlain({ settings }: Binder): QueryInspector {
  const checkPlain = (isPlain: boolean): void => (isPlain ? undefined : notLoaded());
  let readsValues = false;
  return {
    field: (_, { value: { type, multiValued } }) =>
      checkPlain(!readsValues || (!multiValued && (isNumeric(type) || isTemporal(type)))),
    expression(node, value) {
      checkPlain(node.kind === 'literal' ? node.type === 'integer' : node.kind === 'comparison');
      return value;
    },
    stage({ shape }, _input, bind) {
      readsValues = shape !== 'fields';
      return bind();
    },
    finish: () => checkPlain(!settings.version),
    limitMet: notLoaded,
  };
}

const planScan: typeof planSearch = ({ filter }, { scope, rows }, binder) =>
  filter || binder.namesField('_score') ? notLoaded() : { scope, rows };

/** The few commands needed to look at a dataset, so that a first result need not wait for all of PPL to download. */
export const CORE_BUILTINS: SessionBuiltins = {
  commands: new Registry('command', [defineSearch(planScan), fields, head, sort, where]),
  inspect: inspectPlain,
  withHighlights: ({ stages }) => ({ fields: stages[stages.length - 1].plan.scope.visible }),
  bindCall: notLoaded,
  bindMatch: notLoaded,
  bindInterval: notLoaded,
  bindExists: notLoaded,
  bindInSubsearch: notLoaded,
  bindScalarSubsearch: notLoaded,
  explainPlan: notLoaded,
};
