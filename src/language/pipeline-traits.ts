import type * as Ast from './ast/index.ts';
import { type TraitSettings, traitsOf } from './traits.ts';

/** What the traits of its commands say about a whole pipeline. */
export interface PipelineTraits {
  /** The search whose best matches come first, if there is one. */
  readonly rankedSearch?: Ast.Command;
  /** Whether rows of the result still stand for rows of a dataset, and so can be highlighted. */
  readonly keepsSourceRows: boolean;
  /** The index of the last command that chooses the columns, or else 0. */
  readonly lastProjection: number;
}

/** The search that reads the dataset, also from inside `source=[ … ]`. */
function leadingSearch(first: Ast.Command | undefined, settings: TraitSettings): Ast.Command | undefined {
  if (first?.shape !== 'search') return undefined;
  const [part] = first.relation.parts;
  if (part.kind !== 'subsearch') return first;
  const { commands } = part.pipeline;
  return pipelineTraits(commands, settings).keepsSourceRows ? leadingSearch(commands[0], settings) : undefined;
}

export function pipelineTraits(commands: readonly Ast.Command[], settings: TraitSettings = {}): PipelineTraits {
  const stages = commands.map((node) => traitsOf(node, settings));
  // A cluster ranks matches when it can ask the index for a limited number of rows, unsorted. Otherwise it pages
  // through all of them in the order of the documents.
  const blocker = stages.find(({ search }) => search !== 'passes');
  const isRanked = !blocker || (blocker.rows === 'limits' && blocker.order === 'keeps');
  return {
    rankedSearch: isRanked ? leadingSearch(commands[0], settings) : undefined,
    keepsSourceRows: stages.every(({ rows }) => rows !== 'replaces'),
    lastProjection: Math.max(
      0,
      stages.findLastIndex(({ projects }) => projects),
    ),
  };
}
