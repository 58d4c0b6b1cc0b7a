import fc from 'fast-check';
import { expect, test } from 'vitest';
import { namePattern } from './name-pattern.ts';

const textOf = (...letters) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 6 });

test('a name pattern matches what its regex matches', () =>
  fc.assert(
    fc.property(textOf('a', 'b', '*'), textOf('a', 'b'), (pattern, name) => {
      expect(namePattern(pattern)(name)).toBe(new RegExp(`^${pattern.replaceAll('*', '.*')}$`).test(name));
    }),
    { numRuns: 2000 },
  ));
