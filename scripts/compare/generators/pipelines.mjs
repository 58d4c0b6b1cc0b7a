import fc from 'fast-check';
import { aggregatingSteps } from './pipelines-aggregating.mjs';
import { combiningSteps, startWithUnion } from './pipelines-combining.mjs';
import { Draft, Unsuitable } from './pipelines-draft.mjs';
import { fields, shapingSteps } from './pipelines-shaping.mjs';

const STEPS = [...shapingSteps, ...aggregatingSteps, ...combiningSteps];

/** Applies a step, or leaves the draft as it was if the step does not suit its columns. */
function attempt(draft, step) {
  const { stages, columns, unique } = draft;
  draft.stages = [...stages];
  try {
    step(draft);
  } catch (error) {
    if (!(error instanceof Unsuitable)) throw error;
    Object.assign(draft, { stages, columns, unique });
  }
}

function pipelineOf(choices) {
  let draft = new Draft(choices);
  if (draft.oneIn(15)) attempt(draft, startWithUnion);
  if (draft.stages.length === 0) draft = new Draft(choices, draft.oneIn(10) ? 'depots' : 'deliveries');
  for (let steps = draft.pick([1, 2, 2, 3, 3, 4]); steps > 0; steps--) attempt(draft, draft.pick(STEPS));
  if (draft.columns.length > 6) attempt(draft, fields);
  return draft.text;
}

/** Pipelines of a few commands, each of which suits the columns that those before it leave. */
export const pipelineQueries = fc.infiniteStream(fc.nat()).map(pipelineOf);
