import { expect, test } from 'vitest';
import { FRESH } from '../../table/memory.ts';
import { codedVector } from '../../table/vectors.ts';
import { SpacedEncoder } from './spaced-encoder.ts';
import { BATCH_ROWS } from './stream.ts';

function encoded(rows) {
  const encoder = new SpacedEncoder(FRESH);
  const codes = Int32Array.from({ length: rows }, (_, row) => 1_000_000 - row);
  const ids = encoder.encode(codedVector(codes, { kind: 'integers', size: 1_000_001, repeats: true }));
  expect(encoder.valueWithId(ids[0])).toBe(999_999);
  return encoder;
}

test('a scan of a million ids gives each its place, and a few rows of them get no places', () => {
  expect(encoded(BATCH_ROWS).count).toBe(1_000_001);
  expect(encoded(10).count).toBe(11);
});
