import { PplError } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import { addUnits } from '../../../values/calendar.ts';
import { type Instant, nanosOf } from '../../../values/temporal.ts';
import { RATE_SECONDS } from '../../aggregates/rates.ts';

import { type OptionSpec, option, readOptions } from '../../binder/options.ts';
import type { Plan } from '../../binder/plan.ts';
import { bindSpan, readDuration, timeField } from '../../binder/span.ts';
import type { Duration } from '../../expressions/buckets.ts';
import { lift } from '../../expressions/lift.ts';
import type { GroupKey } from '../../operators/aggregate/hash-aggregate.ts';
import { defineCommand } from '../definition.ts';
import { SERIES_OPTIONS, seriesPlan, USE_OTHER_HELP } from './series.ts';

const timefield: OptionSpec<Ast.Name> = {
  help: 'The field with the times. The default is @timestamp.',
  read: (value, name) =>
    value.kind === 'literal' ? { ...value, name: value.text } : option.name('').read(value, name),
};

const useother: OptionSpec<boolean> = {
  ...option.flag(USE_OTHER_HELP),
  read(value, name) {
    const letter = value.kind === 'field' ? value.name.toLowerCase() : '';
    return letter === 't' || (letter !== 'f' && option.flag('').read(value, name));
  },
};

const OPTIONS = {
  span: option.any('The length of a bucket, such as 5m or 1d. The default is 1m.'),
  timefield,
  limit: option.integer('How many series to show, by their totals. The default is 10, and 0 shows all.', 0),
  useother,
  ...SERIES_OPTIONS,
};

/** Turns each bucket's total into a rate. Months differ in length, so each bucket is measured. */
function ratePlan({ scope, order, rows }: Plan, seconds: number, { unit, count }: Duration): Plan {
  const [time, total] = [scope.fields[0], scope.fields[scope.fields.length - 1]];
  const rate = lift('double', [total.value, time.value], (sum: number, start: Instant) => {
    const end = addUnits(start, unit, count);
    return end === null ? null : (Number(sum) * seconds * 1000) / (Number(nanosOf(end) - nanosOf(start)) / 1e6);
  });
  return { scope: scope.assign(total.name, rate), order, rows };
}

export const timechart = defineCommand({
  name: 'timechart',
  shape: 'chart',
  usage: 'timechart [span=1m] [timefield=<field>] [limit=10] [useother=false] <aggregate> [by <field>]',
  summary: 'Sums up the rows in each bucket of time, as one series or one for each value of a field.',
  options: OPTIONS,
  examples: [
    {
      query: 'source=weblogs | timechart span=1d count() by level',
      rows: [
        ['2025-03-11 00:00:00', 'ERROR', 12],
        ['2025-03-11 00:00:00', 'INFO', 2214],
        ['2025-03-11 00:00:00', 'WARN', 52],
        ['2025-03-12 00:00:00', 'ERROR', 241],
        ['2025-03-12 00:00:00', 'INFO', 2350],
        ['2025-03-12 00:00:00', 'WARN', 125],
      ],
    },
  ],
  bind(node, input, binder) {
    const { scope } = input;
    const [series, extra = node.over] = node.by;
    if (extra)
      throw new PplError('SYNTAX', 'timechart splits by time, and by at most one field after by.', extra.field);
    const given = [...node.options, ...(series?.options ?? [])];
    const options = readOptions({ ...node, options: given }, OPTIONS);

    const times = options.timefield
      ? binder.field(options.timefield, scope).value
      : timeField(node.command, scope, binder, 'Name the time field: timechart timefield=time ….');
    const { span = { ...node.command, kind: 'span', text: '1m' } as const } = options;
    const keys: GroupKey[] = [{ name: options.timefield?.name ?? '@timestamp', value: bindSpan(times, span) }];
    if (series) keys.push({ name: series.field.name, value: binder.field(series.field, scope).value });

    const { value } = node.aggregate;
    const seconds = value.kind === 'call' && RATE_SECONDS.get(value.callee.name);
    if (!seconds) return seriesPlan(input, node.aggregate, keys, options, binder);
    const total = { ...node.aggregate, value: { ...value, callee: { ...value.callee, name: 'sum' } } };
    return ratePlan(seriesPlan(input, total, keys, options, binder), seconds, readDuration(span));
  },
});
