import { replacing } from '../../../common/errors.ts';
import { isInteger } from '../../../values/types.ts';
import type { Value } from '../../../values/value.ts';
import type { BoundExpression, InspectedQuery } from '../bound.ts';
import type { Difference } from '../difference.ts';
import { someRow, textOf } from '../matchers.ts';
import { someRunningTotal, survivingRows } from '../planner/conditions.ts';
import {
  aggregatesInIndex,
  DISTINCT_COUNTS,
  eachAggregate,
  GROUPING,
  quantileOf,
  WINDOWING,
} from '../planner/grouping.ts';
import { isSelfJoin, optionText } from '../planner/pushdown.ts';

/**
 * A digest starts to merge the values around the quantile q of n values when n·q·(1 − q) reaches about this much, as
 * measured. The index's digest is coarser than the planner's.
 */
const MERGES_FROM = { index: 8, planner: 17 };

/** The distinct count up to which a cluster's sketch is exact. */
const EXACT_DISTINCT = 3000;

const VARIANCES = ['var_pop', 'var_samp', 'stddev_pop', 'stddev_samp'];

const isBeyondDoubles = (value: Value): boolean => value !== null && Math.abs(Number(value)) >= 2 ** 53;

const asDouble = (query: InspectedQuery, { node }: BoundExpression): ReturnType<typeof replacing> =>
  replacing(node, `cast(${textOf(query, node)} as double)`);

export const estimateDifferences: readonly Difference[] = [
  {
    id: 'percentile-estimate',
    effect: 'differs',
    cluster:
      'A cluster estimates a percentile or median of this many values, so its answer can be a little off the exact one here.',
    sample: 'source=weblogs | stats median(latency_ms) by service',
    rule: eachAggregate((call, query) => {
      const { stage, node, argument } = call;
      const quantile = quantileOf(call);
      if (quantile === undefined || quantile === 0 || quantile === 1 || !argument) return false;
      const least = MERGES_FROM[aggregatesInIndex(query, stage) ? 'index' : 'planner'] / (quantile * (1 - quantile));
      return {
        at: node,
        when: someRunningTotal(
          stage,
          argument.value,
          (value) => Number(value !== null),
          (count) => count >= least,
        ),
      };
    }),
  },
  {
    id: 'distinct-count-estimate',
    effect: 'differs',
    cluster: 'From about 3,000 values on, a cluster estimates a distinct count, and can be off by a percent or two.',
    advice: 'For an exact count, group by the field and then count the groups.',
    sample: 'source=series | stats dc(n)',
    rule: eachAggregate(
      ({ stage, node, name, result }, query) =>
        DISTINCT_COUNTS.includes(name) &&
        (name === 'distinct_count_approx' || WINDOWING.includes(stage.command) || aggregatesInIndex(query, stage)) && {
          at: node,
          when: someRow(survivingRows(stage, result), [result], (count) => Number(count) >= EXACT_DISTINCT),
        },
      [...GROUPING, ...WINDOWING],
    ),
  },
  {
    id: 'bigint-rounded',
    effect: 'differs',
    cluster:
      "A cluster's index computes `sum`, `min` and `max` as doubles, so it rounds a whole number of 16 digits or more.",
    sample: 'source=accounts | eval big = 9007199254740993 + age | stats max(big)',
    rule: eachAggregate(
      ({ stage, node, name, result }, query) =>
        ['sum', 'min', 'max'].includes(name) &&
        result.type === 'bigint' &&
        aggregatesInIndex(query, stage) && {
          at: node,
          when: someRow(
            survivingRows(stage, result),
            [result],
            (value) => typeof value === 'bigint' && BigInt(Number(value)) !== value,
          ),
        },
    ),
  },
  {
    id: 'bigint-total-overflow',
    effect: 'differs',
    fixedIn: '3.9',
    cluster:
      'A cluster adds these numbers up as a bigint, which can overflow without an error and give a wrong sum or average.',
    advice: 'Cast them to double.',
    sample: 'source=accounts | head 20 | eval big = 1700000000000000000 + age | stats avg(big) as mean',
    rule: eachAggregate(
      ({ stage, node, name, argument, result }, query) =>
        name === 'avg' &&
        argument?.type === 'bigint' &&
        !aggregatesInIndex(query, stage) && {
          at: node,
          when: someRow(stage.outputRows, [result], isBeyondDoubles),
          ...asDouble(query, argument),
        },
      [...GROUPING, ...WINDOWING],
    ),
  },
  {
    id: 'window-variance-overflow',
    effect: 'fails',
    cluster:
      'In eventstats and streamstats, a cluster squares the total of whole numbers for their spread. With numbers this large it fails, or is wrong.',
    advice: 'Cast them to double.',
    sample: 'source=deliveries | eventstats stddev_pop(value) as spread | fields id, spread',
    rule: eachAggregate(({ stage, node, name, argument }, query) => {
      if (!VARIANCES.includes(name) || !argument || !isInteger(argument.type) || isSelfJoin(stage)) return false;
      const limit = Math.sqrt(argument.type === 'bigint' ? 2 ** 63 : 2 ** 31);
      const isSliding = Number(optionText(stage, 'window') ?? 0) > 0;
      const overflows = (total: number, value: Value): boolean => Math.abs(isSliding ? Number(value) : total) > limit;
      return {
        at: node,
        when: someRunningTotal(stage, argument.value, Number, overflows),
        ...asDouble(query, argument),
      };
    }, WINDOWING),
  },
];
