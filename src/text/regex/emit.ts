import type { Captures } from './captures.ts';
import { BETWEEN_CHARACTERS, emitAnchor, emitSet, LINE_BREAK } from './emit-leaves.ts';
import { endsAlike } from './empty-rounds.ts';
import { untranslatable } from './errors.ts';
import {
  type Backreference,
  canBeEmpty,
  contains,
  hasFixedLength,
  isOptional,
  isRigid,
  type Pattern,
  type RegexNode,
  type Repeat,
} from './tree.ts';

interface Translation {
  /** The source of a RegExp, to be compiled with the `u` flag. */
  readonly source: string;
  /** For each Java group number, the JavaScript one. They differ because atomic groups add groups of their own. */
  readonly slots: readonly number[];
}

export function emit(pattern: Pattern, captures: Captures, heedMarks = false): Translation {
  const emitter = new Emitter(pattern, captures, heedMarks);
  const { root } = pattern;
  const source = emitter.node(root, false);
  const maySplitPair = canBeEmpty(root) && contains(root, canHoldInsidePair);
  return { source: maySplitPair ? `(?:${source})${BETWEEN_CHARACTERS}` : source, slots: emitter.slots };
}

/**
 * Translates a Java regex tree to JavaScript source. `backwards` is true inside a lookbehind, where JavaScript matches
 * from right to left.
 */
class Emitter {
  readonly slots = [0];
  #slotCount = 0;
  readonly #pattern: Pattern;
  readonly #captures: Captures;
  readonly #heedMarks: boolean;

  constructor(pattern: Pattern, captures: Captures, heedMarks: boolean) {
    this.#pattern = pattern;
    this.#captures = captures;
    this.#heedMarks = heedMarks;
  }

  node(node: RegexNode, backwards: boolean): string {
    switch (node.kind) {
      case 'set':
        return emitSet(node.set);
      case 'lineBreak':
        return LINE_BREAK;
      case 'anchor':
        return emitAnchor(node.anchor, this.#heedMarks);
      case 'sequence':
      case 'choice':
        return node.items.map((item) => this.node(item, backwards)).join(node.kind === 'choice' ? '|' : '');
      case 'group':
        if (node.number === undefined) return `(?:${this.node(node.body, backwards)})`;
        this.slots[node.number] = ++this.#slotCount;
        return `(${this.node(node.body, backwards)})`;
      case 'look':
        return `(?${node.behind ? '<' : ''}${node.negated ? '!' : '='}${this.node(node.body, node.behind)})`;
      case 'atomic':
        return this.#atomic(node.body, node.at, backwards);
      case 'repeat':
        return node.mode === 'possessive' ? this.#possessive(node, backwards) : this.#repeat(node, backwards);
      case 'backreference':
        return this.#backreference(node);
    }
  }

  /**
   * Emulates an atomic group by capturing in a lookahead, which is never re-entered, and then consuming the capture.
   */
  #atomic(body: RegexNode, at: number, backwards: boolean): string {
    if (backwards) {
      if (hasFixedLength(body)) return `(?:${this.node(body, backwards)})`;
      throw untranslatable(this.#pattern.text, at, 'an atomic or possessive part of varying length in a lookbehind');
    }
    const slot = ++this.#slotCount;
    return `(?:(?=(${this.node(body, backwards)}))\\${slot})`;
  }

  #possessive(node: Repeat, backwards: boolean): string {
    const { body, min, max, at } = node;
    if (body.kind === 'set' && max === Infinity && !backwards) {
      return `${this.node(body, backwards)}${quantifier(node)}(?!${this.node(body, backwards)})`;
    }
    // Java does not backtrack into a finished round either, not even to reach the minimum count.
    const round: RegexNode = min > 1 || canBeEmpty(body) ? { kind: 'atomic', body, at } : body;
    return this.#atomic({ ...node, body: round, mode: 'greedy' }, at, backwards);
  }

  #repeat(node: Repeat, backwards: boolean): string {
    if (!endsAlike(node)) {
      const feature = 'a repetition of something that may match nothing before it matches more, as in "(a*|b)*"';
      throw untranslatable(this.#pattern.text, node.at, feature);
    }
    const { body } = node;
    const round = commitsToLineBreak(node) ? this.#atomic(body, node.at, backwards) : this.node(body, backwards);
    // JavaScript's `?` never takes an empty match, but an alternative does.
    if (isOptional(node) && canBeEmpty(body)) return node.mode === 'lazy' ? `(?:|${round})` : `(?:${round}|)`;
    return `${['set', 'group', 'atomic'].includes(body.kind) ? round : `(?:${round})`}${quantifier(node)}`;
  }

  #backreference(node: Backreference): string {
    if (node.number > this.#pattern.groupCount) return '(?!)';
    const reference = `\\${this.slots[node.number]}`;
    // The group cannot be empty, so it is unset exactly when the reference matches at the end of the text.
    return this.#captures.mayBeUnset.has(node) ? `${reference}(?![\\s\\S]*$${reference})` : `(?:${reference})`;
  }
}

function canHoldInsidePair(node: RegexNode): boolean {
  return node.kind === 'anchor' ? node.anchor.startsWith('nonBoundary') : node.kind === 'look' && node.negated;
}

/**
 * Whether each round must be atomic. Java never splits a `\r\n` that `\R` took in a finished round of a simple
 * repetition.
 */
function commitsToLineBreak(node: Repeat): boolean {
  const { body } = node;
  if (body.kind !== 'group') return body.kind === 'lineBreak';
  return !isOptional(node) && isRigid(body) && contains(body, ({ kind }) => kind === 'lineBreak');
}

function quantifier({ min, max, mode }: Repeat): string {
  const lazy = mode === 'lazy' ? '?' : '';
  if (max === Infinity) return (['*', '+'][min] ?? `{${min},}`) + lazy;
  if (min === max) return `{${min}}`;
  return (max === 1 ? '?' : `{${min},${max}}`) + lazy;
}
