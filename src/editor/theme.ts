import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

/**
 * Makes an underline from longhand properties, because WebKit ignores a `text-decoration` that says more than the line.
 */
const underline = (style: string, color: string, thickness: string): Record<string, string> => ({
  textDecorationLine: 'underline',
  textDecorationStyle: style,
  textDecorationColor: color,
  textDecorationThickness: thickness,
});

export const colours = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--syntax-command)', fontWeight: '600' },
  { tag: [tags.modifier, tags.operatorKeyword], color: 'var(--syntax-keyword)' },
  { tag: tags.function(tags.variableName), color: 'var(--syntax-function)' },
  { tag: tags.attributeName, color: 'var(--syntax-keyword)' },
  { tag: tags.namespace, fontWeight: '600' },
  { tag: [tags.string, tags.content], color: 'var(--syntax-string)' },
  { tag: [tags.number, tags.bool], color: 'var(--syntax-number)' },
  { tag: [tags.comment, tags.punctuation], color: 'var(--text-muted)' },
  // A line must not break inside `-->`.
  { tag: tags.operator, color: 'var(--text-muted)', whiteSpace: 'pre' },
  { tag: tags.separator, color: 'var(--text-muted)', fontWeight: '700' },
]);

const chrome = EditorView.theme({
  '&': { height: '100%', color: 'var(--text)', fontSize: 'var(--size-editor)' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--font-mono)', lineHeight: 'var(--leading-editor)' },
  '.cm-content': { padding: '12px 0', caretColor: 'var(--accent)' },
  '.cm-content ::selection': { backgroundColor: 'var(--selection)' },
  '.cm-line': {
    // What wraps hangs under its command, and leaves the pipes in a column of their own.
    padding: '0 8px 0 calc(4px + 2ch)',
    // When text replaces several lines, Chromium copies the style of their first word onto the line.
    textIndent: '-2ch !important',
    color: 'inherit !important',
    fontWeight: 'inherit !important',
  },
  '.cm-line *': { textIndent: '0' },
  '.cm-placeholder': { color: 'var(--text-muted)' },
  '.cm-gutters': { border: 'none', backgroundColor: 'transparent', color: 'var(--text-muted)' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '42px', padding: '0 12px 0 8px' },
  '@media (width < 720px), (height < 500px)': {
    '.cm-lineNumbers .cm-gutterElement': { minWidth: '28px', padding: '0 6px' },
  },
  '.cm-activeLineGutter': { backgroundColor: 'transparent' },
  '&.cm-focused .cm-activeLineGutter': { color: 'var(--accent)' },
  '&.cm-focused .cm-matchingBracket': { backgroundColor: 'var(--selection)', borderRadius: '2px' },
  '&.cm-focused .cm-nonmatchingBracket': { backgroundColor: 'var(--danger-tint)' },
  '.cm-lintRange': { textUnderlineOffset: '4px', textDecorationSkipInk: 'none', backgroundImage: 'none' },
  '.cm-lintRange-error': { ...underline('wavy', 'var(--danger)', '1px'), backgroundColor: 'var(--danger-tint)' },
  '.cm-lintRange-warning': underline('wavy', 'var(--warning)', '1px'),
  '.cm-lintRange-warning.cm-ppl-differs': underline('dashed', 'var(--accent)', '1px'),
  '.cm-lintRange-info': underline('dotted', 'var(--accent)', '2px'),
  // An error where text is missing has nothing to underline, so it is given two blanks.
  '.cm-lintPoint:after': {
    content: '"\\a0\\a0"',
    position: 'static',
    whiteSpace: 'pre',
    border: 'none',
    borderBottom: '2px solid var(--danger)',
    backgroundColor: 'var(--danger-tint)',
  },
  '.cm-tooltip': {
    overflow: 'hidden',
    border: '1px solid var(--border)',
    borderRadius: 'var(--radius)',
    backgroundColor: 'var(--surface-raised)',
    boxShadow: 'var(--shadow)',
  },
  '.cm-diagnostic': { maxWidth: 'min(60ch, 90vw)', padding: '6px 10px', font: 'var(--size-ui) / 1.45 var(--font-ui)' },
  '.cm-diagnostic-error': { borderLeft: '3px solid var(--danger)' },
  '.cm-diagnostic-warning': { borderLeft: '3px solid var(--warning)' },
  '.cm-diagnostic-info': { borderLeft: '3px solid var(--accent)' },
  '.cm-diagnosticAction': { padding: '2px 8px', backgroundColor: 'var(--accent)', color: 'var(--on-accent)' },
});

/**
 * The editor's theme. Its colours and fonts are the custom properties of `ui/tokens.css`, so it serves light and dark.
 */
export const pplTheme: Extension = [chrome, syntaxHighlighting(colours)];
