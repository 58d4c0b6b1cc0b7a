// The `ppl-playground/codemirror` export. Whatever is exported here must keep working in every later release.
import { defaultHighlightStyle, LanguageSupport, syntaxHighlighting } from '@codemirror/language';
import { assistantForFields, type FieldLists } from '../services/assist/field-lists.ts';
import { pplAssistance } from './assist/assistance.ts';
import { pplLanguage } from './language.ts';

export interface PplConfig {
  /** The fields of each dataset, as in the `schema` of a response. Without them, only the syntax is checked. */
  readonly datasets?: FieldLists;
}

/** PPL for a CodeMirror 6 editor: colouring, completion, hover, signature help and diagnostics. */
export function ppl({ datasets }: PplConfig = {}): LanguageSupport {
  return new LanguageSupport(pplLanguage, [
    syntaxHighlighting(defaultHighlightStyle, { fallback: true }),
    pplAssistance(assistantForFields(datasets)),
  ]);
}
