// The part of `pplEditor` that only someone who edits needs.
import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { type Extension, Prec } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import type { Assistant } from '../../services/assist/answers.ts';
import { pplAssistance } from './assistance.ts';
import { assistTheme } from './theme.ts';

export { startCompletion } from '@codemirror/autocomplete';

export function editingAids(assistant: Assistant): Extension {
  return [Prec.high([pplAssistance(assistant), keymap.of(closeBracketsKeymap)]), closeBrackets(), assistTheme];
}
