import type { EditorView } from '@codemirror/view';

/**
 * The browser reports a new selection a moment after making it, and an update in between would undo it.
 * Answers from the engine arrive at any moment, so they read the selection first.
 */
export function catchUpWithSelection(view: EditorView): void {
  const { anchorNode, anchorOffset = 0, focusNode, focusOffset = 0 } = view.dom.ownerDocument.getSelection() ?? {};
  if (!view.hasFocus || view.composing || !view.state.selection.main.empty || !anchorNode || !focusNode) return;
  if (!view.contentDOM.contains(anchorNode) || !view.contentDOM.contains(focusNode)) return;
  const [anchor, head] = [view.posAtDOM(anchorNode, anchorOffset), view.posAtDOM(focusNode, focusOffset)];
  if (anchor !== head) view.dispatch({ selection: { anchor, head } });
}
