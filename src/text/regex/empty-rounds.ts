import { canBeEmpty, contains, isOptional, lengthOf, type RegexNode, type Repeat } from './tree.ts';

/**
 * Whether Java and JavaScript end this repetition at the same position. When a round (one iteration) matches the empty
 * text, Java leaves the loop, even short of its minimum count. JavaScript discards the round and looks for a longer
 * one.
 */
export function endsAlike(node: Repeat): boolean {
  const { body, min, max, mode } = node;
  if (max <= 1 || mode === 'possessive' || !canBeEmpty(body) || isZeroWidth(body)) return true;
  if (body.kind === 'atomic') return true;
  if (min > 1 && contains(body, dependsOnPosition)) return false;
  return triesEmptyLast(body) || (mode === 'lazy' && (min === 0 || (min === 1 && max === Infinity)));
}

function isZeroWidth(node: RegexNode): boolean {
  return lengthOf(node).max === 0;
}

/** Whether `node` may match the empty text at one position and not at another. */
function dependsOnPosition(node: RegexNode): boolean {
  return ['anchor', 'look', 'atomic'].includes(node.kind) || (node.kind === 'repeat' && node.mode === 'possessive');
}

/** Whether `node` matches the empty text only after every longer match has been tried. */
function triesEmptyLast(node: RegexNode): boolean {
  if (!canBeEmpty(node) || isZeroWidth(node)) return true;
  switch (node.kind) {
    case 'group':
      return triesEmptyLast(node.body);
    case 'sequence':
      return node.items.every(triesEmptyLast);
    case 'choice': {
      const first = node.items.findIndex(canBeEmpty);
      return triesEmptyLast(node.items[first]) && node.items.slice(first + 1).every(isZeroWidth);
    }
    case 'repeat':
      return node.mode === 'possessive' || (node.mode === 'greedy' && triesEmptyLast(node.body));
    default:
      return true;
  }
}

/** Whether Java may run an empty round, and so set groups, where JavaScript does not. */
export function mayRunEmptyRound(node: Repeat): boolean {
  return node.max > 0 && !isOptional(node) && canBeEmpty(node.body);
}
