import type { Extension } from '@codemirror/state';
import type { Assistant } from '../../services/assist/answers.ts';
import { pplCompletion } from './completion.ts';
import { helpLayout } from './help.ts';
import { pplHover } from './hover.ts';
import { pplLint } from './lint.ts';
import { pplSignature } from './signature.ts';

/** Completion, hover, signature help and diagnostics, for an editor that has the PPL language. */
export function pplAssistance(assistant: Assistant): Extension {
  return [pplCompletion(assistant), pplHover(assistant), pplSignature(assistant), pplLint(assistant), helpLayout];
}
