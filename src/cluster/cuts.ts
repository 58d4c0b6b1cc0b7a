// A cluster cuts rows in several places and never says so. These warnings say where it may have.
import type { Warning } from '../common/diagnostics.ts';
import { formatCount } from '../common/wording.ts';
import type * as Ast from '../language/ast/index.ts';
import { nodesIn } from '../language/ast/rewrite.ts';
import { parses } from '../language/parse.ts';
import { silencedIds } from '../language/silence.ts';
import { traitsOf } from '../language/traits.ts';
import { isBefore, readVersion, type Version } from '../values/version.ts';

const LIMITS = { result: 10_000, oldResult: 200, groups: 1000, subsearch: 10_000, join: 50_000 };

export interface Circumstances {
  readonly version?: string;
  /** The ids of the warnings to leave out, with commas between them. */
  readonly silence?: string;
  /** The number of rows of each index, where it is known. */
  readonly rowCounts?: Readonly<Record<string, number | undefined>>;
}

type Cut = Omit<Warning, 'code'>;

/** Gives the most rows that a relation can have, as far as the sizes of its indices and its commands tell. */
function mostRowsOf(parts: Ast.Relation['parts'], circumstances: Circumstances): number {
  const { rowCounts = {} } = circumstances;
  const ofPart = (part: (typeof parts)[number]): number => {
    if (part.kind === 'subsearch') return part.pipeline.commands.reduce(afterCommand, Infinity);
    return (
      (part.kind === 'dataset' && Object.hasOwn(rowCounts, part.name) ? rowCounts[part.name] : undefined) ?? Infinity
    );
  };
  function afterCommand(rows: number, node: Ast.Command): number {
    const { rows: effect, groups } = traitsOf(node);
    if (node.shape === 'search') return mostRowsOf(node.relation.parts, circumstances);
    if (effect === 'limits' && 'count' in node) return Math.min(rows, Number(node.count?.text ?? 10) || rows);
    if (groups) return groups.keys.length === 0 ? 1 : rows;
    return effect === 'multiplies' || effect === 'adds' ? Infinity : rows;
  }
  return parts.reduce((sum, part) => sum + ofPart(part), 0);
}

function subsearchCuts(pipeline: Ast.Pipeline, circumstances: Circumstances): Cut[] {
  const cut = (
    id: string,
    what: string,
    max: number,
    setting: string,
    { from, to }: Ast.Relation | Ast.SubsearchNode,
  ): Cut => ({
    id,
    message: `${what} may have been cut: a cluster uses only its first ${formatCount(max)} rows by default (${setting}).`,
    from,
    to,
  });
  return nodesIn(pipeline).flatMap((node) => {
    if ('shape' in node) {
      const isCut = node.shape === 'join' && mostRowsOf(node.right.parts, circumstances) > LIMITS.join;
      return isCut
        ? cut('join-limit', "The join's right side", LIMITS.join, 'plugins.ppl.join.subsearch_maxout', node.right)
        : [];
    }
    const inner =
      node.kind === 'exists' ? node.subsearch : node.kind === 'in' && 'among' in node ? node.among : undefined;
    const isCut = inner?.kind === 'subsearch' && mostRowsOf([inner], circumstances) > LIMITS.subsearch;
    return isCut
      ? cut('subsearch-limit', 'The subsearch', LIMITS.subsearch, 'plugins.ppl.subsearch.maxout', inner)
      : [];
  });
}

/** Before 3.4, a cluster stops at its first groups. Only a result that is those groups shows whether it did. */
function groupCuts({ commands }: Ast.Pipeline, rowCount: number, version: Version): Cut[] {
  const index = commands.findIndex((node) => node.shape === 'stats' && traitsOf(node).groups?.keys.length);
  if (index < 0 || !isBefore(version, '3.4')) return [];
  const showsGroups = commands.slice(index + 1).every((node) => traitsOf(node).rows === 'keeps');
  if (showsGroups && rowCount !== LIMITS.groups) return [];
  const { from, to } = commands[index].command;
  const message = `Groups may be missing: OpenSearch ${version} stops at ${formatCount(LIMITS.groups)} of them.`;
  return [{ id: 'group-limit', message, from, to }];
}

/** Warns of the rows that a cluster may have left out of a result with `rowCount` rows. */
export function cutWarnings(query: string, rowCount: number, circumstances: Circumstances): Warning[] {
  const version = readVersion(circumstances.version ?? '');
  const pipeline = parses(query)?.pipeline;
  const max = version && isBefore(version, '2.17') ? LIMITS.oldResult : LIMITS.result;
  const message = `There may be more: a cluster stops at ${formatCount(max)} rows by default (plugins.query.size_limit).`;
  const cuts: Cut[] = [
    ...(pipeline ? subsearchCuts(pipeline, circumstances) : []),
    ...(pipeline && version ? groupCuts(pipeline, rowCount, version) : []),
    ...(rowCount === max ? [{ id: 'result-limit', message }] : []),
  ];
  const silenced = silencedIds(query, circumstances.silence);
  return cuts.filter(({ id = '' }) => !silenced.has(id)).map((cut) => ({ code: 'CLUSTER', ...cut }));
}
