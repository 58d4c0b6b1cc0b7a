import widthOf from 'string-width';
import type { Range } from '../common/errors.ts';
import { printable } from './terminal.ts';

/** The number of characters shown on each side of the error, in a long line. */
const CONTEXT = 60;

const shown = (text: string): string => printable(text.replaceAll('\t', '  '));

/** The line on which a range starts, and under it a line of carets. */
export function underlined(text: string, { from, to }: Range): string {
  const before = text.slice(0, from).split('\n').at(-1) ?? '';
  const [rest] = text.slice(from).split(/\r?\n/, 1);
  const lead = shown(before.length > CONTEXT ? `…${before.slice(-CONTEXT)}` : before);
  const tail = shown(rest.length > CONTEXT ? `${rest.slice(0, CONTEXT)}…` : rest);
  const marked = shown(rest.slice(0, Math.min(CONTEXT, to - from)));
  return `  ${lead}${tail}\n  ${' '.repeat(widthOf(lead))}${'^'.repeat(Math.max(1, widthOf(marked)))}`;
}
