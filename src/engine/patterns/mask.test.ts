import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mask } from './mask.ts';

test('numbers and separators are masked as plain regexes would mask them', () => {
  const message = fc.string({ unit: fc.constantFrom(...'aGxX01-+/., é\n', '0x', '1234', '.5'), maxLength: 14 });
  const property = fc.property(message, (text) => {
    const plain = text
      .replace(/\/?\d+\.\d+\.\d+\.\d+/g, '<*IP*>')
      .replace(/0x[\da-f]+|[a-z]+\d+|[-+]?\d{4,}(?:\.\d*)?|\.\d+/gi, '<*>')
      .replace(/(?<=[^a-z\d ])-?\+?\d+(?=[^a-z\d])/gi, '<*>')
      .replace(/[,+ \t-\r]+/g, ' ');
    expect(mask(text)).toBe(plain.trim());
  });
  fc.assert(property, { seed: 1, numRuns: 20_000 });
});
