import fc from 'fast-check';
import { expect, test } from 'vitest';
import { labeller } from './labels.ts';

test('the indexed search finds the first pattern that agrees in the most words', () => {
  const line = fc.array(fc.constantFrom('a', 'b', 'c', '<*>'), { minLength: 4, maxLength: 4 });
  const property = fc.property(fc.array(line, { minLength: 1, maxLength: 30 }), line, (patterns, words) => {
    const scores = patterns.map((pattern) => pattern.filter((word, i) => word === words[i]).length);
    const texts = patterns.map((pattern) => pattern.join(' '));
    expect(labeller(['a b', ...texts], false)(words.join(' '))).toBe(texts[scores.indexOf(Math.max(...scores))]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
