import { expect, test } from 'vitest';
import type { Json } from '../common/json.ts';
import type { RemoteResult } from '../worker/types.ts';
import { copiedCells, toTabSeparated } from './copy-cells.ts';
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

async function tableText(result: RemoteResult): Promise<string> {
  const block = { rowStart: 0, rowEnd: result.total, columnStart: 0, columnEnd: 1 };
  return (await copiedCells(result, block, { withNames: true, withHtml: false, losesStyles: false })).text;
}

async function htmlOf(row: Json[], losesStyles = false): Promise<string> {
  const block = { rowStart: 0, rowEnd: 1, columnStart: 0, columnEnd: row.length };
  const result = { schema: [], cells: async () => [row] };
  return (await copiedCells(result, block, { withNames: false, withHtml: true, losesStyles })).html;
}

test.each<[Json[], string]>([
  [[-5, 1.5, -9007199254740993n, true, null], '-5\t1.5\t-9007199254740993\ttrue\t'],
  [['a\t=b', 'a\n=b', '"=b"', 'say "hi"'], '"a\t=b"\t"a\n=b"\t"""=b"""\tsay "hi"'],
  [[{ a: [1] }], '{"a":[1]}'],
])('row %# is copied safely', (row, text) => {
  expect(toTabSeparated(row)).toBe(text);
});

test.each(['@timestamp', '@alice', '@scope/a-b', '-5 ms', '-5', '+01:00', '--force', '-', '00501', 'a=b'])(
  'the plain text of %s is as shown',
  (text) => expect(toTabSeparated([text])).toBe(text),
);

test.each(['=1+1', ' =x', '＝a', '+1+1', '-2*3', '-A1', '@SUM(1)', "-cmd|' /C calc'!A0", '+a!b', '@1+1'])(
  'the plain text of %s cannot run',
  (text) => expect(toTabSeparated([text])).toBe(`'${text}`),
);

test.each<Json>(['=1+1', '@alice', '00501', '1-2', 'true', 1234567890123456789n, 1234567890123456])(
  'the HTML marks %s as text for each spreadsheet',
  async (value) => {
    const html = await htmlOf([value]);
    for (const mark of [String.raw`mso-number-format:'\@'`, 'sdnum="1033;0;@"', `{"1":2,"2":"${value}"}`, `>${value}<`])
      expect(html).toContain(mark);
  },
);

test('the HTML leaves numbers as numbers, and holds no markup from the data', async () => {
  expect(await htmlOf([-5, 1.5, 1741824000000, null])).not.toContain('@');
  expect(await htmlOf(["'><img src=x>&amp;"])).not.toMatch(/<img|&amp;|"'>/);
  expect(await htmlOf(['checkout'])).not.toContain('<table');
});

test('where the browser would drop the marks, a formula is guarded in the HTML too', async () => {
  expect(await htmlOf(['=1+1', '@alice'], true)).toMatch(/>&#39;=1\+1<.*>@alice</);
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
