import { isolateHistory } from '@codemirror/commands';
import { type Extension, StateEffect, StateField } from '@codemirror/state';
import { type Command, EditorView, keymap, showTooltip, type Tooltip } from '@codemirror/view';
import { formatEdits } from '../language/format.ts';

const REFUSAL = 'Format needs a query with no syntax error. Mend the underlined part first.';

const refuse = StateEffect.define<null>();

function refusalAt(pos: number): Tooltip {
  const dom = Object.assign(document.createElement('div'), { className: 'cm-diagnostic', textContent: REFUSAL });
  dom.style.pointerEvents = 'none';
  return { pos, create: () => ({ dom }) };
}

const refusal = StateField.define<Tooltip | null>({
  create: () => null,
  update(tooltip, { effects, docChanged, selection, startState }) {
    if (effects.some((effect) => effect.is(refuse))) return refusalAt(startState.selection.main.head);
    return docChanged || selection ? null : tooltip;
  },
  provide: (field) => showTooltip.from(field),
});

/** Puts one stage on each line, in one step that Undo takes back. The cursor stays with its word. */
export const formatQuery: Command = (view) => {
  const changes = formatEdits(view.state.doc.toString());
  if (changes) view.dispatch({ changes, annotations: isolateHistory.of('full'), userEvent: 'format' });
  else view.dispatch({ effects: [refuse.of(null), EditorView.announce.of(REFUSAL)], scrollIntoView: true });
  return true;
};

/** The format command with its shortcut. A Mac has another, because Shift+Option+F types a letter there. */
export const pplFormat: Extension = [
  refusal,
  keymap.of([{ key: 'Shift-Alt-f', mac: 'Shift-Cmd-f', run: formatQuery }]),
];
