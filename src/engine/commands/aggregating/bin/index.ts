import { boxedVector, valuesOf } from '../../../../columnar/vector.ts';
import { PplError } from '../../../../common/errors.ts';
import { formatCount, listOf } from '../../../../common/wording.ts';
import type * as Ast from '../../../../language/ast/index.ts';
import { isTemporal } from '../../../../values/types.ts';
import type { Binder } from '../../../binder/binder.ts';
import { type OptionSpec, type OptionValues, option, readInteger } from '../../../binder/options.ts';
import type { Plan } from '../../../binder/plan.ts';
import { wholeColumns } from '../../../binder/whole-columns.ts';
import { coerce, describeType } from '../../../expressions/coercion.ts';
import type { Expression } from '../../../expressions/expression.ts';
import { lift } from '../../../expressions/lift.ts';
import { singleValued } from '../../../expressions/multi-valued.ts';
import { defineCommand } from '../../definition.ts';
import {
  byCount,
  byDefault,
  byLogarithm,
  byMinWidth,
  byRange,
  byWidth,
  type Extent,
  type Labeller,
} from './numbers.ts';
import { automaticTimeBins, timeBins } from './times.ts';

const MAX_BINS = 50_000;

const bins: OptionSpec<number> = {
  help: 'The most bins to make. Their width is a power of ten.',
  read(value, name) {
    const count = readInteger(value, name, 2);
    if (count <= MAX_BINS) return count;
    throw new PplError('ARGUMENT', `bins must be ${formatCount(MAX_BINS)} or less.`, value);
  },
};

const OPTIONS = {
  span: option.any('The width of a bin: a number, a time such as 5m, or a logarithm such as log10 or 2log10.'),
  minspan: option.number('The least width of a bin.'),
  bins,
  start: option.number('Widens the range from which the width is chosen, downwards.'),
  end: option.number('Widens the range from which the width is chosen, upwards.'),
  aligntime: option.any(
    "Where bins of time are counted from: seconds since 1970, or '@d' with an offset such as '@d+3h'.",
  ),
};

type BinOptions = OptionValues<typeof OPTIONS>;

function spanLabeller(span: Ast.Expression): Labeller {
  const text = span.kind === 'field' ? span.name : span.kind === 'span' || span.kind === 'literal' ? span.text : '';
  const [isLog, coefficient, base] = /^(\d*\.?\d*)log(\d+\.?\d*)$/i.exec(text) ?? [];
  if (isLog && Number(coefficient || 1) > 0 && Number(base) > 1)
    return byLogarithm(Number(coefficient || 1), Number(base));
  if (span.kind === 'literal' && span.type !== 'string' && Number(text) > 0) return byWidth(Number(text));
  throw new PplError(
    'ARGUMENT',
    'The span of numbers is a number above 0, or a logarithm with a base above 1, such as log10.',
    span,
  );
}

function labellerFor({ min, max }: Extent, { minspan, bins, start, end }: BinOptions): Labeller {
  const isRanged = minspan === undefined && bins === undefined && (start !== undefined || end !== undefined);
  const extent = isRanged ? { min: Math.min(min, start ?? min), max: Math.max(max, end ?? max) } : { min, max };
  if (!(extent.max > extent.min) || (minspan ?? 1) <= 0) return () => null;
  if (minspan !== undefined) return byMinWidth(extent, minspan);
  if (bins !== undefined) return byCount(extent, bins);
  return isRanged ? byRange(extent) : byDefault(extent);
}

/** Bins numbers when no span is given, with a width derived from the minimum and maximum of all rows. */
function measuredBins(
  input: Plan,
  numbers: Expression,
  options: BinOptions,
): { values: Expression[]; rows: Plan['rows'] } {
  return wholeColumns(input.rows, [numbers], [{ type: 'string' }], (vectorOf) => {
    const values = valuesOf(vectorOf(numbers));
    let [min, max] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
    for (const value of values) {
      if (value === null) continue;
      min = Math.min(min, Number(value));
      max = Math.max(max, Number(value));
    }
    const label = labellerFor({ min, max }, options);
    return [boxedVector(values.map((value) => (value === null ? null : label(Number(value)))))];
  });
}

/** Warns of the options that are ignored. Of those that choose the width, the first in `OPTIONS` wins. */
function warnOfIgnored(options: BinOptions, isTime: boolean, binder: Binder): void {
  const [winner, ...losers] = (['span', 'minspan', 'bins', 'start', 'end'] as const).filter(
    (name) => options[name] !== undefined,
  );
  const ignored: string[] = winner === 'start' ? [] : losers;
  if (options.aligntime && (!isTime || winner === 'bins')) ignored.push('aligntime');
  if (ignored.length > 0) binder.warn('NO_EFFECT', `bin ignores ${listOf(ignored, 'and')} here, as on a cluster.`);
}

export const bin = defineCommand({
  name: 'bin',
  shape: 'derive',
  usage:
    'bin <field> [span=<width>] [minspan=<width>] [bins=<count>] [start=<number>] [end=<number>] [aligntime=<time>] [as <name>]',
  summary: 'Replaces a number by the range that it falls in, or a time by the start of its bucket.',
  options: OPTIONS,
  examples: [
    {
      query: 'source=accounts | bin age span=10 | stats count() by age',
      rows: [
        [11, '20-30'],
        [15, '30-40'],
        [14, '40-50'],
      ],
    },
    {
      query: 'source=accounts | bin balance span=log10 as size | fields balance, size | head 2',
      rows: [
        [18218, '10000.0-100000.0'],
        [41862, '10000.0-100000.0'],
      ],
    },
  ],
  bind(node, input, binder, options) {
    const { field, aliases } = node;
    if (aliases.length > 1) throw new PplError('SYNTAX', 'bin makes one field, so as takes one name.', aliases[1]);
    const value = singleValued(binder.field(field, input.scope).value);
    const assign = (bins: Expression, rows = input.rows): Plan => ({
      scope: input.scope.assign((aliases[0] ?? field).name, bins),
      order: input.order,
      rows,
    });
    const { span, minspan, bins, start, end, aligntime } = options;
    warnOfIgnored(options, isTemporal(value.type), binder);
    if (isTemporal(value.type)) {
      if (span || (minspan ?? bins ?? start ?? end) === undefined)
        return assign(timeBins(value, span, aligntime, binder));
      if (bins && minspan === undefined) return assign(automaticTimeBins(value, bins, field));
      throw new PplError('TYPE', 'minspan, start and end are for numbers. For a time, use span or bins.', field);
    }
    const numbers = coerce(value, 'number');
    if (!numbers) throw new PplError('TYPE', `bin needs numbers or times, not ${describeType(value.type)}.`, field);
    if (!span) {
      const { values, rows } = measuredBins(input, numbers, options);
      return assign(values[0], rows);
    }
    const label = spanLabeller(span);
    // A logarithm labels a null as it does a zero.
    const nullLabel = span.kind !== 'literal' || span.type === 'string' ? label(0) : null;
    const labelOf = (number: number | null): string | null => (number === null ? nullLabel : label(Number(number)));
    return assign(lift('string', [numbers], labelOf, { takesNulls: nullLabel !== null }));
  },
});
