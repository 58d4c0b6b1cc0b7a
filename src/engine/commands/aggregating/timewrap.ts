import { gather } from '../../../columnar/column.ts';
import { numberVector, type Vector, valuesOf } from '../../../columnar/vector.ts';
import { PplError, replacing } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import { civilOf, lengthOfUnit } from '../../../values/calendar.ts';
import { type Instant, parseTimestamp } from '../../../values/temporal.ts';
import { isTemporal } from '../../../values/types.ts';

import { option } from '../../binder/options.ts';
import { type MaterializedResult, newRows } from '../../binder/plan.ts';
import type { Field } from '../../binder/scope.ts';
import { readDuration, unitNamed } from '../../binder/span.ts';
import { wholeColumns } from '../../binder/whole-columns.ts';
import { checkGrowth } from '../../exec/memory-tracker.ts';
import { type Duration, floorMod, timeBucket } from '../../expressions/buckets.ts';
import { isNotNull } from '../../expressions/logic.ts';
import { Grouper } from '../../kernels/hash/grouper.ts';
import { sorted } from '../../operators/sort.ts';
import { defineCommand } from '../definition.ts';
import { filterPlan } from '../shaping/where.ts';

/**
 * The field that says how many periods before the reference time a row lies. Later commands see it, as on a cluster.
 */
const PERIOD = '__period__';

const microsOf = (instant: Instant): number => (typeof instant === 'number' ? instant : Number(instant / 1000n));

function upperBounds(node: Ast.Expression): Instant[] {
  if (node.kind === 'logical') return node.operator === 'and' ? node.operands.flatMap(upperBounds) : [];
  if (node.kind !== 'comparison' || !/[<>]/.test(node.operator)) return [];
  const [field, bound] = node.operator.startsWith('<') ? [node.left, node.right] : [node.right, node.left];
  const isTime = field.kind === 'field' && /^@?timestamp$/.test(field.name);
  const end = isTime && bound.kind === 'literal' && bound.text.length > 10 ? parseTimestamp(bound.text) : undefined;
  return end === undefined ? [] : [end];
}

/** Finds the end of the searched time range, in the first `where` that bounds the time from above. */
function searchEnd(commands: readonly Ast.Command[]): number | undefined {
  const bounds = commands.map((command) => (command.shape === 'where' ? upperBounds(command.condition) : []));
  const first = bounds.find((each) => each.length > 0);
  return first && Math.min(...first.map(microsOf));
}

/** Computes two columns: each time moved into the latest period, and the number of its own period. */
function wrap(times: readonly number[], { count, unit }: Duration, reference: number): Vector[] {
  const latest = times.reduce((a, b) => Math.max(a, b));
  const { months, nanos } = lengthOfUnit(unit);
  const length = (count * nanos) / 1000;
  const startOf = (time: number): number =>
    months > 0 ? microsOf(timeBucket(time, { count: 1, unit })) : time - floorMod(time, length);
  function calendarPeriod(time: number): number {
    const { year, month } = civilOf(time);
    return Math.floor(Math.floor((year * 12 + month - (unit === 'month' ? 0 : 1)) / months) / count);
  }
  const periodOf = (time: number): number =>
    months > 0
      ? calendarPeriod(reference) - calendarPeriod(time)
      : Math.floor((reference - latest) / length) + Math.floor((latest - time) / length);
  const base = startOf(latest);
  return [(time: number): number => base + time - startOf(time), periodOf].map((each) =>
    numberVector(Float64Array.from(times, each)),
  );
}

function periodName(period: number, { count, unit }: Duration, short: boolean): string {
  const units = Math.abs(period * count);
  if (short) return `s${period * count}`;
  return period === 0
    ? `latest_${unit}`
    : `${units}${unit}${units === 1 ? '' : 's'}_${period > 0 ? 'before' : 'after'}`;
}

