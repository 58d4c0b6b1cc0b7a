import { toPplError } from '../../common/errors.ts';
import { parseQuery } from '../../language/parse.ts';
import { commands } from '../commands/registry.ts';
import { bindQuery } from '../vocabulary/whole.ts';
import type { Remark } from './answers.ts';
import { clarify, mendsStage } from './clarify.ts';
import { falseFriends } from './false-friends.ts';
import { misplacedAggregates } from './misplaced.ts';
import { searchedCommands } from './pipes.ts';
import { type Catalog, LONGEST_ASSISTED } from './scopes.ts';

const MOST_TRIED_FIXES = 5;

function toRemark(thrown: unknown, query: string, catalog: Catalog): Remark {
  const { code, message, from = 0, to = query.length, fix } = clarify(toPplError(thrown), query, catalog);
  // What is unsupported is good PPL, and may be meant for a cluster.
  return { severity: code === 'UNSUPPORTED' ? 'warning' : 'error', message, from, to, fix };
}

/** The first error, and all that the binder noticed before it, in the order of the text. */
export function lint(query: string, catalog: Catalog): Remark[] {
  // A subsearch may be bound more than once.
  const remarks = new Map<string, Remark>();
  const remark = (found: Remark): void => void remarks.set(`${found.from} ${found.message}`, found);
  try {
    if (query.trim()) bindQuery(query, catalog.datasets, catalog.settings, { remark });
    const doubts =
      query.length <= LONGEST_ASSISTED
        ? [...searchedCommands(query), ...misplacedAggregates(query), ...falseFriends(query)]
        : [];
    for (const { fix, ...advice } of doubts.slice(0, MOST_TRIED_FIXES)) {
      // It runs, so it is a mistake only if the other reading binds too.
      if (mendsStage(query, fix, catalog)) remark({ ...advice, severity: 'warning', fix });
    }
  } catch (thrown) {
    remark(toRemark(thrown, query, catalog));
  }
  return [...remarks.values()].sort((a, b) => a.from - b.from);
}

/** What can be told with no knowledge of the datasets. */
export function lintSyntax(query: string, catalog: Catalog): Remark[] {
  if (!query.trim()) return [];
  try {
    const { pipeline, oldSyntax } = parseQuery(query, commands);
    for (const { command } of pipeline.commands) commands.get(command.name, command);
    return oldSyntax.map(({ message, fix }) => ({ severity: 'warning', message, from: fix.from, to: fix.to, fix }));
  } catch (thrown) {
    return [toRemark(thrown, query, catalog)];
  }
}
