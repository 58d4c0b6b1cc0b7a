import type { Range } from '../../common/errors.ts';

import type { CommandDefinition } from '../../engine/binder/binder.ts';
import { commands } from '../../engine/commands/registry.ts';
import { landmarks } from '../../language/brackets.ts';
import { expectedAfter } from '../../language/expected.ts';
import type { Leaf } from '../../language/leaves.ts';
import { holdsStages, levelsOf, type NestingLevel, overwritten, stageAt } from './stages.ts';

/** The syntactic context of a position in a query that may be half typed. */
export interface Cursor {
  readonly query: string;
  /** The word, string or backticked name that the cursor is in. It may be empty. */
  readonly word: Range & { readonly quote: string };
  /** The grammar's terms that could stand in the word's place. */
  readonly expected: ReadonlySet<string>;
  readonly stage: Range;
  /** The stage's tokens before the word, without those inside its finished subsearches. */
  readonly tokens: readonly Leaf[];
  readonly command?: CommandDefinition;
  /** The innermost call, and which of its arguments the word is in, from 0. */
  readonly call?: { readonly name: Leaf; readonly argument: number };
  readonly isInBrackets: boolean;
}

const WORD_CHARACTER = /[\p{L}\p{N}_@.*-]/u;
const REST_OF_QUOTED = /^[^'"`\n|]*['"`]/;

/** Finds the word at a position, or returns undefined inside a comment. */
function wordAt(query: string, position: number): Cursor['word'] | undefined {
  const last = [...landmarks(query.slice(0, position))].at(-1);
  if (last?.isOpen && last.index + last.text.length === position) {
    const [quote] = last.text;
    const rest = REST_OF_QUOTED.exec(query.slice(position))?.[0];
    return quote === '/'
      ? undefined
      : { from: last.index, to: position + (rest?.endsWith(quote) ? rest.length : 0), quote };
  }
  let [from, to] = [position, position];
  while (WORD_CHARACTER.test(query.charAt(from - 1))) from--;
  // A leading minus is a sign, as in `sort -age`.
  while (from < position && query[from] === '-') from++;
  while (WORD_CHARACTER.test(query.charAt(to)) && !query.startsWith('-->', to)) to++;
  return { from, to, quote: '' };
}

/** Replaces the finished stages with one word, so that a mistake in them cannot affect parsing at the cursor. */
function withoutFinishedStages(start: string, levels: readonly NestingLevel[]): string {
  return levels.reduce((text, { from, stageFrom }) => {
    const finished = { from, to: stageFrom - 1 };
    return finished.to > from && start.slice(from, finished.to).trim() ? overwritten(text, finished, 'x') : text;
  }, start);
}

/** Leaves out what is inside each closed pair of the brackets. */
function outside(tokens: readonly Leaf[], open: string, close: string): Leaf[] {
  const kept: Leaf[] = [];
  for (const token of tokens) {
    if (token.type === close) kept.length = kept.findLastIndex(({ type }) => type === open) + 1;
    kept.push(token);
    // The pair now counts as its closing bracket alone.
    if (token.type === close && kept.length > 1) kept.splice(-2, 1);
  }
  return kept;
}

function callIn(tokens: readonly Leaf[]): Cursor['call'] {
  const open = outside(tokens, '(', ')');
  const start = open.findLastIndex(({ type }, index) => type === '(' && open[index - 1]?.type === 'FunctionName');
  if (start < 0) return undefined;
  const rest = open.slice(start + 1);
  const inner = rest.findIndex(({ type }) => type === '(' || type === '[');
  const separates = ({ type, text }: Leaf): boolean =>
    type === ',' || (type === 'Keyword' && /^(?:as|in|from|else)$/i.test(text));
  return { name: open[start - 1], argument: rest.slice(0, inner < 0 ? undefined : inner).filter(separates).length };
}

export function cursorAt(query: string, position: number): Cursor | undefined {
  const word = wordAt(query, position);
  if (!word) return undefined;
  const start = query.slice(0, word.from);
  const levels = levelsOf(start);
  const { terms, tokens: all } = expectedAfter(withoutFinishedStages(start, levels));
  const stage = stageAt(query, word.from);
  const inStage = all.filter(({ from, parent }) => from >= stage.from && parent !== 'Explain');
  const tokens = outside(inStage, '[', ']');
  const name = tokens.find(({ type }) => type === 'CommandName')?.text.toLowerCase();
  const isSearch = terms.has('SearchWord') || tokens.some(({ text }) => /^(?:source|index)$/i.test(text));
  return {
    query,
    word,
    expected: terms,
    stage,
    tokens,
    command: commands.find(name ?? (isSearch ? 'search' : '')),
    call: callIn(tokens),
    isInBrackets: !holdsStages(levels[levels.length - 1]),
  };
}

/** The text of the token that is `back` places before the word, in lower case. */
export function textBefore({ tokens }: Cursor, back = 1): string {
  return tokens.at(-back)?.text.toLowerCase() ?? '';
}

/** The tokens of the stage that are in no bracket that has been closed. */
export function openTokens({ tokens }: Cursor): Leaf[] {
  return outside(tokens, '(', ')');
}
