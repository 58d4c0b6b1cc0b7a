// Formatting changes only the white space between tokens, so strings, comments and spellings cannot be harmed.
import type { SyntaxNodeRef } from '@lezer/common';
import type { Fix } from '../common/errors.ts';
import { isComment, isError, type Leaf, leavesOf } from './leaves.ts';
import { parser } from './ppl.grammar';

const INDENT = '    ';
/** The nodes in which an operator has no spaces around it, as in `source=logs status>=500`. */
const TIGHT = new Set(['Source', 'Option', 'TimeModifier', 'SearchComparison', 'FillnullCommand', 'Edge']);
const OPERATORS = new Set(['=', 'CompareOp', 'ArithOp', 'EdgeArrow', '->']);
const WORDS = new Set(['CommandName', 'Keyword', 'WordOp', 'Prompt']);

/** Whether a node is an aggregate, whose text is its column's name and so must keep its spaces. */
const namesColumn = (node: SyntaxNodeRef): boolean => node.name === 'Call' && node.matchContext(['Term']);

const isPipelineBracket = ({ parent }: Leaf): boolean => parent === 'Subsearch' || parent === 'Subpipeline';

/** The space between two tokens on a line. Where styles differ, as in `sort -age`, the writer's choice stays. */
function spaceBetween(before: Leaf, after: Leaf): string {
  const pair = [before, after];
  if (pair.some(isComment)) return ' ';
  if ([',', ')', ';'].includes(after.type) || before.type === '(' || before.type === 'FunctionName') return '';
  if (before.type === '[') return isPipelineBracket(before) ? ' ' : '';
  if (after.type === ']') return isPipelineBracket(after) ? ' ' : '';
  const operator = pair.find(({ type }) => OPERATORS.has(type));
  if (operator) return TIGHT.has(operator.parent) ? '' : ' ';
  const standsApart = before.type === ',' || before.type === '|' || pair.some(({ type }) => WORDS.has(type));
  return standsApart || after.from > before.to ? ' ' : '';
}

/** The brackets of the subsearches that have several stages, and so take several lines. */
function multilineBrackets(leaves: readonly Leaf[]): Set<Leaf> {
  const multiline = new Set<Leaf>();
  const open: Leaf[] = [];
  for (const leaf of leaves) {
    if (leaf.type === '[') open.push(leaf);
    const innermost = leaf.type === ']' ? open.pop() : open.at(-1);
    if (!innermost) continue;
    if (leaf.type === '|') multiline.add(innermost);
    if (leaf.type === ']' && multiline.has(innermost)) multiline.add(leaf).add(open.at(-1) ?? leaf);
  }
  return multiline;
}

/** For each token, whether it begins a stage. A comment does if the token after it does. */
function stageStarts(leaves: readonly Leaf[], multiline: ReadonlySet<Leaf>): boolean[] {
  let previous: Leaf | undefined;
  const starts = leaves.map((leaf) => {
    if (isComment(leaf)) return true;
    const opens = !previous || (previous.type === '[' && multiline.has(previous));
    previous = leaf;
    return opens || leaf.type === '|' || (leaf.type === ']' && multiline.has(leaf));
  });
  for (let index = leaves.length - 2; index >= 0; index--) {
    if (isComment(leaves[index])) starts[index] = starts[index + 1];
  }
  return starts;
}

/** Returns the edits, in order, that put one stage on each line, or undefined for text that is not PPL. */
export function formatEdits(text: string): Fix[] | undefined {
  const tree = parser.parse(text);
  if (leavesOf(tree, text).some(isError)) return undefined;
  const leaves = leavesOf(tree, text, namesColumn);
  const multiline = multilineBrackets(leaves);
  const starts = stageStarts(leaves, multiline);
  let depth = 0;
  const gaps = leaves.map((leaf, index): Fix => {
    const before = leaves[index - 1];
    if (!before) return { from: 0, to: leaf.from, insert: '' };
    if (before.type === '[' && multiline.has(before)) depth++;
    if (leaf.type === ']' && multiline.has(leaf)) depth--;
    const gap = { from: before.to, to: leaf.from };
    // A comment stays on the line of what it stands beside.
    const keepsBreak = (isComment(before) || isComment(leaf)) && text.slice(gap.from, gap.to).includes('\n');
    const breaks = keepsBreak || (starts[index] && (leaf.type === '|' || !(isComment(leaf) || isComment(before))));
    const indent = INDENT.repeat(starts[index] ? depth : depth + 1);
    return { ...gap, insert: breaks ? `\n${indent}` : spaceBetween(before, leaf) };
  });
  gaps.push({ from: leaves.at(-1)?.to ?? 0, to: text.length, insert: '' });
  return gaps.filter(({ from, to, insert }) => text.slice(from, to) !== insert);
}

/** The text with one stage on each line. Text that is not PPL stays as it is. */
export function formatted(text: string): string {
  const edits = formatEdits(text) ?? [];
  const pieces = edits.map(({ from, insert }, index) => text.slice(edits[index - 1]?.to ?? 0, from) + insert);
  return pieces.join('') + text.slice(edits.at(-1)?.to ?? 0);
}

/** Whether two texts differ at most in the white space that Format changes. */
export function isSameQuery(a: string, b: string): boolean {
  if (a.trim() === b.trim()) return true;
  // This is asked at every keystroke, and most differences show without parsing.
  return a.replace(/\s/g, '') === b.replace(/\s/g, '') && formatted(a) === formatted(b);
}
