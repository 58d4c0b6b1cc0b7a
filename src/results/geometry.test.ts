import fc from 'fast-check';
import { expect, test } from 'vitest';
import { offsetShowing, ROW_HEIGHT, trackOf } from './geometry.ts';

const VIEW = 600;

test('a result that fits an element scrolls pixel for pixel', () => {
  const track = trackOf(10_000, VIEW);
  expect([track.compressed, track.height, track.toOffset(123_456)]).toEqual([false, 10_000 * ROW_HEIGHT, 123_456]);
});

test('the ends of the scrollbar are the first and last rows, however many there are', () => {
  fc.assert(
    fc.property(fc.integer({ min: 100, max: 50_000_000 }), (rows) => {
      const track = trackOf(rows, VIEW);
      expect(track.height).toBeLessThan(8_000_000);
      expect(track.toOffset(0)).toBe(0);
      expect(track.toOffset(track.height - VIEW - 0.5) + VIEW).toBe(rows * ROW_HEIGHT);
      expect(track.toScrollTop(track.maxOffset)).toBe(track.height - VIEW);
    }),
  );
});

test('scrolling down never moves up, and each position maps back to itself', () => {
  const track = trackOf(5_000_000, VIEW);
  fc.assert(
    fc.property(fc.integer({ min: 0, max: track.height - VIEW - 2 }), (scrollTop) => {
      expect(track.toOffset(scrollTop + 1)).toBeGreaterThan(track.toOffset(scrollTop));
      expect(track.toScrollTop(track.toOffset(scrollTop))).toBe(scrollTop);
    }),
  );
});

test('showing a row moves as little as it takes', () => {
  expect(offsetShowing(12, 280, VIEW)).toBe(280);
  expect(offsetShowing(3, 280, VIEW)).toBe(3 * ROW_HEIGHT);
  expect(offsetShowing(99, 280, VIEW)).toBe(100 * ROW_HEIGHT - VIEW);
});
