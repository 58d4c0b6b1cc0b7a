import type { Extension } from '@codemirror/state';
import { activateHover, type EditorView, hoverTooltip, keymap, type Tooltip } from '@codemirror/view';
import type { Assistant } from '../../services/assist/answers.ts';
import { referenceLink } from '../reference-link.ts';
import { helpCard } from './help.ts';

async function tooltipAt(
  assistant: Assistant,
  view: EditorView,
  position: number,
  side: number,
): Promise<Tooltip | null> {
  const character = side < 0 ? position - 1 : position;
  const help = await assistant.hover(view.state.doc.toString(), character).catch(() => undefined);
  if (!help) return null;
  const create = (): { dom: HTMLElement } => {
    const dom = helpCard(help);
    dom.setAttribute('role', 'tooltip');
    const href = help.topic && view.state.facet(referenceLink).at(0)?.(help.topic);
    if (href) dom.append(Object.assign(document.createElement('a'), { href, textContent: 'Open in the reference' }));
    return { dom };
  };
  return { pos: help.from, end: help.to, create };
}

/** Explains the word under the pointer or, with Ctrl+Shift+Space, at the cursor. */
export function pplHover(assistant: Assistant): Extension {
  let ready: Tooltip | null = null;
  const tooltip = hoverTooltip((view, position, side) => ready ?? tooltipAt(assistant, view, position, side), {
    hideOnChange: true,
  });

  // The answer comes first: if the view updates while CodeMirror waits for one, it asks again at the pointer.
  async function explainAtCursor(view: EditorView): Promise<void> {
    const { doc, selection } = view.state;
    const { head } = selection.main;
    const side = /[\w`@]/.test(doc.sliceString(head, head + 1)) ? 1 : -1;
    const found = await tooltipAt(assistant, view, head, side);
    if (view.state.doc !== doc || view.state.selection.main.head !== head) return;
    ready = found;
    activateHover(view, head, side, { until: (change) => change.docChanged || change.selection !== undefined });
    ready = null;
  }
  const run = (view: EditorView): boolean => {
    void explainAtCursor(view);
    return true;
  };
  return [tooltip, keymap.of([{ key: 'Mod-Shift-Space', run, preventDefault: true }])];
}