/** Pivots the result into one column for each period that has rows, the oldest first. */
function pivot({ fields, batch }: MaterializedResult, nameOf: (period: number) => string): MaterializedResult {
  const [time, ...rest] = fields;
  const period = rest.find(({ name }) => name === PERIOD);
  const measures = rest.filter((field) => field !== period);
  if (!period || batch.length === 0) return { fields: fields.filter((field) => field !== period), batch };
  const grouper = new Grouper(1);
  const groups = grouper.assign([time.value.evaluate(batch)], batch.length);
  const periods = valuesOf(period.value.evaluate(batch)) as number[];
  const distinct = [...new Set(periods)].sort((a, b) => b - a);
  checkGrowth('timewrap', grouper.count, distinct.length * measures.length);
  const rowsOf = new Map(distinct.map((each) => [each, new Int32Array(grouper.count).fill(-1)]));
  const anyRow = new Int32Array(grouper.count);
  for (const [row, group] of groups.entries()) {
    rowsOf.get(periods[row])?.fill(row, group, group + 1);
    anyRow[group] = row;
  }
  const column = (
    { name, value }: Field,
    rows: Int32Array,
    suffix = '',
  ): { name: string; type: Field['value']['type']; vector: Vector } => ({
    name: name + suffix,
    type: value.type,
    vector: gather(value.evaluate(batch), rows),
  });
  const columns = [...rowsOf].flatMap(([each, rows]) =>
    measures.map((field) => column(field, rows, `_${nameOf(each)}`)),
  );
  columns.unshift(column(time, anyRow));
  const wide = newRows(columns);
  return {
    fields: wide.fields,
    batch: wide.batchOf(
      grouper.count,
      columns.map(({ vector }) => vector),
    ),
  };
}

function readPeriod({ args, command }: Ast.CommandOf<'plain'>): Duration {
  const [span, extra] = args;
  if (!span || extra) throw new PplError('SYNTAX', 'timewrap takes one span of time, such as 1day.', extra ?? command);
  const unit = span.kind === 'field' && unitNamed(span.name);

  const duration = unit ? { count: 1, unit } : readDuration(span);
  if (duration.unit !== 'millisecond') return duration;
  throw new PplError('ARGUMENT', 'timewrap needs a span in seconds or longer.', span, replacing(span, '1s'));
}

export const timewrap = defineCommand({
  name: 'timewrap',
  shape: 'plain',
  usage: 'timechart … | timewrap <span> [align=end|now] [series=relative|short]',
  summary: 'Lays the periods of a timechart side by side, to compare one day or week with those before.',
  options: {
    align: option.word('What periods are counted back from: the upper time bound in a where (the default), or now.', [
      'end',
      'now',
    ]),
    series: option.word('How columns are named: _2days_before (the default), or _s2.', ['relative', 'short', 'exact']),
    time_format: option.text('Accepted and without effect, as on a cluster.'),
  },
  examples: [
    {
      query:
        "source=weblogs | where @timestamp < '2025-03-12 23:59:59' | timechart span=12h count() as n | timewrap 1day",
      rows: [
        ['2025-03-12 00:00:00', 697, 930],
        ['2025-03-12 12:00:00', 1581, 1786],
      ],
    },
  ],
  bind(node, input, binder, { align = 'end', series = 'relative' }) {
    const duration = readPeriod(node);
    const [time, ...measures] = input.scope.visible;
    if (!time || !isTemporal(time.value.type)) {
      throw new PplError('TYPE', 'timewrap needs a time as the first field. Put timechart before it.', node.command);
    }
    const reference = (align === 'end' ? searchEnd(binder.commandsSoFar) : undefined) ?? microsOf(binder.now);
    const timed = filterPlan(input, isNotNull(time.value));
    const { values, rows } = wholeColumns(
      timed.rows,
      [time.value],
      [{ type: 'timestamp' }, { type: 'bigint' }],
      (vectorOf) => wrap((valuesOf(vectorOf(time.value)) as Instant[]).map(microsOf), duration, reference),
    );
    binder.reshape = (table) => pivot(table, (period) => periodName(period, duration, series !== 'relative'));
    const order = values.map((value) => ({ value, descending: false }));
    return {
      scope: input.scope.with([{ name: time.name, value: values[0] }, ...measures, { name: PERIOD, value: values[1] }]),
      rows: (context) => sorted(rows(context), order, context, Number.POSITIVE_INFINITY),
    };
  },
});
