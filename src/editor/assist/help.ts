import { EditorView } from '@codemirror/view';
import type { Signature } from '../../services/assist/answers.ts';

function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** The card of a hover, a signature or a suggestion. */
export function helpCard({ title, text, example, since, active }: Omit<Signature, 'from'>): HTMLElement {
  const marked = active && [
    title.slice(0, active.from),
    element('strong', 'cm-ppl-active', title.slice(active.from, active.to)),
    title.slice(active.to),
  ];
  const card = element('div', 'cm-ppl-help', element('div', 'cm-ppl-title', ...(marked ?? [title])));
  if (text) card.append(element('div', 'cm-ppl-text', text));
  if (example) card.append(element('div', 'cm-ppl-example', example));
  if (since) card.append(element('div', 'cm-ppl-since', `Since OpenSearch ${since}`));
  return card;
}

/** Lays out the help cards. It sets no colours, so that it suits any theme. */
export const helpLayout = EditorView.baseTheme({
  '.cm-ppl-help': {
    display: 'grid',
    gap: '4px',
    boxSizing: 'border-box',
    maxWidth: 'min(480px, 92vw)',
    padding: '6px 10px',
    whiteSpace: 'pre-wrap',
    overflowWrap: 'anywhere',
  },
  '.cm-completionInfo .cm-ppl-help': { padding: '0' },
  '.cm-ppl-since': { fontSize: '0.9em' },
  '.cm-ppl-title, .cm-ppl-example': { fontFamily: 'monospace' },
});
