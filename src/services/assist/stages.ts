// Finds stages by brackets and pipes alone, in text that may not parse.
import type { Range } from '../../common/errors.ts';
import { landmarks } from '../../language/brackets.ts';

/** The query, or a bracket in it that is still open. */
export interface NestingLevel {
  /** What opened the level. `subsearch` also covers a subpipeline, and `list` is a list of fields. */
  readonly kind: 'query' | 'subsearch' | 'list' | 'parenthesis';
  /** The offset just inside the opening bracket. */
  readonly from: number;
  /** The offset just after the level's latest pipe. */
  stageFrom: number;
}

export const holdsStages = ({ kind }: NestingLevel): boolean => kind === 'query' || kind === 'subsearch';

const LIST_START = /\w\(\s*\[$/;

/** The levels that are open at the end of the text, outermost first. */
export function levelsOf(text: string): NestingLevel[] {
  const levels: NestingLevel[] = [{ kind: 'query', from: 0, stageFrom: 0 }];
  const closeWhile = (kinds: readonly NestingLevel['kind'][]): void => {
    while (kinds.includes(levels[levels.length - 1].kind)) levels.pop();
  };
  for (const { index, text: mark } of landmarks(text)) {
    const from = index + 1;
    if (mark === '(') levels.push({ kind: 'parenthesis', from, stageFrom: from });
    else if (mark === '[') {
      const isList =
        LIST_START.test(text.slice(Math.max(0, from - 40), from)) && !/^[^\]]*=/.test(text.slice(from, from + 40));
      levels.push({ kind: isList ? 'list' : 'subsearch', from, stageFrom: from });
    } else if (mark === '|') {
      closeWhile(['parenthesis', 'list']);
      levels[levels.length - 1].stageFrom = from;
    } else if (mark === ']') {
      closeWhile(['parenthesis']);
      if (levels.length > 1) levels.pop();
    } else if (mark === ')' && levels.at(-1)?.kind === 'parenthesis') levels.pop();
  }
  return levels;
}

/** The innermost stage at a position, with the space around it. */
export function stageAt(text: string, position: number): Range {
  const from = levelsOf(text.slice(0, position)).findLast(holdsStages)?.stageFrom ?? 0;
  let depth = 0;
  for (const { index, text: mark } of landmarks(text.slice(from))) {
    if (depth === 0 && (mark === '|' || mark === ']')) return { from, to: Math.max(position, from + index) };
    depth += mark === '[' ? 1 : mark === ']' ? -1 : 0;
  }
  return { from, to: text.length };
}

/** Replaces a range with shorter text, padded so that no offset moves. */
export function overwritten(text: string, { from, to }: Range, insert: string): string {
  return text.slice(0, from) + insert.padEnd(to - from) + text.slice(to);
}
