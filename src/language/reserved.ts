import type { SyntaxNode, Tree } from '@lezer/common';
import { PplError, replacing } from '../common/errors.ts';
import { backtick, bareParts, isReserved, unquoteName } from './names.ts';

function before(node: SyntaxNode | null): SyntaxNode | null {
  const sibling = node?.prevSibling ?? null;
  return sibling?.type.isSkipped ? before(sibling) : sibling;
}

/** An option's value, a cast's type and the `and` of `operator=and` are words, although they are parsed like names. */
function isWord(word: SyntaxNode, text: string): boolean {
  const { parent } = word;
  const spelling = (node: SyntaxNode | null | undefined): string =>
    node ? text.slice(node.from, node.to).toLowerCase() : '';
  if (parent?.name === 'Comparison') return /operator$/.test(spelling(before(before(word))));
  return parent?.name === 'Option' || (parent?.name === 'Arguments' && spelling(before(word)) === 'as');
}

/** The grammar reserves next to nothing, so that this can say what is wrong with a name that a cluster refuses. */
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
