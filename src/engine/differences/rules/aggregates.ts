import { replacing } from '../../../common/errors.ts';
import type { Difference } from '../difference.ts';
import { eachStage } from '../matchers.ts';

export const aggregateDifferences: readonly Difference[] = [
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
];
