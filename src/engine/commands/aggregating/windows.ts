// What eventstats and streamstats share.

import { withAllocator } from '../../../columnar/memory/arena.ts';
import type { Vector } from '../../../columnar/vector.ts';
import { PplError } from '../../../common/errors.ts';
import { listOf } from '../../../common/wording.ts';
import type * as Ast from '../../../language/ast/index.ts';
import { aggregates, bindAggregate } from '../../aggregates/registry.ts';
import type { Binder } from '../../binder/binder.ts';
import { bindGroupKeys } from '../../binder/group-keys.ts';
import { checkNotMetadata } from '../../binder/metadata.ts';
import { option } from '../../binder/options.ts';
import type { Plan } from '../../binder/plan.ts';
import type { Scope } from '../../binder/scope.ts';
import { wholeColumns } from '../../binder/whole-columns.ts';
import type { ExecutionContext } from '../../exec/context.ts';
import type { Expression } from '../../expressions/expression.ts';
import { singleValued } from '../../expressions/multi-valued.ts';
import { Grouper } from '../../kernels/hash/grouper.ts';
import { COUNT_ROWS } from '../../operators/aggregate/counter.ts';
import { type Grouping, overGroups, overWindows, type WindowFrame } from '../../operators/window.ts';
import type { NamedAggregate } from './grouped.ts';

export const BUCKET_NULLABLE = option.flag('Whether rows with a null key form a group. The default is true.');

const ROW_NUMBER = 'row_number';

/** Window functions that a cluster's grammar has, but its engine refuses. */
const UNIMPLEMENTED = ['rank', 'dense_rank', 'percent_rank', 'cume_dist', 'nth', 'ntile'];

/** Aliases of aggregates that only `stats` accepts. */
const STATS_ONLY = ['c', 'distinct_count_approx'];

function bindWindowed({ value, text, alias }: Ast.Term, command: string, scope: Scope, binder: Binder): NamedAggregate {
  if (alias) checkNotMetadata(alias.name, alias);
  const name = alias?.name ?? text;
  if (value.kind === 'field') throw new PplError('SYNTAX', `${command} needs a call here, such as count().`, value);
  const { callee, args } = value;
  if (callee.name === ROW_NUMBER) {
    if (args.length > 0) throw new PplError('ARGUMENT', 'row_number takes no arguments.', args[0]);
    return { ...COUNT_ROWS, name };
  }
  const aggregate = UNIMPLEMENTED.includes(callee.name) ? undefined : bindAggregate(value, scope, binder);
  if (!aggregate || !aggregates.find(callee.name)?.windowed || STATS_ONLY.includes(callee.name)) {
    const names = aggregates.entries.filter(({ windowed }) => windowed).map((entry) => entry.name);
    throw new PplError(
      'ARGUMENT',
      `${command} cannot compute ${callee.name}. It takes ${listOf(names, 'and', 20)}.`,
      callee,
    );
  }
  if (args[0]?.kind === 'call' && args[0].callee.name === 'eval') {
    throw new PplError('ARGUMENT', `${command} does not take eval(…). Write sum(if(condition, 1, 0)).`, args[0]);
  }
  const accumulator = aggregate.windowAccumulator ?? aggregate.accumulator;
  return { ...aggregate, name, accumulator, inputs: aggregate.inputs.map(singleValued) };
}

interface Windowing {
  readonly keepsNull: boolean;
  readonly needed?: readonly Expression[];
  /** Computes the window frame. Without it, each row's window is its whole group. */
  bounds?(vectorOf: (expression: Expression) => Vector, length: number): WindowFrame;
}

export function windowPlan(node: Ast.CommandOf<'stats'>, input: Plan, binder: Binder, windowing: Windowing): Plan {
  const { scope } = input;
  const bound = node.aggregates.map((term) => bindWindowed(term, node.command.name, scope, binder));
  const keys = bindGroupKeys(node.by, scope, binder, true).map(({ value }) => singleValued(value));
  const needed = [...keys, ...bound.flatMap(({ inputs }) => inputs), ...(windowing.needed ?? [])];

  async function compute(
    vectorOf: (expression: Expression) => Vector,
    length: number,
    context: ExecutionContext,
  ): Promise<Vector[]> {
    const grouper = new Grouper(keys.length, 'dense', context.pool);
    const grouping: Grouping = {
      groups: withAllocator(context.pool, () => grouper.assign(keys.map(vectorOf), length)),
      count: grouper.count,
      isSkipped: (group) => !windowing.keepsNull && grouper.hasNullKey(group),
    };
    const bounds = windowing.bounds?.(vectorOf, length);
    const columns: Vector[] = [];
    for (const [index, aggregate] of bound.entries()) {
      const { value } = node.aggregates[index];
      const frame = value.kind === 'call' && value.callee.name === ROW_NUMBER ? { current: true } : bounds;
      const inputs = aggregate.inputs.map(vectorOf);
      columns.push(
        await (frame
          ? overWindows(aggregate, inputs, grouping, frame, context)
          : overGroups(aggregate, inputs, grouping, context)),
      );
    }
    return columns;
  }

  const { values, rows } = wholeColumns(input.rows, needed, bound, compute);
  return {
    scope: bound.reduce((next, { name }, index) => next.append(name, values[index]), scope),
    order: windowing.bounds && keys.length > 0 ? 'numbered' : input.order,
    rows,
  };
}
