import { expect, test } from 'vitest';
import type { Json } from '../common/json.ts';
import type { RemoteResult } from '../worker/types.ts';
import { tableText, toTabSeparated } from './copy-text.ts';
import { previewResponse, responseText } from './response-text.ts';

function counting(total: number): RemoteResult {
  return {
    id: 1,
    schema: [{ name: 'n', type: 'int' }],
    total,
    warnings: [{ code: 'CLUSTER_DIFFERS', message: 'A cluster would cut this.' }],
    milliseconds: 0,
    cells: async ({ rowStart, rowEnd }) => Array.from({ length: rowEnd - rowStart }, (_, index) => [rowStart + index]),
    release: () => undefined,
  };
}

test.each<[Json[], string]>([
  [[-5, 1.5, -9007199254740993n, true, null], '-5\t1.5\t-9007199254740993\ttrue\t'],
  [['=1+1', '+1', '-5', '@a', ' =x', 'a=b'], "'=1+1\t'+1\t'-5\t'@a\t' =x\ta=b"],
  [['a\t=b', 'a\n=b', '"=b"', 'say "hi"'], '"a\t=b"\t"a\n=b"\t"""=b"""\tsay "hi"'],
  [[{ a: [1] }], '{"a":[1]}'],
])('row %# is copied safely', (row, text) => {
  expect(toTabSeparated(row)).toBe(text);
});

test('a table is copied whole across fetches', async () => {
  expect((await tableText(counting(25_001))).split('\n')).toEqual(['n', ...Array(25_001).keys()].map(String));
});

test('too large a copy is refused, naming the limit', async () => {
  await expect(tableText(counting(1_000_001))).rejects.toThrow('1,000,000 values');
});

test('the response is copied whole, though only its start is shown', async () => {
  const result = counting(300);
  const { schema, warnings } = result;
  const datarows = await result.cells({ rowStart: 0, rowEnd: 300 });
  expect(JSON.parse(await responseText(result))).toEqual({ schema, datarows, total: 300, size: 300, warnings });
  const preview = await previewResponse(result);
  expect(JSON.parse(preview.text)).toMatchObject({ total: 300, datarows: datarows.slice(0, 200) });
});
