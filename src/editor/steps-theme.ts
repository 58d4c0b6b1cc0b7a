import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';

export const stepsTheme: Extension = EditorView.theme({
  '.cm-steps': { position: 'relative', flex: 'none', width: 'min(196px, 30%)' },
  '.cm-step': {
    position: 'absolute',
    insetInline: '0 12px',
    display: 'flex',
    gap: '8px',
    alignItems: 'center',
    justifyContent: 'space-between',
    height: 'calc(var(--size-editor) * var(--leading-editor))',
    padding: '0 8px',
    border: 'none',
    borderRadius: 'var(--radius)',
    outlineOffset: '-2px',
    background: 'none',
    color: 'var(--text)',
    font: '12px var(--font-ui)',
    fontVariantNumeric: 'tabular-nums',
    whiteSpace: 'nowrap',
    cursor: 'pointer',
  },
  '.cm-step::before': {
    content: 'attr(data-command)',
    overflow: 'hidden',
    color: 'var(--text-muted)',
    font: 'var(--size-small) var(--font-mono)',
    textOverflow: 'ellipsis',
  },
  '.cm-step::after': { content: 'attr(data-rows)' },
  '.cm-step:hover': { background: 'var(--surface-hover)' },
  '.cm-step[data-count="0"]': { color: 'var(--warning)' },
  '.cm-step[aria-pressed="true"]': { background: 'var(--accent-tint)', color: 'var(--accent)' },
  '.cm-step-stage': { padding: '2px 0', background: 'var(--accent-tint)' },
  '@media (width < 720px), (height < 500px)': {
    '.cm-steps': { width: '56px' },
    '.cm-step': { insetInline: 'auto 4px', minWidth: '40px', justifyContent: 'end', color: 'var(--text-muted)' },
    '.cm-step::before': { content: 'none' },
    '.cm-step::after': { content: 'attr(data-count)' },
  },
});
