import { expect, test } from 'vitest';
import { UNPOOLED } from '../../../columnar/memory/buffer-pool.ts';
import { dictionaryVector } from '../../../columnar/vector.ts';
import { BATCH_ROWS } from '../../exec/batch.ts';
import { PerfectHashEncoder } from './perfect-hash-encoder.ts';

function encoded(rows) {
  const encoder = new PerfectHashEncoder(UNPOOLED);
  const codes = Int32Array.from({ length: rows }, (_, row) => 1_000_000 - row);
  const ids = encoder.encode(dictionaryVector(codes, { kind: 'integers', size: 1_000_001, isRepetitive: true }));
  expect(encoder.valueWithId(ids[0])).toBe(999_999);
  return encoder;
}

test('a scan of a million ids gives each its place, and a few rows of them get no places', () => {
  expect(encoded(BATCH_ROWS).count).toBe(1_000_001);
  expect(encoded(10).count).toBe(11);
});
