import { type Diagnostic as EditorDiagnostic, forEachDiagnostic, linter, nextDiagnostic } from '@codemirror/lint';
import type { EditorState, Extension, Transaction } from '@codemirror/state';
import { type Command, type EditorView, keymap } from '@codemirror/view';
import type { Assistant, Diagnostic } from '../../services/assist/answers.ts';
import { applyFix, isLinting, reportsRun, runDiagnostics, toDiagnostic } from '../diagnostics.ts';
import { syncSelection } from '../selection.ts';

const TYPING_PAUSE_MILLISECONDS = 500;

function diagnosticsOver(state: EditorState, from: number, to: number): EditorDiagnostic[] {
  const found: EditorDiagnostic[] = [];
  forEachDiagnostic(state, (diagnostic, start, end) => {
    if (start <= from && end >= to) found.push(diagnostic);
  });
  return found;
}

/** CodeMirror closes a mistake's tooltip after every check, even one that finds it again. Null leaves it to CodeMirror. */
function hideOn({ docChanged, startState, state }: Transaction, from: number, to: number): false | null {
  if (docChanged) return null;
  const [before, after] = [diagnosticsOver(startState, from, to), diagnosticsOver(state, from, to)];
  return before.length === after.length && before.every((diagnostic) => after.includes(diagnostic)) ? false : null;
}

/** Underlines mistakes whenever typing pauses. Ctrl+. applies the fix that is nearest to the cursor. */
export function pplLint(assistant: Assistant): Extension {
  // A check that fails says nothing about the query.
  async function diagnosticsOn(view: EditorView): Promise<Diagnostic[]> {
    const checked = await assistant.lint(view.state.doc.toString()).catch(() => []);
    const isNews = ({ message }: Diagnostic): boolean => !checked.some((other) => other.message === message);
    return [...checked, ...(view.state.field(runDiagnostics, false) ?? []).filter(isNews)];
  }

  async function diagnose(view: EditorView): Promise<EditorDiagnostic[]> {
    const { doc } = view.state;
    const diagnostics = await diagnosticsOn(view);
    syncSelection(view);
    return diagnostics.map((diagnostic) => toDiagnostic(diagnostic, doc));
  }

  const fixNearest: Command = (view) => {
    const { doc, selection } = view.state;
    const { head } = selection.main;
    void diagnosticsOn(view).then((diagnostics) => {
      const [nearest] = diagnostics
        .flatMap(({ from, to, fix }) => (fix ? { fix, distance: Math.max(from - head, head - to, 0) } : []))
        .sort((a, b) => a.distance - b.distance);
      if (nearest && view.state.doc === doc) applyFix(view, nearest.fix);
    });
    return true;
  };

  return [
    linter(diagnose, {
      delay: TYPING_PAUSE_MILLISECONDS,
      hideOn,
      needsRefresh: ({ transactions }) => transactions.some(reportsRun),
    }),
    keymap.of([
      { key: 'Mod-.', run: fixNearest },
      { key: 'F8', run: nextDiagnostic },
    ]),
    isLinting.of(true),
  ];
}
