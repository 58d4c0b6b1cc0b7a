import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boxedVector } from '../../../columnar/vector.ts';

import { ExecutionContext } from '../../exec/context.ts';
import { textRanks } from './text-ranks.ts';

const part = fc.constantFrom('a', 'b', 'a shared start', '\0', '\x7f', '\x80', 'é', '東', '\uffff', '😀');
const text = fc.option(fc.array(part, { maxLength: 4 }).map((parts) => parts.join('')));

test("a text's rank is the number of values before it", () =>
  fc.assert(
    fc.asyncProperty(fc.array(text, { maxLength: 60 }), async (texts) => {
      const rankOf = (one) =>
        one === null ? Number.NaN : texts.filter((other) => other === null || other < one).length;
      expect([...(await textRanks(boxedVector(texts), new ExecutionContext()))]).toEqual(texts.map(rankOf));
    }),
    { seed: 1, numRuns: 300 },
  ));
