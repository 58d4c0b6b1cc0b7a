import type { Extension, Transaction } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { syncSelection } from '../../editor/selection.ts';

/**
 * Handles typing over a selection. Chromium would give the new text an inline style, which breaches the host's policy.
 */
export const typeOver: Extension = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    if (inputType !== 'insertText' || !data || view.composing) return false;
    syncSelection(view);
    const { state } = view;
    const { from, to } = state.selection.main;
    if (from === to) return false;
    const insert = (): Transaction =>
      state.update(state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
    const isHandled = state.facet(EditorView.inputHandler).some((handle) => handle(view, from, to, data, insert));
    if (!isHandled) view.dispatch(insert());
    return true;
  },
});
