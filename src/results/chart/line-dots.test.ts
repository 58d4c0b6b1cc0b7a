import { expect, test } from 'vitest';
import { lineDots } from './line-dots.ts';

const at = (x: number, more = {}) => ({ x, y: 1, series: 0, ...more });

test('short lines get a dot on each row, but not on the zeros between', () => {
  expect(lineDots([at(0), at(1, { y: 0, rowCount: 0 }), at(2)])).toEqual([at(0), at(2)]);
});

test('long lines get a dot only where a point or a segment is too small to see', () => {
  const gap = { followsGap: true };
  const long = Array.from({ length: 100 }, (_, x) => at(x));
  const points = [...long, at(500, gap), at(600, gap), at(601), at(900, gap), at(1000), at(5, { series: 1 })];
  expect(lineDots(points).map(({ x }) => x)).toEqual([500, 600, 5]);
});
