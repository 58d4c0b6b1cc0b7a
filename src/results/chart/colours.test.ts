import { expect, test } from 'vitest';
import { seriesColours } from './colours.ts';

test.each([
  ['ERROR INFO warn', 'error 1 warning'],
  ['error timeout', '1 2'],
  ['ERROR error', '1 2'],
])('the series %s have the colours %s', (names, colours) => {
  expect(seriesColours({ series: names.split(' ') })).toEqual(colours.split(' ').map((name) => `var(--chart-${name})`));
});
