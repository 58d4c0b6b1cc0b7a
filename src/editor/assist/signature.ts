import { type Extension, StateEffect, StateField } from '@codemirror/state';
import { type Command, EditorView, keymap, showTooltip, type Tooltip, type ViewUpdate } from '@codemirror/view';
import type { Assistant, Signature } from '../../services/assist/answers.ts';
import { syncSelection } from '../selection.ts';
import { helpCard } from './help.ts';

const setSignature = StateEffect.define<Signature | undefined>();

function tooltipOf(signature: Signature): Tooltip {
  const dom = helpCard(signature);
  dom.classList.add('cm-ppl-signature');
  // The tooltip appears unasked, so it must not take a click that was meant for what it covers.
  dom.style.pointerEvents = 'none';
  return { pos: signature.from, above: true, create: () => ({ dom }) };
}

const shown = StateField.define<Tooltip | null>({
  create: () => null,
  update(tooltip, { effects, changes, docChanged }) {
    for (const effect of effects) if (effect.is(setSignature)) return effect.value ? tooltipOf(effect.value) : null;
    return tooltip && docChanged ? { ...tooltip, pos: changes.mapPos(tooltip.pos) } : tooltip;
  },
  provide: (field) => showTooltip.from(field),
});

const close: Command = (view) => {
  if (!view.state.field(shown, false)) return false;
  view.dispatch({ effects: setSignature.of(undefined) });
  return true;
};

/** Shows a function's signature while the user types in a call, and follows the cursor until it leaves the call. */
export function pplSignature(assistant: Assistant): Extension {
  async function follow({ view, state, transactions, docChanged, selectionSet }: ViewUpdate): Promise<void> {
    const isTyping = transactions.some((transaction) => transaction.isUserEvent('input'));
    if (!isTyping && !(state.field(shown) && (docChanged || selectionSet))) return;
    const { head } = state.selection.main;
    const signature = await assistant.signature(state.doc.toString(), head).catch(() => undefined);
    if (view.state.doc !== state.doc || view.state.selection.main.head !== head) return;
    syncSelection(view);
    if (signature && view.hasFocus) view.dispatch({ effects: setSignature.of(signature) });
    else close(view);
  }

  return [
    shown,
    EditorView.updateListener.of(follow),
    EditorView.focusChangeEffect.of((_, focusing) => (focusing ? null : setSignature.of(undefined))),
    keymap.of([{ key: 'Escape', run: close }]),
  ];
}
