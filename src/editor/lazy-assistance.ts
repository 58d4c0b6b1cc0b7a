import { Compartment, type Extension } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import type { Assistant } from '../services/assist/answers.ts';
import { syncSelection } from './selection.ts';

/** Fetches the editing aids when the editor is first pointed at, focused or changed. Reading needs none of them. */
export function lazyAssistance(assistant: Assistant): Extension {
  const aids = new Compartment();

  async function load(view: EditorView, thenComplete = false): Promise<void> {
    // If the fetch fails, the editor works without them and the next use tries again.
    const loaded = await import('./assist/on-use.ts').catch(() => undefined);
    if (!loaded) return;
    syncSelection(view);
    if (aids.get(view.state) === waiting) view.dispatch({ effects: aids.reconfigure(loaded.editingAids(assistant)) });
    if (thenComplete) loaded.startCompletion(view);
  }

  const onUse = (_: Event, view: EditorView): void => void load(view);
  const complete = (view: EditorView): boolean => {
    void load(view, true);
    return true;
  };
  const waiting: Extension = [
    EditorView.domEventObservers({ focus: onUse, pointermove: onUse }),
    EditorView.updateListener.of(({ view, docChanged }) => docChanged && load(view)),
    keymap.of([{ key: 'Ctrl-Space', run: complete }]),
  ];
  return aids.of(waiting);
}
