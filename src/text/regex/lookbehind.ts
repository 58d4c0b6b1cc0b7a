import { JAVA_INT_MAX } from './parse-quantifier.ts';
import type { RegexScanner } from './scanner.ts';
import { isOptional, isRigid, lengthOf, type RegexNode, type Repeat } from './tree.ts';

/**
 * Throws for a lookbehind that Java rejects or runs differently. JavaScript looks behind any distance. Java first adds
 * up a maximum length in a 32-bit integer, rejects the pattern if it finds none, and lets some overflows through, after
 * which it may skip positions that would match.
 */
export function checkLookbehind(body: RegexNode, scanner: RegexScanner, at: number): void {
  let alternativeOverflows = false;

  function reject(): never {
    throw scanner.invalid('this lookbehind has no obvious greatest length', at);
  }

  function reachOf(root: RegexNode): number {
    // Java notices an overflow only within the segment since the last alternation.
    let earlier = 0;
    let segment = 0;

    function addAlternatives(alternatives: readonly RegexNode[]): void {
      const reaches = alternatives.map(reachOf);
      alternativeOverflows ||= reaches.some((reach) => reach < 0);
      earlier = (earlier + segment + reaches.reduce((a, b) => Math.max(a, b))) | 0;
      segment = 0;
    }

    function addRounds({ body, mode, max }: Repeat): void {
      if (body.kind === 'group' && mode !== 'possessive' && !isRigid(body)) reject();
      const total = (segment + Math.imul(reachOf(body), Math.min(max, JAVA_INT_MAX))) | 0;
      const unchecked = body.kind === 'set' && mode === 'greedy' && max === Infinity;
      if (total < segment && !unchecked) reject();
      segment = total;
    }

    function add(node: RegexNode): void {
      if (node.kind === 'backreference') reject();
      else if (node.kind === 'sequence') node.items.forEach(add);
      else if (node.kind === 'choice') addAlternatives(node.items);
      else if (node.kind === 'group' || node.kind === 'atomic') add(node.body);
      else if (node.kind !== 'repeat') segment = (segment + lengthOf(node).max) | 0;
      else if (!isOptional(node)) addRounds(node);
      else if (node.body.kind === 'group' && node.mode !== 'possessive') addAlternatives([node.body]);
      else add(node.body);
    }

    add(root);
    return (earlier + segment) | 0;
  }

  const reach = reachOf(body);
  const { min, max } = lengthOf(body);
  // Java subtracts the reach from its position. If that overflows as well, it searches back to the start of the text.
  const searchesEverywhere = reach >= Math.min(max, JAVA_INT_MAX / 2) || min - reach > JAVA_INT_MAX;
  if (!searchesEverywhere || alternativeOverflows) {
    throw scanner.untranslatable('a lookbehind whose length overflows in Java. Use counts such as "{0,100}"', at);
  }
}
