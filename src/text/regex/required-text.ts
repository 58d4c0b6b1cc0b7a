import { onlyMember } from './char-set.ts';
import type { RegexNode } from './tree.ts';

/** Extracts the longest literal it can find that every match must contain, or `''`. */
export function requiredText(root: RegexNode): string {
  let longest = '';
  let run = '';

  function visit(node: RegexNode): void {
    const code = node.kind === 'set' ? onlyMember(node.set) : undefined;
    if (code !== undefined) {
      run += String.fromCodePoint(code);
      if (run.length > longest.length) longest = run;
    } else if (node.kind === 'sequence') {
      node.items.forEach(visit);
    } else if (node.kind === 'group' || node.kind === 'atomic') {
      visit(node.body);
    } else if (node.kind === 'repeat' && node.min > 0) {
      // The first round adjoins what came before, but there is no telling which round adjoins what follows.
      visit(node.body);
      run = '';
    } else if (node.kind !== 'anchor' && node.kind !== 'look') {
      run = '';
    }
  }

  visit(root);
  return longest;
}
