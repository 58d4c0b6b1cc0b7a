import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { nextDiagnostic } from '@codemirror/lint';
import type { Extension } from '@codemirror/state';
import { EditorView, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import { type Check, pplDiagnostics } from './diagnostics.ts';
import { ppl } from './language.ts';
import { pplTheme } from './theme.ts';

export interface PplEditorOptions {
  readonly check: Check;
  readonly onRun: () => void;
}

/** A complete PPL editor. Tab is left alone, so that it moves the focus on. */
export function pplEditor({ check, onRun }: PplEditorOptions): Extension {
  const run = (): boolean => {
    onRun();
    return true;
  };
  return [
    ppl(),
    pplTheme,
    pplDiagnostics(check),
    history(),
    lineNumbers(),
    highlightActiveLineGutter(),
    highlightSpecialChars(),
    bracketMatching(),
    closeBrackets(),
    EditorView.lineWrapping,
    keymap.of([
      { key: 'Ctrl-Enter', run },
      { key: 'Meta-Enter', run },
      { key: 'F8', run: nextDiagnostic },
      ...closeBracketsKeymap,
      ...defaultKeymap,
      ...historyKeymap,
    ]),
  ];
}
