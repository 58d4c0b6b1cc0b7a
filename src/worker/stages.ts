import type { StageSummary } from './types.ts';

/** Names a stage as the query has it: a search is called `source`, unless the word `search` is written. */
export function summarizeStage({ command, from, to }: StageSummary, text: string): StageSummary {
  const isImplied = command === 'search' && text.slice(from, from + command.length).toLowerCase() !== command;
  return { command: isImplied ? 'source' : command, from, to };
}
