import { EditorView } from '@codemirror/view';

const ICONS = {
  keyword: ['|', 'var(--syntax-command)'],
  text: ['a', 'var(--syntax-keyword)'],
  variable: ['=', 'var(--syntax-keyword)'],
  function: ['ƒ', 'var(--syntax-function)'],
  namespace: ['≡', 'var(--text)'],
  property: ['·', 'var(--text)'],
  constant: ['"', 'var(--syntax-string)'],
};

const icons = Object.entries(ICONS).map(([type, [sign, color]]) => [
  `.cm-completionIcon-${type}:after`,
  { content: JSON.stringify(sign), color },
]);

export const assistTheme = EditorView.theme({
  ...Object.fromEntries(icons),
  '.cm-tooltip.cm-tooltip-autocomplete': { overflow: 'visible' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': {
    minWidth: 'min(260px, 80vw)',
    maxWidth: 'min(440px, 92vw)',
    maxHeight: '244px',
    padding: '4px',
    font: 'var(--size-data) / 24px var(--font-mono)',
    fontVariantLigatures: 'none',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': {
    display: 'flex',
    alignItems: 'center',
    gap: '6px',
    padding: '0 8px 0 4px',
    borderRadius: '4px',
    lineHeight: 'inherit',
  },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { backgroundColor: 'var(--accent-tint)', color: 'var(--text)' },
  '.cm-completionIcon': { flex: 'none', width: '16px', padding: '0', fontWeight: '700', opacity: '1' },
  '.cm-completionLabel, .cm-completionDetail': { overflow: 'hidden', textOverflow: 'ellipsis' },
  '.cm-completionMatchedText': { color: 'var(--accent)', fontWeight: '700', textDecoration: 'none' },
  '.cm-completionDetail': {
    flex: '1',
    margin: '0 0 0 12px',
    color: 'var(--text-muted)',
    fontSize: 'var(--size-small)',
    fontStyle: 'normal',
    textAlign: 'right',
  },
  '.cm-tooltip.cm-completionInfo': { margin: '0 4px', padding: '8px 10px', pointerEvents: 'none' },
  '.cm-tooltip.cm-completionInfo:is(.cm-completionInfo-left-narrow, .cm-completionInfo-right-narrow)': {
    display: 'none',
  },
  // Beside the list there is room for a word or two on each line.
  '@media (width < 720px)': { '.cm-tooltip.cm-completionInfo': { display: 'none' } },
  '.cm-ppl-help': { font: 'var(--size-ui) / 1.45 var(--font-ui)' },
  '.cm-ppl-title, .cm-ppl-example': {
    fontFamily: 'var(--font-mono)',
    fontSize: 'var(--size-data)',
    fontVariantLigatures: 'none',
  },
  '.cm-ppl-text, .cm-ppl-since': { color: 'var(--text-muted)' },
  '.cm-ppl-example': { padding: '4px 8px', borderRadius: '4px', backgroundColor: 'var(--surface-sunken)' },
  '.cm-ppl-help a': { justifySelf: 'start', color: 'var(--accent)' },
  '.cm-ppl-active': { color: 'var(--accent)' },
  '.cm-tooltip-section:not(:first-child)': { borderTop: '1px solid var(--border)' },
});
