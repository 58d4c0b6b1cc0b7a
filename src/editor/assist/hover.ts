import type { Extension } from '@codemirror/state';
import { activateHover, type Command, hoverTooltip, keymap, type Tooltip } from '@codemirror/view';
import type { Assistant } from '../../engine/assist/answers.ts';
import { referenceLink } from '../reference-link.ts';
import { helpCard } from './help.ts';

const explainAtCursor: Command = (view) => {
  const { head } = view.state.selection.main;
  const side = /[\w`@]/.test(view.state.sliceDoc(head, head + 1)) ? 1 : -1;
  activateHover(view, head, side, { until: ({ docChanged, selection }) => docChanged || selection !== undefined });
  return true;
};

/** Explains the word under the pointer or, with Ctrl+Shift+Space, at the cursor. */
export function pplHover(assistant: Assistant): Extension {
  const tooltip = hoverTooltip(
    async (view, position, side): Promise<Tooltip | null> => {
      const character = side < 0 ? position - 1 : position;
      const help = await assistant.hover(view.state.doc.toString(), character).catch(() => undefined);
      if (!help) return null;
      const { from, to } = help;
      const create = (): { dom: HTMLElement } => {
        const dom = helpCard(help);
        dom.setAttribute('role', 'tooltip');
        const href = help.topic && view.state.facet(referenceLink).at(0)?.(help.topic);
        if (href)
          dom.append(Object.assign(document.createElement('a'), { href, textContent: 'Open in the reference' }));
        return { dom };
      };
      return { pos: from, end: to, create };
    },
    { hideOnChange: true },
  );
  return [tooltip, keymap.of([{ key: 'Mod-Shift-Space', run: explainAtCursor, preventDefault: true }])];
}
