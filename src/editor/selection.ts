import type { EditorView } from '@codemirror/view';

/**
 * Copies the DOM's selection into the editor's state. The browser reports a new selection a moment late, and an update
 * in between would undo it, so call this before dispatching an asynchronous answer.
 */
export function syncSelection(view: EditorView): void {
  // In Chromium, a shadow root has a selection of its own.
  const selection = (view.root as Partial<Document>).getSelection?.() ?? view.dom.ownerDocument.getSelection();
  const { anchorNode, anchorOffset = 0, focusNode, focusOffset = 0 } = selection ?? {};
  if (!view.hasFocus || view.composing || !view.state.selection.main.empty || !anchorNode || !focusNode) return;
  if (!view.contentDOM.contains(anchorNode) || !view.contentDOM.contains(focusNode)) return;
  const [anchor, head] = [view.posAtDOM(anchorNode, anchorOffset), view.posAtDOM(focusNode, focusOffset)];
  if (anchor !== head) view.dispatch({ selection: { anchor, head } });
}
