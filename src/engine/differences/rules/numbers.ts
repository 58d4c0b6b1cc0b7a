import { replacing } from '../../../common/errors.ts';
import type { Difference } from '../difference.ts';
import { eachCall, someRow, textOf } from '../matchers.ts';

export const numberDifferences: readonly Difference[] = [
  {
    id: 'logarithm-domain',
    effect: 'refuses',
    errorCode: 'EVALUATION',
    cluster: 'A cluster refuses the logarithm of zero or of a negative number, which is null here.',
    advice: 'Test the number first, with `case`.',
    sample: 'source=weblogs | eval scale = ln(status - 200) | stats max(scale)',
    rule: eachCall(['ln', 'log', 'log2', 'log10'], ({ node, operands, rows }, query) => {
      const numbers = operands.map(({ value }) => value);
      const guard = node.args.filter(({ kind }) => kind !== 'literal').map((arg) => `${textOf(query, arg)} > 0`);
      return {
        at: node,
        when: someRow(rows, numbers, (...values) => !values.includes(null) && values.some((x) => Number(x) <= 0)),
        ...(guard.length > 0 && replacing(node, `case(${guard.join(' and ')}, ${textOf(query, node)})`)),
      };
    }),
  },
];
