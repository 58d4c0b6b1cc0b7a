import { toPplError } from '../../common/errors.ts';
import type { Catalog } from '../../engine/binder/binder.ts';
import { bindQuery } from '../../engine/builtins/all.ts';
import { commands } from '../../engine/commands/registry.ts';
import { parseQuery } from '../../language/parse.ts';
import type { Diagnostic } from './answers.ts';
import { clarify, mendsStage } from './clarify.ts';
import { falseFriends } from './false-friends.ts';
import { misplacedAggregates } from './misplaced.ts';
import { searchedCommands } from './pipes.ts';
import { MAX_ASSISTED_LENGTH } from './scopes.ts';

const MAX_TRIED_FIXES = 5;

function toDiagnostic(thrown: unknown, query: string, catalog: Catalog): Diagnostic {
  const { code, message, from = 0, to = query.length, fix } = clarify(toPplError(thrown), query, catalog);
  // What is unsupported is good PPL, and may be meant for a cluster.
  return { severity: code === 'UNSUPPORTED' ? 'warning' : 'error', message, from, to, fix };
}

/** The first error, and all that the binder noticed before it, in the order of the text. */
export function lint(query: string, catalog: Catalog): Diagnostic[] {
  // A subsearch may be bound more than once.
  const diagnostics = new Map<string, Diagnostic>();
  const report = (found: Diagnostic): void => void diagnostics.set(`${found.from} ${found.message}`, found);
  try {
    if (query.trim()) bindQuery(query, catalog.datasets, catalog.settings, { report });
    const doubts =
      query.length <= MAX_ASSISTED_LENGTH
        ? [...searchedCommands(query), ...misplacedAggregates(query), ...falseFriends(query)]
        : [];
    for (const { fix, ...advice } of doubts.slice(0, MAX_TRIED_FIXES)) {
      // It runs, so it is a mistake only if the other reading binds too.
      if (mendsStage(query, fix, catalog)) report({ ...advice, severity: 'warning', fix });
    }
  } catch (thrown) {
    report(toDiagnostic(thrown, query, catalog));
  }
  return [...diagnostics.values()].sort((a, b) => a.from - b.from);
}

/** What can be told with no knowledge of the datasets. */
export function lintSyntax(query: string, catalog: Catalog): Diagnostic[] {
  if (!query.trim()) return [];
  try {
    const { pipeline, oldSyntax } = parseQuery(query, commands);
    for (const { command } of pipeline.commands) commands.get(command.name, command);
    return oldSyntax.map(({ message, fix }) => ({ severity: 'warning', message, from: fix.from, to: fix.to, fix }));
  } catch (thrown) {
    return [toDiagnostic(thrown, query, catalog)];
  }
}
