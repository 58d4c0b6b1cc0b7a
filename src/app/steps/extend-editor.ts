import { StateEffect } from '@codemirror/state';
import { pplSteps } from '../../editor/steps.ts';
import type { Playground } from '../playground.ts';
import { runAsYouType } from './as-you-type.ts';

/** Adds the steps and running as you type, which the first result does not need. */
export function extendEditor(playground: Playground): void {
  const { stepper, views } = playground;
  const steps = pplSteps(stepper, (index) => {
    if (stepper.state.open === undefined) views.openTab('Table');
    stepper.toggle(index);
  });
  const extensions = [steps, runAsYouType(playground)];
  playground.editor.view.dispatch({ effects: StateEffect.appendConfig.of(extensions) });
}
