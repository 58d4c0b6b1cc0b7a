import type { CharSet } from './char-set.ts';

/** A parsed pattern. Flags are already applied: under `(?i)`, `a` is the set of "a" and "A". */
export type RegexNode =
  | { readonly kind: 'set'; readonly set: CharSet }
  | { readonly kind: 'lineBreak' }
  | { readonly kind: 'anchor'; readonly anchor: Anchor }
  | { readonly kind: 'sequence'; readonly items: readonly RegexNode[] }
  | { readonly kind: 'choice'; readonly items: readonly RegexNode[] }
  | { readonly kind: 'group'; readonly body: RegexNode; readonly number?: number }
  | { readonly kind: 'atomic'; readonly body: RegexNode; readonly at: number }
  | Look
  | Repeat
  | Backreference;

export type Anchor =
  | 'textStart'
  | 'textEnd'
  | `${'lineStart' | 'lineEnd' | 'lastLineEnd'}${'' | 'Unix'}`
  | `${'boundary' | 'nonBoundary'}${'' | 'Unicode'}`;

export interface Look {
  readonly kind: 'look';
  readonly body: RegexNode;
  readonly behind: boolean;
  readonly negated: boolean;
}

export interface Repeat {
  readonly kind: 'repeat';
  readonly body: RegexNode;
  readonly min: number;
  readonly max: number;
  readonly mode: 'greedy' | 'lazy' | 'possessive';
  /** The offset in the pattern, for errors. */
  readonly at: number;
}

export interface Backreference {
  readonly kind: 'backreference';
  readonly number: number;
  readonly ignoreCase: boolean;
  readonly at: number;
}

export interface Pattern {
  readonly text: string;
  readonly root: RegexNode;
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, number>;
}

export function childrenOf(node: RegexNode): readonly RegexNode[] {
  if ('items' in node) return node.items;
  return 'body' in node ? [node.body] : [];
}

/** Whether `node` or anything inside it passes `test`. */
export function contains(node: RegexNode, test: (node: RegexNode) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => contains(child, test));
}

/** The minimum and maximum number of characters that `node` can consume. */
export function lengthOf(node: RegexNode): { min: number; max: number } {
  switch (node.kind) {
    case 'set':
      return { min: 1, max: 1 };
    case 'lineBreak':
      return { min: 1, max: 2 };
    case 'anchor':
    case 'look':
      return { min: 0, max: 0 };
    case 'backreference':
      return { min: 0, max: Infinity };
    case 'group':
    case 'atomic':
      return lengthOf(node.body);
    case 'sequence':
      return node.items
        .map(lengthOf)
        .reduce((a, b) => ({ min: a.min + b.min, max: a.max + b.max }), { min: 0, max: 0 });
    case 'choice':
      return node.items.map(lengthOf).reduce((a, b) => ({ min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) }));
    case 'repeat': {
      const { min, max } = lengthOf(node.body);
      // Zero times Infinity is NaN.
      return { min: min * node.min || 0, max: max * node.max || 0 };
    }
  }
}

export function canBeEmpty(node: RegexNode): boolean {
  return lengthOf(node).min === 0;
}

export function hasFixedLength(node: RegexNode): boolean {
  const { min, max } = lengthOf(node);
  return min === max;
}

/** Whether `node` is free of alternatives and of variable counts. Java repeats such a body by a simpler method. */
export function isRigid(node: RegexNode): boolean {
  if (node.kind === 'choice' || (node.kind === 'repeat' && node.min !== node.max)) return false;
  return node.kind === 'look' || childrenOf(node).every(isRigid);
}

/** Whether this is `?` or `{0,1}`. */
export function isOptional({ min, max }: Repeat): boolean {
  return min === 0 && max === 1;
}
