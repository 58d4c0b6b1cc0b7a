import type { Action, Diagnostic as EditorDiagnostic } from '@codemirror/lint';
import { Facet, StateEffect, StateField, type Text, type Transaction } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { Warning } from '../common/diagnostics.ts';
import type { Fix, PplError } from '../common/errors.ts';
import { silencing } from '../language/silence.ts';
import type { Diagnostic } from '../services/assist/answers.ts';
import { syncSelection } from './selection.ts';

const setRunDiagnostics = StateEffect.define<readonly Diagnostic[]>();

/**
 * Holds what the last run found until the text changes. A run finds what linting cannot, such as an overflow, or a
 * difference from a cluster that hangs on the rows.
 */
export const runDiagnostics = StateField.define<readonly Diagnostic[]>({
  create: () => [],
  update(found, { effects, docChanged }) {
    for (const effect of effects) if (effect.is(setRunDiagnostics)) return effect.value;
    return docChanged ? [] : found;
  },
});

/** A facet that is true in an editor that lints its text while it is typed. */
export const isLinting = Facet.define<boolean>();

export const reportsRun = ({ effects }: Transaction): boolean => effects.some((effect) => effect.is(setRunDiagnostics));

export function applyFix(view: EditorView, { from, to, insert }: Fix): void {
  view.dispatch({ changes: { from, to, insert }, selection: { anchor: from + insert.length }, userEvent: 'input.fix' });
  view.focus();
}

/** Renders text in which backticks mark code. */
function withCode(text: string): Node {
  const rendered = document.createDocumentFragment();
  for (const [index, part] of text.split('`').entries())
    rendered.append(index % 2 === 0 ? part : Object.assign(document.createElement('code'), { textContent: part }));
  return rendered;
}

const diagnosticsOfText = new WeakMap<Text, Map<string, EditorDiagnostic>>();

/**
 * Converts a diagnostic to CodeMirror's form. The same diagnostic on the same text gives the same object, because an
 * open tooltip's Fix looks its diagnostic up by identity.
 */
export function toDiagnostic({ from, to, severity, id, message, fix }: Diagnostic, doc: Text): EditorDiagnostic {
  const known = diagnosticsOfText.get(doc) ?? new Map<string, EditorDiagnostic>();
  const key = JSON.stringify([from, to, severity, message, fix?.from, fix?.to, fix?.insert]);
  // The fix's offsets hold only for the text that was checked.
  const action = (name: string, edit: () => Fix): Action => ({
    name,
    apply: (view) => view.state.doc.eq(doc) && applyFix(view, edit()),
  });
  const actions = [
    ...(fix ? [action('Fix', () => fix)] : []),
    ...(id ? [action('Silence', () => silencing(doc.toString(), id))] : []),
  ];
  const range = { from: Math.min(from, doc.length), to: Math.min(to, doc.length) };
  const ofCluster = id && { source: id, markClass: 'cm-ppl-differs', renderMessage: () => withCode(message) };
  const diagnostic = known.get(key) ?? { ...range, severity, message, actions, ...ofCluster };
  diagnosticsOfText.set(doc, known.set(key, diagnostic));
  return diagnostic;
}

/** Underlines the error or the warnings of a run of the current text in place of the last run's, and lints again. */
export async function showRun(view: EditorView, error?: PplError, warnings: readonly Warning[] = []): Promise<void> {
  const { doc } = view.state;
  const placed = (severity: Diagnostic['severity'], { from, to, id, message, fix }: Warning): Diagnostic[] =>
    from === undefined ? [] : [{ severity, from, to: to ?? from, id, message, fix }];
  const found = error ? placed('error', error) : warnings.flatMap((warning) => placed('warning', warning));
  const hasAny = found.length > 0 || view.state.field(runDiagnostics, false)?.length;
  // An editor that has neither been used nor underlined anything has nothing to clear, and need not fetch the library.
  if (!hasAny && !view.state.facet(isLinting).includes(true)) return;
  const lint = await import('@codemirror/lint').catch(() => undefined);
  if (!lint || view.state.doc !== doc) return;
  syncSelection(view);
  const { state } = view;
  const diagnostics = found.map((diagnostic) => toDiagnostic(diagnostic, doc));
  const replaced = (state.field(runDiagnostics, false) ?? []).map((diagnostic) => toDiagnostic(diagnostic, doc));
  lint.forEachDiagnostic(state, (diagnostic, from, to) => {
    if (diagnostic.severity === 'error' || replaced.includes(diagnostic)) return;
    if (diagnostics.some((other) => other.from === from && other.message === diagnostic.message)) return;
    diagnostics.push(diagnostic.from !== from || diagnostic.to !== to ? { ...diagnostic, from, to } : diagnostic);
  });
  view.dispatch(lint.setDiagnostics(state, diagnostics), { effects: setRunDiagnostics.of(found) });
}
