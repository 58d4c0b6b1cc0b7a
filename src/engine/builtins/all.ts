import { type BindQuery, bindWith } from '../binder/query.ts';
import { bindExists, bindInSubsearch, bindScalarSubsearch } from '../binder/subsearch.ts';
import { commands } from '../commands/registry.ts';
import { explainPlan } from '../commands/sources/explain.ts';
import { CatalogueInspector } from '../differences/inspect.ts';
import { bindMatch } from '../functions/pattern.ts';
import { bindInterval } from '../functions/time/arithmetic.ts';
import { DOC_VALUES } from '../search/doc-values.ts';
import { withHighlights } from '../search/highlight/columns.ts';
import type { SessionBuiltins } from './core.ts';
import { bindCall } from './functions.ts';

export const ALL_BUILTINS: SessionBuiltins = {
  commands,
  inspect: (binder) => new CatalogueInspector(binder),
  pushdown: DOC_VALUES,
  withHighlights,
  bindCall,
  bindMatch,
  bindInterval,
  bindExists,
  bindInSubsearch,
  bindScalarSubsearch,
  explainPlan,
};

export const bindQuery: BindQuery = bindWith(ALL_BUILTINS);
