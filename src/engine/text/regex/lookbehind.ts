import { JAVA_INT_MAX } from './parse-quantifier.ts';
import type { Scanner } from './scanner.ts';
import { isOptional, isRigid, lengthOf, type Node, type Repeat } from './tree.ts';

/**
 * JavaScript looks behind any distance. Java first adds up a greatest length in a 32-bit integer, rejects the pattern
 * if it finds none, and lets some overflows through, after which it may skip places that would match.
 */
export function checkLookbehind(body: Node, scanner: Scanner, at: number): void {
  const reach = javaReach(body, 0);
  if (reach === undefined) throw scanner.invalid('this lookbehind has no obvious greatest length', at);
  const { min, max } = lengthOf(body);
  // Java subtracts the reach from its position. If that overflows as well, it searches back to the start of the text.
  const searchesEverywhere = reach >= Math.min(max, JAVA_INT_MAX / 2) || min - reach > JAVA_INT_MAX;
  if (!searchesEverywhere || hasOverflowingChoice(body)) {
    throw scanner.untranslatable('a lookbehind whose length overflows in Java. Use counts such as "{0,100}"', at);
  }
}

/** Java picks the longest alternative after any overflow, and so may pick a short one. */
function hasOverflowingChoice(node: Node): boolean {
  if (node.kind === 'choice') return node.items.some((item) => (javaReach(item, 0) ?? 0) < 0);
  if (node.kind === 'sequence') return node.items.some(hasOverflowingChoice);
  return node.kind !== 'look' && 'body' in node && hasOverflowingChoice(node.body);
}

/** The greatest length as Java counts it once `node` follows text of length `before`. */
function javaReach(node: Node, before: number): number | undefined {
  switch (node.kind) {
    case 'backreference':
      return undefined;
    case 'group':
    case 'atomic':
      return javaReach(node.body, before);
    case 'sequence':
      return node.items.reduce<number | undefined>(
        (sum, item) => (sum === undefined ? sum : javaReach(item, sum)),
        before,
      );
    case 'choice': {
      const reaches = node.items.map((item) => javaReach(item, 0));
      if (!reaches.every((reach) => reach !== undefined)) return undefined;
      return (before + reaches.reduce((a, b) => Math.max(a, b))) | 0;
    }
    case 'repeat':
      return repeatReach(node, before);
    default:
      return (before + lengthOf(node).max) | 0;
  }
}

function repeatReach(node: Repeat, before: number): number | undefined {
  const { body, mode, max } = node;
  if (isOptional(node)) return javaReach(body, before);
  if (body.kind === 'set' && mode === 'greedy' && max === Infinity) return (before + JAVA_INT_MAX) | 0;
  if (body.kind === 'group' && mode !== 'possessive' && !isRigid(body)) return undefined;
  const once = javaReach(body, 0);
  if (once === undefined) return undefined;
  const total = (before + Math.imul(once, Math.min(max, JAVA_INT_MAX))) | 0;
  return total < before ? undefined : total;
}
