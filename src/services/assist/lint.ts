import { toPplError } from '../../common/errors.ts';
import type { Catalog } from '../../engine/binder/binder.ts';
import { bindQuery } from '../../engine/builtins/all.ts';
import { commands } from '../../engine/commands/registry.ts';
import { parseQuery } from '../../language/parse.ts';
import type { Diagnostic } from './answers.ts';
import { clarify, fixesStage } from './clarify.ts';
import { falseFriends } from './false-friends.ts';
import { misplacedAggregates } from './misplaced.ts';
import { searchedCommands } from './pipes.ts';
import { MAX_ASSISTED_LENGTH } from './scopes.ts';

const MAX_TRIED_FIXES = 5;

function toDiagnostic(thrown: unknown, query: string, catalog: Catalog): Diagnostic {
  const { code, message, from = 0, to = query.length, fix } = clarify(toPplError(thrown), query, catalog);
  // An unsupported query is still valid PPL, and may be meant for a cluster.
  return { severity: code === 'UNSUPPORTED' ? 'warning' : 'error', code, message, from, to, fix };
}

/** Returns the first error and all the diagnostics that the binder reported before it, in the order of the text. */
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
      // The query binds as written, so this is a mistake only if the other reading binds too.
      if (fixesStage(query, fix, catalog)) report({ ...advice, severity: 'warning', fix });
    }
  } catch (thrown) {
    report(toDiagnostic(thrown, query, catalog));
  }
  return [...diagnostics.values()].sort((a, b) => a.from - b.from);
}

/** Returns the diagnostics that need no knowledge of the datasets. */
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
