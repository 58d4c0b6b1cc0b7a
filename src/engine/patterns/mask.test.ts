import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mask } from './mask.ts';

test('the tuned regexes mask numbers and separators as the plain ones do', () => {
  const message = fc.string({ unit: fc.constantFrom(...'aGx01-+/, \n', '0x', '1234', '.5'), maxLength: 14 });
  const property = fc.property(message, (text) => {
    const plain = text
      .replace(/\/?\d+\.\d+\.\d+\.\d+/g, '<*IP*>')
      .replace(/0x[\da-f]+|[a-z]+\d+|[-+]?\d{4,}(?:\.\d*)?|\.\d+/gi, '<*>')
      .replace(/(?<=[^a-z\d ])-?\+?\d+(?=[^a-z\d])/gi, '<*>')
      .replace(/[,+ \t-\r]+/g, ' ');
    expect(mask(text)).toBe(plain.trim());
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});
