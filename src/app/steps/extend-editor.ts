import { StateEffect } from '@codemirror/state';
import type { QueryEditor } from '../../controller/query-editor.ts';
import { pplSteps } from '../../editor/steps.ts';
import type { Playground } from '../playground.ts';
import { runAsYouType } from './as-you-type.ts';

/** Adds the steps and running as you type, which the first result does not need. */
export function extendEditor(playground: Playground, editor: QueryEditor): void {
  const { tabs } = playground;
  const activeSteps = {
    get state() {
      return tabs.active.stepper.state;
    },
    subscribe: tabs.subscribeToActive,
    close: () => tabs.active.stepper.close(),
  };
  const steps = pplSteps(activeSteps, (index) => {
    const { active } = tabs;
    if (active.stepper.state.open === undefined) active.look({ view: 'table' });
    active.stepper.toggle(index);
  });
  editor.view.dispatch({ effects: StateEffect.appendConfig.of([steps, runAsYouType(playground)]) });
}
