import { gzipSync } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { failure, loaded } from '../../test/loading.ts';

vi.mock('../common/limits.ts', async (original) => ({
  LIMITS: {
    ...(await original()).LIMITS,
    datasetBytes: 2 ** 22,
    datasetRows: 1000,
    recordBytes: 2 ** 21,
    valueLength: 5000,
  },
}));

test('a small gzip that expands past the limit is stopped there, and not read to its end', async () => {
  const member = gzipSync(Buffer.alloc(1 << 20, ' \n'));
  const cancel = vi.fn();
  let members = 0;
  const endless = new ReadableStream({
    pull(controller) {
      members++;
      controller.enqueue(member);
    },
    cancel,
  });
  expect(await failure(loaded(endless))).toMatch(/^LIMIT: .* GB, after decompression/);
  expect(members).toBeLessThan(10);
  await vi.waitFor(() => expect(cancel).toHaveBeenCalled());
});

test.each([
  ['log lines', 'x\n'.repeat(1001), '1,000 rows'],
  ['table rows', `a,b\n${'1,2\n'.repeat(1001)}`, '1,000 rows'],
  ['elements', JSON.stringify(Array(1001).fill(1)), '1,000 rows'],
  ['rows of a response', JSON.stringify({ schema: [{ name: 'a' }], datarows: Array(1001).fill([1]) }), '1,000 rows'],
  ['columns', Array.from({ length: 10_001 }, (_, i) => `f${i}`).join(), '10,000 fields'],
  ['bytes in a line', 'x'.repeat(3.5 * 2 ** 20), '2 MB'],
  ['bytes in a record', `{"a":"${'x'.repeat(3.5 * 2 ** 20)}"}`, '2 MB'],
  ['elements in an array', JSON.stringify([{ id: 1, a: Array(5001).fill(1) }]), '5,000 elements'],
  ['levels in a line', `{"a":1}\n{"a":${'['.repeat(200)}}`, '100 deep'],
])('too many %s is a LIMIT', async (_, text, limit) => {
  expect(await failure(loaded(gzipSync(text)))).toMatch(new RegExp(`^LIMIT: .*${limit}`));
});
