// What chart and timechart share: one aggregate, split into rows and then into series.

import { boxedVector, type Vector, valueAt } from '../../../columnar/vector.ts';
import { PplError } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import { isNumeric } from '../../../values/types.ts';
import { extremeOf } from '../../aggregates/extremes.ts';
import { bindAggregate } from '../../aggregates/registry.ts';
import { averageOf, sumOf } from '../../aggregates/sum.ts';
import type { Binder } from '../../binder/binder.ts';
import { checkNotMetadata } from '../../binder/metadata.ts';
import { option } from '../../binder/options.ts';
import type { Plan } from '../../binder/plan.ts';
import { wholeColumns } from '../../binder/whole-columns.ts';
import type { ExecutionContext } from '../../exec/context.ts';
import { cast } from '../../expressions/cast.ts';
import { describeType } from '../../expressions/coercion.ts';
import type { Expression } from '../../expressions/expression.ts';
import { and, isNotNull, not } from '../../expressions/logic.ts';
import { isMissing } from '../../expressions/multi-valued.ts';
import { Grouper } from '../../kernels/hash/grouper.ts';
import { sortIndices } from '../../kernels/sort/sort-indices.ts';
import type { Aggregate } from '../../operators/aggregate/accumulator.ts';
import type { GroupKey } from '../../operators/aggregate/hash-aggregate.ts';
import { filterPlan } from '../shaping/where.ts';
import { groupedPlan } from './grouped.ts';

export const SERIES_OPTIONS = {
  usenull: option.flag('Whether rows without a series value form a series. The default is true.'),
  nullstr: option.text("The name of that series. The default is 'NULL'."),
};

export const USE_OTHER_HELP = 'Whether the series beyond the limit are merged into one. The default is true.';

interface SeriesOptions {
  /** The number of series to keep. 0 keeps them all. */
  readonly limit?: number;
  readonly lowest?: boolean;
  readonly useother?: boolean;
  readonly otherstr?: string;
  readonly usenull?: boolean;
  readonly nullstr?: string;
}

/** Computes the name under which each row's series is shown, or null for a row that is left out. */
async function labelsOf(
  series: Vector,
  values: Vector,
  length: number,
  options: SeriesOptions,
  context: ExecutionContext,
): Promise<Vector> {
  const { limit = 10, lowest, useother = true, otherstr = 'OTHER', nullstr = 'NULL' } = options;
  const grouper = new Grouper(1);
  const groups = grouper.assign([series], length);
  const totals = new Array<number | null>(grouper.count).fill(null);
  for (const [row, group] of groups.entries()) {
    const value = valueAt(values, row);
    if (value !== null) totals[group] = (totals[group] ?? 0) + Number(value);
  }
  const names = totals.map((_, group) => grouper.keyOf(group, 0));
  const scores = boxedVector(totals.map((total) => (total === null || lowest ? total : -total)));
  const ranking = [
    { vector: scores, type: 'double', nullsLast: true },
    { vector: boxedVector(names), type: 'string' },
  ] as const;
  const ranked = (await sortIndices(ranking, names.length, context)).filter((group) => names[group] !== null);
  const labels = names.map((name) => (useother ? (name === null ? nullstr : otherstr) : null) as typeof name);
  for (const group of ranked.subarray(0, limit)) labels[group] = names[group];
  return boxedVector(Array.from(groups, (group) => labels[group]));
}

/**
 * Chooses the aggregate that merges series into OTHER.
 * As on a cluster, averages are averaged and most others are added.
 */
function merging(aggregate: Ast.Term['value'], results: Expression): Aggregate {
  const name = aggregate.kind === 'call' ? aggregate.callee.name : '';
  if (['min', 'earliest'].includes(name)) return extremeOf(results, -1);
  if (['max', 'latest'].includes(name)) return extremeOf(results, 1);
  return name === 'avg' ? averageOf(results) : sumOf(results);
}

function limitedPlan(grouped: Plan, term: Ast.Term, options: SeriesOptions): Plan {
  const [row, series, result] = grouped.scope.fields;
  if (!isNumeric(result.value.type)) {
    const message = `Series are ranked by their totals, and ${describeType(result.value.type)} has none. Add limit=0 to keep them all.`;
    throw new PplError('TYPE', message, term.value);
  }
  const names = cast(series.value, 'string');
  const { values, rows } = wholeColumns(
    grouped.rows,
    [names, result.value],
    [names],
    async (vectorOf, length, context) => [
      await labelsOf(vectorOf(names), vectorOf(result.value), length, options, context),
    ],
  );
  const shown = filterPlan({ scope: grouped.scope, rows }, isNotNull(values[0]));
  const keys = [row, { name: series.name, value: values[0] }];
  return groupedPlan(shown, keys, [{ ...merging(term.value, result.value), name: result.name }], 'chart');
}

/** Plans one aggregate by a row key and an optional series key, merging the series beyond the limit. */
export function seriesPlan(
  input: Plan,
  term: Ast.Term,
  splits: readonly GroupKey[],
  options: SeriesOptions,
  binder: Binder,
): Plan {
  if (term.alias) checkNotMetadata(term.alias.name, term.alias);
  const [aggregate, dependencies] = binder.isolated(() => bindAggregate(term.value, input.scope, binder));
  binder.dependencies.fields.push(...dependencies.fields);
  binder.dependencies.preparations.push(...dependencies.preparations);
  const measured = dependencies.fields.map(({ value }) => not(isMissing(value)));
  const grouped = groupedPlan(
    measured.length > 0 ? filterPlan(input, and(measured)) : input,
    splits.map((split, index) => ({ ...split, keepsNull: index > 0 && options.usenull !== false })),
    [{ ...aggregate, name: term.alias?.name ?? term.text }],
    'chart',
  );
  return splits.length < 2 || options.limit === 0 ? grouped : limitedPlan(grouped, term, options);
}
