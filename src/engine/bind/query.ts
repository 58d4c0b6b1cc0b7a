import { at, toPplError } from '../../common/errors.ts';
import type * as Ast from '../../language/ast/index.ts';
import { parseQuery } from '../../language/parse.ts';
import type { Table } from '../../table/table.ts';
import type { Warning } from '../api.ts';
import { commandGuide, commands } from '../commands/registry.ts';
import type { Run, Stream } from '../run/stream.ts';
import type { Settings } from '../settings.ts';
import { unsupported } from '../unsupported.ts';
import { bindCondition, bindExpression, bindField } from './expressions.ts';
import type { Binder, Plan, Stage } from './plan.ts';
import { Scope } from './scope.ts';

export interface BoundQuery {
  /** One for each command. The last one's plan is the query's. */
  readonly stages: readonly Stage[];
  readonly warnings: readonly Warning[];
}

/** What the first command is given. */
const NO_INPUT: Plan = { scope: new Scope([]), async *rows() {} };

function bindStages(pipeline: Ast.Pipeline, binder: Binder): Stage[] {
  let input = NO_INPUT;
  return pipeline.commands.map((node) => {
    const command = node.command.name;
    const { scope, rows } = at(node, () => commands.get(command, node.command).bind(node, input, binder));
    async function* placedRows(run: Run, limit?: number): Stream {
      try {
        yield* rows(run, limit);
      } catch (error) {
        throw toPplError(error, node);
      }
    }
    input = {
      scope: scope.with(scope.fields, { before: { command, scope: input.scope } }),
      rows: rows === input.rows ? rows : placedRows,
    };
    return { command, plan: input, from: node.from, to: node.to };
  });
}

/** Parses and binds a query. It reads the datasets' schemas, and none of their rows. */
export function bindQuery(text: string, datasets: ReadonlyMap<string, Table>, settings: Settings): BoundQuery {
  const query = parseQuery(text, commandGuide);
  if (query.explain) throw unsupported('explain', query.explain);
  const warnings: Warning[] = [];
  const binder: Binder = {
    settings,
    datasets,
    warn(code, message) {
      if (!warnings.some((warning) => warning.message === message)) warnings.push({ code, message });
    },
    expression: (node, scope) => bindExpression(node, scope, binder),
    condition: (node, scope) => bindCondition(node, scope, binder),
    field: (node, scope) => bindField(node, scope, binder),
    pipeline: (node) => bindStages(node, binder).at(-1)?.plan ?? NO_INPUT,
  };
  for (const { message } of query.oldSyntax) binder.warn('OLD_SYNTAX', message);
  return { stages: bindStages(query.pipeline, binder), warnings };
}
