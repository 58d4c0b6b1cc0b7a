import { replacing } from '../../../common/errors.ts';
import { quoteField } from '../../../language/names.ts';
import { isOrdered } from '../../../values/types.ts';
import { RATE_SECONDS } from '../../aggregates/rates.ts';
import type { Difference } from '../difference.ts';
import { eachStage, textOf } from '../matchers.ts';
import { eachKey, isRankedSeries } from '../planner/grouping.ts';
export const chartDifferences: readonly Difference[] = [
  {
    id: 'timechart-null-options',
    effect: 'refuses',
    errorCode: 'SYNTAX',
    cluster: 'A cluster refuses `usenull` and `nullstr` in timechart, although its manual lists them.',
    advice: 'chart has them.',
    sample: 'source=weblogs | timechart span=1d usenull=false count() by level',
    rule: eachStage('chart', ['timechart'], ({ node }) =>
      [...node.options, ...node.by.flatMap(({ options }) => options)].map(
        ({ key }) => ['usenull', 'nullstr'].includes(key.name) && { at: key },
      ),
    ),
  },
  {
    id: 'timewrap-bare-unit',
    effect: 'refuses',
    errorCode: 'SYNTAX',
    cluster: 'A cluster refuses a span without its number in timewrap, although its manual has one.',
    sample: 'source=weblogs | timechart span=6h count() | timewrap day',
    rule: eachStage('plain', ['timewrap'], ({ node }) => {
      const [span] = node.args;
      return span.kind === 'field' && { at: span, ...replacing(span, `1${span.name}`) };
    }),
  },
  {
    id: 'timechart-rate-alias',
    effect: 'differs',
    cluster: 'A cluster ignores `as` after a rate such as `per_second`, and names the column after the call.',
    advice: 'Rename the column afterwards.',
    sample: 'source=weblogs | timechart span=1d per_second(bytes) as rate by level',
    rule: eachStage('chart', ['timechart'], ({ node }, query) => {
      const { value, alias, text } = node.aggregate;
      if (!alias || value.kind !== 'call' || !RATE_SECONDS.has(value.callee.name)) return false;
      const rest = textOf(query, { from: alias.to, to: node.to });
      const renamed = `${rest} | rename ${quoteField(text)} as ${textOf(query, alias)}`;
      return { at: alias, ...replacing({ from: value.to, to: node.to }, renamed) };
    }),
  },
  {
    id: 'series-of-objects',
    effect: 'fails',
    fixedIn: '3.9',
    cluster: 'A cluster fails to split a chart into series by an object or an array.',
    advice: 'Split by one of its members or elements.',
    sample: 'source=weblogs | timechart span=1d count() by geo',
    rule: eachKey(
      ({ node, subject }, stage) => !isOrdered(subject.type) && isRankedSeries(stage, node) && { at: node },
    ),
  },
];
