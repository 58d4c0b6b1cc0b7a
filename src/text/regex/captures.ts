import { type CharSet, intersection, setOf } from './char-set.ts';
import { mayRunEmptyRound } from './empty-rounds.ts';
import { untranslatable } from './errors.ts';
import {
  type Backreference,
  canBeEmpty,
  childrenOf,
  contains,
  hasFixedLength,
  type Pattern,
  type RegexNode,
} from './tree.ts';

/** The ways in which a pattern's capture groups behave differently in Java and JavaScript. */
export interface Captures {
  /** Groups whose text JavaScript cannot give, each with the reason. The match itself is still right. */
  readonly unreadable: ReadonlyMap<number, string>;
  /** Backreferences that may meet an unset group, on which Java fails and JavaScript matches the empty text. */
  readonly mayBeUnset: ReadonlySet<Backreference>;
}

const SKIPPED = 'it is optional inside a repetition, where Java keeps its text from an earlier round';
const EMPTY_ROUND = 'it is inside a repetition whose rounds can be empty';
const BACKWARDS = 'it is inside a lookbehind that repeats it or varies in length';

/** Every character whose case `(?i)` might fold. */
const MAYBE_CASED: CharSet = [...setOf('A-Z', 'a-z'), [0x80, 0x10ffff]];

/** Finds the groups that cannot be read, and refuses a backreference that would change meaning. */
export function analyzeCaptures(pattern: Pattern): Captures {
  const unreadable = new Map<number, string>();
  const mayBeUnset = new Set<Backreference>();
  const bodies = new Map<number, RegexNode>();
  /** The groups passed so far, and those of them that are certain to hold Java's text at this point. */
  const closed: number[] = [];
  const certain: number[] = [];

  function refuse(node: Backreference, kind: string): never {
    throw untranslatable(pattern.text, node.at, `a backreference ${kind}`);
  }

  function visitBackreference(node: Backreference, behind: boolean): void {
    if (node.number > pattern.groupCount) return;
    const body = bodies.get(node.number) ?? refuse(node, 'to a group that has not ended yet');
    if (behind) refuse(node, 'inside a lookbehind');
    if (node.ignoreCase && contains(body, mayMatchLetter)) refuse(node, 'that ignores case');
    if (certain.includes(node.number)) return;
    if (canBeEmpty(body)) refuse(node, 'to a group that may be either unset or empty');
    mayBeUnset.add(node);
  }

  function visit(node: RegexNode, behind: boolean): void {
    const [closedBefore, certainBefore] = [closed.length, certain.length];
    const giveUp = (reason: string): void => {
      for (const number of closed.slice(closedBefore)) unreadable.set(number, reason);
      certain.length = certainBefore;
    };
    const giveUpSkipped = (): void => {
      const setEachRound = new Set(certain.slice(certainBefore));
      for (const number of closed.slice(closedBefore)) if (!setEachRound.has(number)) unreadable.set(number, SKIPPED);
    };
    for (const child of childrenOf(node)) {
      visit(child, behind || (node.kind === 'look' && node.behind));
      if (node.kind === 'choice') certain.length = certainBefore;
    }
    if (node.kind === 'backreference') {
      visitBackreference(node, behind);
    } else if (node.kind === 'group' && node.number !== undefined) {
      bodies.set(node.number, node.body);
      closed.push(node.number);
      certain.push(node.number);
    } else if (node.kind === 'look') {
      if (node.behind && !hasFixedLength(node.body)) giveUp(BACKWARDS);
      if (node.negated) certain.length = certainBefore;
    } else if (node.kind === 'repeat') {
      if (mayRunEmptyRound(node)) giveUp(EMPTY_ROUND);
      else if (node.max > 1 && behind) giveUp(BACKWARDS);
      else if (node.max > 1) giveUpSkipped();
      if (node.min === 0) certain.length = certainBefore;
    }
  }

  visit(pattern.root, false);
  for (const node of mayBeUnset) {
    const reason = unreadable.get(node.number);
    if (reason) refuse(node, `to group ${node.number}, and ${reason}`);
  }
  return { unreadable, mayBeUnset };
}

function mayMatchLetter(node: RegexNode): boolean {
  return node.kind === 'backreference' || (node.kind === 'set' && intersection(node.set, MAYBE_CASED).length > 0);
}
