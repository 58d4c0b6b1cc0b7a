import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import type { Assistant } from '../services/assist/answers.ts';
import { runDiagnostics } from './diagnostics.ts';
import { pplFormat } from './format.ts';
import { pplLanguage } from './language.ts';
import { lazyAssistance } from './lazy-assistance.ts';
import { pplTheme } from './theme.ts';

export interface PplEditorOptions {
  readonly assistant: Assistant;
  readonly onRun: () => void;
}

/** A complete PPL editor. Tab moves the focus on, unless a list of suggestions is open. */
export function pplEditor({ assistant, onRun }: PplEditorOptions): Extension {
  const run = (): boolean => {
    onRun();
    return true;
  };
  return [
    pplLanguage,
    pplTheme,
    pplFormat,
    runDiagnostics,
    lazyAssistance(assistant),
    history(),
    lineNumbers(),
    highlightActiveLineGutter(),
    highlightSpecialChars(),
    bracketMatching(),
    EditorView.lineWrapping,
    keymap.of([{ key: 'Ctrl-Enter', run }, { key: 'Meta-Enter', run }, ...defaultKeymap, ...historyKeymap]),
  ];
}
