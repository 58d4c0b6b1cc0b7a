import type { Diagnostic as EditorDiagnostic } from '@codemirror/lint';
import { Facet, StateEffect, StateField, type Text, type Transaction } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { Fix, PplError } from '../common/errors.ts';
import type { Diagnostic } from '../services/assist/answers.ts';
import { syncSelection } from './selection.ts';

const setRunError = StateEffect.define<Diagnostic | undefined>();

/**
 * Holds the error of the last run until the text changes. A run finds errors that linting cannot, such as an overflow.
 */
export const runError = StateField.define<Diagnostic | undefined>({
  create: () => undefined,
  update(error, { effects, docChanged }) {
    for (const effect of effects) if (effect.is(setRunError)) return effect.value;
    return docChanged ? undefined : error;
  },
});

/** A facet that is true in an editor that lints its text while it is typed. */
export const isLinting = Facet.define<boolean>();

export const reportsRun = ({ effects }: Transaction): boolean => effects.some((effect) => effect.is(setRunError));

export function applyFix(view: EditorView, { from, to, insert }: Fix): void {
  view.dispatch({ changes: { from, to, insert }, selection: { anchor: from + insert.length }, userEvent: 'input.fix' });
  view.focus();
}

const diagnosticsOfText = new WeakMap<Text, Map<string, EditorDiagnostic>>();

/**
 * Converts a diagnostic to CodeMirror's form. The same diagnostic on the same text gives the same object, because an
 * open tooltip's Fix looks its diagnostic up by identity.
 */
export function toDiagnostic({ from, to, severity, message, fix }: Diagnostic, doc: Text): EditorDiagnostic {
  const known = diagnosticsOfText.get(doc) ?? new Map<string, EditorDiagnostic>();
  const key = JSON.stringify([from, to, severity, message, fix?.from, fix?.to, fix?.insert]);
  // The fix's offsets hold only for the text that was checked.
  const apply = (view: EditorView): void => {
    if (fix && view.state.doc.eq(doc)) applyFix(view, fix);
  };
  const actions = fix ? [{ name: 'Fix', apply }] : [];
  const range = { from: Math.min(from, doc.length), to: Math.min(to, doc.length) };
  const diagnostic = known.get(key) ?? { ...range, severity, message, actions };
  diagnosticsOfText.set(doc, known.set(key, diagnostic));
  return diagnostic;
}

/**
 * Underlines the error of a run of the current text, and lints again. Without an error, it clears the errors'
 * underlines.
 */
export async function showRunError(view: EditorView, error: PplError | undefined): Promise<void> {
  const { doc } = view.state;
  // An editor that has neither been used nor met an error has nothing to clear, and need not fetch the library.
  if (!error && !view.state.field(runError, false) && !view.state.facet(isLinting).includes(true)) return;
  const lint = await import('@codemirror/lint').catch(() => undefined);
  if (!lint || view.state.doc !== doc) return;
  syncSelection(view);
  const { state } = view;
  const { from, to, message = '', fix } = error ?? {};
  const diagnostic: Diagnostic | undefined =
    from === undefined ? undefined : { severity: 'error', from, to: to ?? from, message, fix };
  const diagnostics = diagnostic ? [toDiagnostic(diagnostic, doc)] : [];
  lint.forEachDiagnostic(state, (diagnostic, from, to) => {
    const hasMoved = diagnostic.from !== from || diagnostic.to !== to;
    if (diagnostic.severity !== 'error') diagnostics.push(hasMoved ? { ...diagnostic, from, to } : diagnostic);
  });
  view.dispatch(lint.setDiagnostics(state, diagnostics), { effects: setRunError.of(diagnostic) });
}
