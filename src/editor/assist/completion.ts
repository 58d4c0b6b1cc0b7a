import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  closeCompletion,
  pickedCompletion,
  startCompletion,
} from '@codemirror/autocomplete';
import { type Extension, Prec, StateField, type Text } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import type { Assistant, Suggestion } from '../../services/assist/answers.ts';
import { pplLanguage } from '../language.ts';
import { helpCard } from './help.ts';

/** Maps each kind of suggestion to one of CodeMirror's own types, which any theme has icons for. */
const TYPES: Readonly<Record<Suggestion['kind'], string>> = {
  command: 'keyword',
  keyword: 'text',
  option: 'variable',
  function: 'function',
  dataset: 'namespace',
  field: 'property',
  value: 'constant',
};

/** Whether the last edit typed several words at once, as dictation does. Such text is finished, and opens no list. */
const wasBulkInput = StateField.define<boolean>({
  create: () => false,
  update(was, transaction) {
    if (!transaction.docChanged) return was;
    let inserted = '';
    transaction.changes.iterChanges((_fromA, _toA, _fromB, _toB, text) => {
      inserted += text.toString();
    });
    return transaction.isUserEvent('input.type') && /\S\s*[\s=|]\s*\S/.test(inserted);
  },
});

/** The completions after which the list opens again, because something else has to be chosen. */
const reopensList = new WeakSet<Completion>();

/** The texts for which the user has chosen a suggestion that asks again. */
const askedFor = new WeakSet<Text>();

/** Converts a suggestion for CodeMirror. `before` and `after` are how far the word reaches beyond the matched text. */
function toCompletion(suggestion: Suggestion, rank: number, before: number, after: number): Completion {
  const { kind, label, insert, closing = '', detail, help, asksAgain } = suggestion;
  const completion: Completion = {
    label,
    detail,
    type: TYPES[kind],
    sortText: String(rank).padStart(6, '0'),
    info: help && (() => helpCard(help)),
    apply(view: EditorView, _, from, to) {
      if (asksAgain) {
        askedFor.add(view.state.doc);
        closeCompletion(view);
        startCompletion(view);
        return;
      }
      const hasSpace = insert.endsWith(' ') && view.state.sliceDoc(to + after, to + after + 1) === ' ';
      view.dispatch({
        changes: { from: from - before, to: to + after + Number(hasSpace), insert: insert + closing },
        selection: { anchor: from - before + insert.length },
        annotations: pickedCompletion.of(completion),
        userEvent: 'input.complete',
        scrollIntoView: true,
      });
    },
  };
  if (/[ =(]$/.test(insert)) reopensList.add(completion);
  return completion;
}

function completionSource(assistant: Assistant): (context: CompletionContext) => Promise<CompletionResult | null> {
  return async ({ state, pos, explicit }) => {
    if (!explicit && state.field(wasBulkInput, false)) return null;
    const found = await assistant.complete(state.doc.toString(), pos, askedFor.has(state.doc)).catch(() => undefined);
    if (!found?.suggestions.length) return null;
    const { from, to, matchFrom, suggestions, isRequired } = found;
    const labels = new Set(suggestions.map(({ label }) => label));
    const typed = state.sliceDoc(matchFrom, pos);
    // With a list open, Enter would take a suggestion and not start a line.
    if (!explicit && (pos === from ? !isRequired : labels.has(typed))) return null;
    return {
      from: matchFrom,
      options: suggestions.map((suggestion, rank) => toCompletion(suggestion, rank, matchFrom - from, to - pos)),
      validFor: (text) => /^[a-z_@][\w@.]*$/i.test(text) && !labels.has(text),
    };
  };
}

/** Makes the list of completions focusable, as accessibility requires of anything that scrolls. */
const focusableList = EditorView.updateListener.of(({ view }) =>
  view.dom.querySelector('.cm-tooltip-autocomplete > ul')?.setAttribute('tabindex', '0'),
);

export function pplCompletion(assistant: Assistant): Extension {
  return [
    wasBulkInput,
    focusableList,
    pplLanguage.data.of({ autocomplete: completionSource(assistant) }),
    autocompletion({ activateOnCompletion: (completion) => reopensList.has(completion) }),
    Prec.high(keymap.of([{ key: 'Tab', run: acceptCompletion }])),
  ];
}
