import { expect, test } from 'vitest';
import type { Trace } from '../../engine/graph/picture.ts';
import { fitted, LAYOUTS } from './layout.ts';

const children = Array.from({ length: 8 }, (_, id) => ({ id, depth: 0, parent: -1, hidden: 0 }));
const fan = { nodes: [{ id: -1, depth: -1, hidden: 0 }, ...children], edges: [], deepest: 0 } as unknown as Trace;

test.each([60, 120, 600])('layers keep clear of their headings in a pane %i pixels high', (height) => {
  const ys = fitted(LAYOUTS.layers(fan), { width: 800, height }).map(({ y }) => Math.round(y));
  expect(Math.min(...ys)).toBeGreaterThanOrEqual(40);
  expect(Math.max(...ys)).toBeLessThan(height);
});
