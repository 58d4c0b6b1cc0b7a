import type { SyntaxNodeRef, Tree } from '@lezer/common';
import type { Range } from '../common/errors.ts';

/** A token of a Lezer tree. */
export interface Leaf extends Range {
  readonly type: string;
  readonly text: string;
  /** The type of the node that holds it. */
  readonly parent: string;
}

export const isComment = ({ type }: Leaf): boolean => type === 'LineComment' || type === 'BlockComment';

/** Lists a tree's tokens in order. A node for which `isWhole` holds counts as one. */
export function leavesOf(tree: Tree, text: string, isWhole?: (node: SyntaxNodeRef) => boolean): Leaf[] {
  const leaves: Leaf[] = [];
  tree.iterate({
    enter(ref) {
      const { name: type, from, to, node } = ref;
      if (ref.type.isTop || (node.firstChild && !isWhole?.(ref))) return true;
      if (to > from || ref.type.isError) {
        leaves.push({ type, from, to, text: text.slice(from, to), parent: node.parent?.name ?? '' });
      }
      return false;
    },
  });
  return leaves;
}

export const isError = ({ type }: Leaf): boolean => type === '⚠';
