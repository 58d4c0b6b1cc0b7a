import { expect, test } from 'vitest';
import { readDataset, Session } from '../../engine/session.ts';
import { exportChunk } from './chunks.ts';

async function chunksOf(data, format, query = 'source=t') {
  const session = new Session();
  const text = typeof data === 'string' ? data : JSON.stringify(data);
  session.datasets.set('t', await readDataset('t', text));
  const result = await session.run({ query });
  const chunks = [exportChunk(result, format, 0)];
  while (chunks.at(-1).rowEnd < result.total) chunks.push(exportChunk(result, format, chunks.at(-1).rowEnd));
  return chunks.map(({ text }) => text);
}

const exported = async (...args: Parameters<typeof chunksOf>) => (await chunksOf(...args)).join('');
const column = (...values) => values.map((v) => ({ v }));

test('CSV keeps formulas as text, also in headings, and numbers as numbers', async () => {
  const rows = ['=1+1', '+a', '-5', '@b', '\t=c', '＝d', 'e=f'].map((text) => ({ '=h': text, n: -1.5 }));
  const fields = ["'=1+1", "'+a", "'-5", "'@b", '"\'\t=c"', "'＝d", 'e=f'];
  expect(await exported(rows, 'csv')).toBe(`'=h,n\r\n${fields.map((field) => `${field},-1.5\r\n`).join('')}`);
});

test('CSV quotes what a reader would split or trim, and tells null from empty text', async () => {
  const row = { a: 'x,y', b: 'say "hi"', c: 'x\ny', d: 'x;=1', e: ' x', f: '', g: null, h: true, i: { j: [1, 2] } };
  expect(await exported([row], 'csv')).toBe(
    'a,b,c,d,e,f,g,h,i\r\n"x,y","say ""hi""","x\ny","x;=1"," x","",,true,"{""j"":[1,2]}"\r\n',
  );
  expect(await exported(column('a', null), 'csv')).toBe('v\r\na\r\n""\r\n');
});

test('Markdown shows each value as the text that it is', async () => {
  const rows = column(
    'a|b\\|c',
    '<img src=x> &amp;',
    '*a* _b_ `c` ~d~ $e$',
    '![a](b)',
    'a\r\nb\nc',
    'snake_case',
    null,
  );
  expect((await exported(rows, 'markdown', 'source=t | rename v as `x|y`')).split('\n')).toEqual([
    String.raw`| x\|y |`,
    '| --- |',
    String.raw`| a\|b\\\|c |`,
    String.raw`| \<img src=x\> \&amp; |`,
    '| \\*a\\* \\_b\\_ \\`c\\` \\~d\\~ \\$e\\$ |',
    String.raw`| !\[a\](b) |`,
    '| a<br>b<br>c |',
    '| snake_case |',
    '|  |',
    '',
  ]);
});

test.each([
  ['https://a.example/s?q=red&page=2', '<https://a.example/s?q=red&page=2>'],
  ['https://a.example/a_b', 'https://a.example/a_b'],
  ['https://a.example/~a/_b_/*c*/$d', '<https://a.example/~a/_b_/*c*/$d>'],
  ['https://a.example/?f=a|b', String.raw`<https://a.example/?f=a\|b>`],
  ['(see https://a.example/A_(b)?c&d).', '(see <https://a.example/A_(b)?c&d>).'],
  ['["https://a.example/x","ftp://b.example"]', String.raw`\["<https://a.example/x>","<ftp://b.example>"\]`],
  ['www.a.example/?a&b', String.raw`[www.a.example/?a\&b](<http://www.a.example/?a&b>)`],
  ['http://a.example/?a&amp;b', String.raw`[http://a.example/?a\&amp;b](<http://a.example/?a&amp;amp;b>)`],
  ['a_b@c.example', 'a_b@c.example'],
  ['!www.a.example/~b', String.raw`\![www.a.example/\~b](<http://www.a.example/~b>)`],
  ['https://a.example/<img>*b*', String.raw`<https://a.example/>\<img\>\*b\*`],
  ['[a](https://a.example/?a&b)', String.raw`\[a\](<https://a.example/?a&b>)`],
  ['<javascript:alert(1)>', String.raw`\<javascript:alert(1)\>`],
])('Markdown keeps the URL in %s whole, and the rest as text', async (text, cell) => {
  expect((await exported(column(text), 'markdown')).split('\n')[2]).toBe(`| ${cell} |`);
});

const RECORD = '{"id":-9007199254740993,"7":"x","__proto__":null}';

test.each([
  ['csv', 'id,7,__proto__\r\n', '-9007199254740993,x,\r\n', ''],
  ['json', '[', `\n  ${RECORD}`, '\n]\n'],
  ['ndjson', '', `${RECORD}\n`, ''],
  ['markdown', '| id | 7 | \\_\\_proto\\_\\_ |\n| --: | --- | --- |\n', '| -9007199254740993 | x |  |\n', ''],
])('%s keeps every digit and the order of columns, and is whole without rows', async (format, head, row, tail) => {
  expect(await exported(RECORD, format)).toBe(head + row + tail);
  expect(await exported(RECORD, format, 'source=t | where id = 0')).toBe(head + tail);
});

test('a large result comes in chunks that join into one file', async () => {
  const rows = Array.from({ length: 3000 }, (_, id) => ({ id, text: '😀'.repeat(500) }));
  const chunks = await chunksOf(rows, 'json');
  expect(chunks).toHaveLength(3);
  expect(JSON.parse(chunks.join(''))).toEqual(rows);
});
