import { expect, test } from 'vitest';
import { mayRead } from './mayRead.ts';

test.each([
  ['source=logs-2024', true],
  ['source=a | join on x=y `logs-2024`', true],
  ['source=a,log*', true],
  ['source=a | where x in [source=*-2024 | fields x]', true],
  ['index = a, *', true],
  ['describe *', true],
  ['source=weblogs-2024', false],
  ['source=web* | eval y = x * 2 | fields * | stats count(*)', false],
])('%s reads logs-2024: %s', (query, expected) => {
  expect(mayRead(query, 'logs-2024')).toBe(expected);
});
