import type { SyntaxNode, Tree } from '@lezer/common';
import { PplError, replacing } from '../common/errors.ts';
import { backtick, bareParts, isReserved, unquoteName } from './names.ts';

function before(node: SyntaxNode | null): SyntaxNode | null {
  const sibling = node?.prevSibling ?? null;
  return sibling?.type.isSkipped ? before(sibling) : sibling;
}

/**
 * Whether a node that is parsed as a name is really a keyword: an option's value, a cast's type or the `and` of
 * `operator=and`.
 */
function isWord(word: SyntaxNode, text: string): boolean {
  const { parent } = word;
  const textOf = (node: SyntaxNode | null | undefined): string =>
    node ? text.slice(node.from, node.to).toLowerCase() : '';
  if (parent?.name === 'Comparison') return /operator$/.test(textOf(before(before(word))));
  return parent?.name === 'Option' || (parent?.name === 'Arguments' && textOf(before(word)) === 'as');
}

/**
 * Rejects the reserved words that a cluster refuses as names. The grammar reserves next to nothing, so that this can
 * say what is wrong.
 */
export function checkReservedNames(tree: Tree, text: string): void {
  tree.iterate({
    enter({ name, from, to, node }) {
      const word = name === 'Field' && bareParts(text.slice(from, to)).find(isReserved);
      if (!word || isWord(node, text)) return;
      const quoted = backtick(unquoteName(text.slice(from, to)));
      const message = `${word} is a keyword of PPL, so this name needs backticks: ${quoted}.`;
      throw new PplError('SYNTAX', message, { from, to }, replacing({ from, to }, quoted));
    },
  });
}
