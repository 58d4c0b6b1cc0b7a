import { isolateHistory } from '@codemirror/commands';
import type { EditorState, TransactionSpec } from '@codemirror/state';

/** Replaces the whole text in one step that Undo takes back. */
export function replaceQuery(state: EditorState, query: string): TransactionSpec {
  const insert = state.toText(query);
  return {
    changes: { from: 0, to: state.doc.length, insert },
    selection: { anchor: insert.length },
    annotations: isolateHistory.of('full'),
  };
}

/** Puts a name at the cursor, with a space wherever it would otherwise run into its neighbour. */
export function insertName(state: EditorState, name: string): TransactionSpec {
  const { from, to } = state.selection.main;
  const before = /[^\s([=]/.test(state.sliceDoc(Math.max(0, from - 1), from)) ? ' ' : '';
  const after = /[^\s)\],=]/.test(state.sliceDoc(to, to + 1)) ? ' ' : '';
  return { ...state.replaceSelection(before + name + after), scrollIntoView: true, userEvent: 'input.complete' };
}
