import type { Vocabulary } from '../bind/plan.ts';
import { type BindQuery, bindWith } from '../bind/query.ts';
import { bindExists, bindInSubsearch, bindScalarSubsearch } from '../bind/subsearch.ts';
import { commands } from '../commands/registry.ts';
import { explainPlan } from '../commands/sources/explain.ts';
import { bindMatch } from '../functions/pattern.ts';
import { bindCall } from '../functions/registry.ts';
import { bindInterval } from '../functions/time/arithmetic.ts';

export const WHOLE: Vocabulary = {
  commands,
  bindCall,
  bindMatch,
  bindInterval,
  bindExists,
  bindInSubsearch,
  bindScalarSubsearch,
  explainPlan,
};

export const bindQuery: BindQuery = bindWith(WHOLE);
