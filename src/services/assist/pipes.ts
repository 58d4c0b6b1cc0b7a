import { commands } from '../../engine/commands/registry.ts';
import { leavesOf } from '../../language/leaves.ts';
import { parser } from '../../language/ppl.grammar';
import type { Advice } from './habits.ts';

function pipeBefore(from: number, word: string, problem: string): Advice {
  const message = `${problem} A command needs a | before it.`;
  return { from, to: from + word.length, message, fix: { from, to: from + word.length, insert: `| ${word}` } };
}

/**
 * Finds command names that a search takes as words. Within a line only `where` counts, since `top level` may be meant.
 */
export function searchedCommands(query: string): Advice[] {
  return leavesOf(parser.parse(query), query).flatMap(({ type, parent, text, from }) => {
    if (type !== 'SearchWord' || parent !== 'SearchCommand' || !commands.find(text.toLowerCase())) return [];
    const startsLine = query.slice(query.lastIndexOf('\n', from) + 1, from).trim() === '';
    return startsLine || /^where$/i.test(text) ? pipeBefore(from, text, `This searches for the word ${text}.`) : [];
  });
}

/** Finds command names among the last words of a stage, up to where parsing stopped. The last comes first. */
export function commandsUpTo(query: string, stageFrom: number, to: number): Advice[] {
  const words = [...query.slice(stageFrom, to).matchAll(/(?<=\s)[a-z]+\b/gi)].slice(-3).reverse();
  return words
    .filter(
      ({ 0: word, index }) => commands.find(word.toLowerCase()) && query.slice(stageFrom, stageFrom + index).trim(),
    )
    .map(({ 0: word, index }) => pipeBefore(stageFrom + index, word, `${word} does not start a stage here.`));
}
