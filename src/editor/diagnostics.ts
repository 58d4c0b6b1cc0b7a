import { type Diagnostic, linter, setDiagnostics } from '@codemirror/lint';
import { type Extension, StateEffect, StateField, type Text } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { Fix, PplError } from '../common/errors.ts';

export type Check = (query: string) => Promise<PplError | undefined>;

const TYPING_PAUSE_MILLISECONDS = 500;

const setRunError = StateEffect.define<PplError | undefined>();

/** A run finds errors that a check cannot, such as an overflow. They stand until the text changes. */
const runError = StateField.define<PplError | undefined>({
  create: () => undefined,
  update(error, { effects, docChanged }) {
    for (const effect of effects) if (effect.is(setRunError)) return effect.value;
    return docChanged ? undefined : error;
  },
});

/**
 * The browser reports a new selection a moment after making it, and an update in between would undo it.
 * Answers from the engine arrive at any moment, so they read the selection first.
 */
function catchUpWithSelection(view: EditorView): void {
  const { anchorNode, anchorOffset = 0, focusNode, focusOffset = 0 } = view.dom.ownerDocument.getSelection() ?? {};
  if (!view.hasFocus || view.composing || !view.state.selection.main.empty || !anchorNode || !focusNode) return;
  if (!view.contentDOM.contains(anchorNode) || !view.contentDOM.contains(focusNode)) return;
  const [anchor, head] = [view.posAtDOM(anchorNode, anchorOffset), view.posAtDOM(focusNode, focusOffset)];
  if (anchor !== head) view.dispatch({ selection: { anchor, head } });
}

export function applyFix(view: EditorView, { from, to, insert }: Fix): void {
  view.dispatch({ changes: { from, to, insert }, selection: { anchor: from + insert.length }, userEvent: 'input.fix' });
  view.focus();
}

export function toDiagnostics(error: PplError | undefined, doc: Text): Diagnostic[] {
  if (error?.from === undefined) return [];
  const { fix, message } = error;
  const from = Math.min(error.from, doc.length);
  const to = Math.min(error.to ?? from, doc.length);
  // The fix's offsets hold only for the text that was checked.
  const apply = (view: EditorView): void => {
    if (fix && view.state.doc.eq(doc)) applyFix(view, fix);
  };
  return [{ from, to, message, severity: 'error', actions: fix ? [{ name: 'Fix', apply }] : [] }];
}

/** Underlines the error of a run of the present text. With none, it clears the underline and checks afresh. */
export function showRunError(view: EditorView, error: PplError | undefined): void {
  catchUpWithSelection(view);
  view.dispatch(setDiagnostics(view.state, toDiagnostics(error, view.state.doc)), { effects: setRunError.of(error) });
}

/** Underlines the first error whenever typing pauses. */
export function pplDiagnostics(check: Check): Extension {
  async function diagnose(view: EditorView): Promise<Diagnostic[]> {
    const { doc } = view.state;
    const query = doc.toString();
    // A check that fails says nothing about the query.
    const found = query.trim() ? await check(query).catch(() => undefined) : undefined;
    catchUpWithSelection(view);
    return toDiagnostics(view.state.field(runError) ?? found, doc);
  }

  return [
    runError,
    linter(diagnose, {
      delay: TYPING_PAUSE_MILLISECONDS,
      needsRefresh: ({ transactions }) => transactions.some(({ effects }) => effects.some((e) => e.is(setRunError))),
    }),
  ];
}
