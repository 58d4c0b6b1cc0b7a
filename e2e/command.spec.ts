import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { RUNAWAY, test } from './command.ts';
import { expect, ndjson } from './playground.ts';

const PETS = '{"name":"Miso","id":9007199254740993}\n{"name":"寿司","id":7}\n{"id":8}\n';
const fenced = (info: string, body: string) => `\`\`\`${info}\n${body}\n\`\`\`\n`;

test('query prints a table, JSON or CSV, with every digit', async ({ command }) => {
  command.write({ 'pets.json.gz': gzipSync(PETS) });
  const [table, json, csv] = await Promise.all(
    [[], ['--format', 'json'], ['--format=csv']].map((format) =>
      command.run(['query', 'source=pets', 'pets.json.gz', ...format]),
    ),
  );
  expect(table).toEqual({
    status: 0,
    error: '',
    out: `+------+------------------+
| name |               id |
|------+------------------|
| Miso | 9007199254740993 |
| 寿司 |                7 |
| null |                8 |
+------+------------------+
`,
  });
  expect(await command.run(['query', 'source=empty', '-'])).toEqual({ status: 0, out: '', error: '' });
  expect(json.out).toContain('[\n  {"name":"Miso","id":9007199254740993},');
  expect(JSON.parse(json.out)).toHaveLength(3);
  expect(csv.out).toBe('name,id\r\nMiso,9007199254740993\r\n寿司,7\r\n,8\r\n');
});

test('standard input goes by the name that the query reads, and without it there are the samples', async ({
  command,
}) => {
  command.write({ 'day=1/owners.csv': 'id,owner\n7,Kim\n' });
  const csv = async (query: string, files: string[], input?: string) =>
    (await command.run(['query', query, ...files, '--format', 'csv'], input)).out;
  const join = (left: string, right: string) => `source=${left} | join id ${right} | fields name, owner`;
  expect(
    await Promise.all([
      csv('source=accounts | stats count() as n', [], PETS),
      csv('source=airports | head 2 | stats count() as n', []),
      csv(join('stdin', 'owners'), ['-', 'day=1/owners.csv'], PETS),
      csv(join('a', 'b'), ['a=-', 'b=day=1/owners.csv'], PETS),
    ]),
  ).toEqual(['n\r\n3\r\n', 'n\r\n2\r\n', 'name,owner\r\n寿司,Kim\r\n', 'name,owner\r\n寿司,Kim\r\n']);
});

test('a failure names its cause and place, and sets the exit status', async ({ command }) => {
  command.write({ 'pets.json': PETS });
  const [word, query, file, option, format, runaway] = await Promise.all([
    command.run(['qurey', 'source=pets', '--port', '0']),
    command.run(['query', "source=pets\n| where name != '寿司' | fields nmae", 'pets.json']),
    command.run(['query', 'source=pets', 'absent.json']),
    command.run(['query', 'source=pets', '--fromat', 'csv']),
    command.run(['query', 'source=pets', '--format', 'xml']),
    command.run(['query', RUNAWAY, '--set', 'plugins.ppl.query.timeout=300ms']),
  ]);
  expect(query).toEqual({
    status: 1,
    out: '',
    error: `error at line 2, column 31: There is no field nmae. Did you mean name?
  | where name != '寿司' | fields nmae
                                  ^^^^
`,
  });
  expect(file).toMatchObject({ status: 1, error: 'error: Cannot read absent.json. There is no such file.\n' });
  expect(word).toMatchObject({ status: 2, error: expect.stringContaining('Did you mean query?') });
  expect(option).toMatchObject({ status: 2, error: expect.stringContaining('Did you mean --format?') });
  expect(format).toMatchObject({ status: 2, error: expect.stringContaining('--format takes table, csv') });
  expect(runaway).toMatchObject({ status: 1, error: expect.stringContaining('time limit of 0.3 s') });
});

test('the report of a load is told, and its choices can be made', async ({ command }) => {
  command.write({ 't.csv': Buffer.from('day,n,size,word\n03/04/2024,1,"1,234",\xe4\n03/04/2024,-,,\n', 'latin1') });
  const run = (words = '') =>
    command.run(['query', 'source=t', 't.csv', '--format=csv', ...(words.match(/\S+/g) ?? [])]);
  const [plain, chosen, wrong] = await Promise.all([
    run(),
    run('--type n=bigint --date-order monthFirst --decimal-mark , --encoding windows-1251'),
    run('--type n=number'),
  ]);
  expect(
    plain.error,
  ).toBe(`warning: t.csv: Day and month could be swapped in day, such as "03/04/2024". It was read as text. Choose with --date-order.
warning: t.csv: The decimal mark is unclear in size, such as "1,234". It was read as with --decimal-mark ".".
note: t.csv: The file is not UTF-8, so it was read as Windows-1252.
note: t.csv: n is text, because among its numbers it holds "-" (row 2).
`);
  expect(chosen).toEqual({
    status: 0,
    out: 'day,n,size,word\r\n2024-03-04 00:00:00,1,1.234,д\r\n2024-03-04 00:00:00,,,\r\n',
    error: `note: t.csv: Values of n that are not of type bigint became null, such as "-" (row 2).
note: t.csv: Without a mapping, a cluster would take the times in day as text.
`,
  });
  expect(wrong).toMatchObject({ status: 2, error: expect.stringContaining('--type takes "string", "bigint"') });
});

test('the served page reads a file with the same choices', async ({ command, bare }) => {
  command.write({ 't.json': '{"at":1711375509000}' });
  await bare.visit(await command.serve('t.json', '--type', 'at=timestamp'));
  await expect(bare.cells(1)).toHaveText(['2024-03-25 14:05:09']);
});

test('a setting that has no effect gets a warning', async ({ command }) => {
  expect(await command.run(['query', 'source=accounts', '--set', 'timeout=5m'])).toMatchObject({
    status: 0,
    error: 'warning: The setting timeout has no effect here. Did you mean plugins.ppl.query.timeout?\n',
  });
});

test("a result without rows gets the editor's warnings, each once", async ({ command }) => {
  const { status, error } = await command.run(['query', '| tstats count where index=accounts by gender']);
  expect([status, error]).toEqual([0, expect.stringContaining('warning: PPL has no tstats')]);
  const unknown = await command.run(['query', 'source=accounts nope=1']);
  expect(unknown.error.match(/^warning: /gm)).toHaveLength(1);
});

test('a reader that leaves early is no error', async ({ command }) => {
  command.write({ 'many.json': ndjson(9000, (index) => ({ text: `row ${index}`.repeat(20) })) });
  const child = command.start(['query', 'source=many', 'many.json']);
  child.stdout.once('data', () => child.stdout.destroy());
  const [error, [status]] = await Promise.all([text(child.stderr), once(child, 'close')]);
  expect({ error, status }).toEqual({ error: '', status: 0 });
});

test('a terminal gets progress, and control characters as text', async ({ command }) => {
  const data = JSON.stringify({ 'a\x1b[2J': '\x1b]0;title\x07\x9b1m\u202e\rx' });
  const piped = await command.run(['query', 'source=t'], data);
  expect(piped.out).toContain('| \\u001b]0;title\\u0007\\u009b1m\\u202e\\rx |');

  command.write({ 'terminal.cjs': 'process.stdout.isTTY = process.stderr.isTTY = true; process.env.TERM = "xterm";' });
  command.program.splice(1, 0, '--require', './terminal.cjs');
  const child = command.start(['query', 'source=t', '--format', 'csv']);
  expect(String(await once(child.stderr, 'data'))).toContain('Reading standard input');
  child.stdin.end(data);
  expect(await text(child.stdout)).toBe('a\\u001b[2J\n"\\u001b]0;title\\u0007\\u009b1m\\u202e\\rx"\n');
});

test('--help and --version', async ({ command }) => {
  const [help, version] = await Promise.all([command.run(['query', '--help']), command.run(['--version'])]);
  expect(help).toMatchObject({ status: 0, out: expect.stringContaining("ppl-playground query 'PPL'") });
  expect(version.out).toBe(`${JSON.parse(readFileSync('package.json', 'utf8')).version}\n`);
});

test('check passes examples whose printed results hold, in each form', async ({ command }) => {
  const example = fenced('ppl', 'source=pets | head 1');
  command.write({
    'pets.json': PETS,
    'a.md': [
      fenced('json dataset=accounts', '{"x": "a|b", "y": 2}'),
      fenced('ppl', 'source=accounts'),
      'Expected output:\n',
      fenced('text', 'fetched rows / total rows = 1/1\n+--+\n| x | y |\n|--+--|\n| a|b | 2.0 |\n+--+'),
      fenced('ppl', 'source=accounts'),
      '| x | y |\n|---|--:|\n| a\\|b | `2` |\n',
      fenced('ppl ignore', 'source=<index>'),
      fenced('', 'not PPL'),
    ].join('\n'),
    'b.md': [
      fenced('ppl', 'source=accounts | fields firstname'),
      'Its options:\n\n| Option | Meaning |\n|---|---|\n| a | b |\n',
      example,
      fenced('json', '[{"id": 9007199254740993, "name": "Miso"}]'),
      example,
      fenced('json', '{"datarows": [["Miso", 9007199254740993]]}'),
      example,
      fenced('csv', 'name,id\nMiso,9007199254740993'),
    ]
      .join('\n')
      .replaceAll('\n', '\r\n'),
  });
  expect(await command.run(['check', 'a.md', 'b.md', '--data', 'pets.json'])).toEqual({
    status: 0,
    error: '',
    out: '6 examples and 5 printed results in 2 files: 0 problems.\n',
  });
});

test('check gives the file and line of each error and stale result', async ({ command }) => {
  const example = fenced('ppl', 'source=pets | fields id');
  command.write({
    'doc.md': [
      fenced('json dataset=pets', PETS.trim()),
      '- In a list:\n\n  ```ppl\n  source=pets\n  | fields nmae\n  ```\n',
      example,
      '| id |\n|---|\n| 9007199254740992 |\n',
      example,
      fenced('csv', 'id\n9007199254740993'),
      example,
      fenced('text', '+--+\n| key |\n+--+'),
    ].join('\n'),
  });
  expect(await command.run(['check', 'doc.md'])).toEqual({
    status: 1,
    out: '4 examples and 3 printed results in 1 file: 4 problems.\n',
    error: `doc.md:11:12: There is no field nmae. Did you mean name?
  | fields nmae
           ^^^^
doc.md:18:1: The printed result is stale. Row 1 differs.
  printed: | 9007199254740992 |
  actual:  | 9007199254740993 |
doc.md:26:1: The printed result is stale. It has 1 row, and the query gives 3.
doc.md:35:1: The printed result is stale. Its columns differ.
  printed: | key |
  actual:  | id |
`,
  });
});

test('check runs each <ppl-example> of a page or of Markdown, on its own data', async ({ command }) => {
  const broken = '<ppl-example>source=nothing</ppl-example>';
  command.write({
    'site/data/sales 1.csv': 'day,n\n2025-03-01,1\n',
    'far.csv': 'a,b\n1,2\n',
    'site/page.html': `<!-- ${broken} -->
      <ppl-example title="a > b"><pre><code>source=pets | where id &gt; 7 and name != &#39;x&#x27;</code></pre>
        <script type="application/json" data-name="pets">{"id": 8, "name": "<b>"}</script>
      </ppl-example>
      <ppl-example src='data/sales%201.csv' view=chart>source=sales | fields n</ppl-example>
      <ppl-example src="/data/far.csv">source=far | fields b</ppl-example>
      <ppl-example link="#q=source=accounts"></ppl-example>`,
    'a.md': `\`<ppl-example>\`\n\n${fenced('html', broken)}
<ppl-example>source=accounts | fields agee</ppl-example>
<ppl-example view="graf">source=accounts</ppl-example>
<ppl-example src="../outside.csv">source=outside</ppl-example>
<ppl-example sample="accounts">source=pets</ppl-example>`,
  });
  expect(await command.run(['check', 'site/page.html', 'a.md', '--data', 'far.csv'])).toEqual({
    status: 1,
    out: '8 examples and 0 printed results in 2 files: 4 problems.\n',
    error: `a.md:7:1: There is no field agee. Did you mean age?
  source=accounts | fields agee
                           ^^^^
a.md:8:1: The view must be table, chart, graph or json, not "graf".
a.md:9:1: The data of outside is not under this folder. Give it with --data outside=FILE.
a.md:10:1: There is no dataset pets. The datasets are accounts.
  source=pets
         ^^^^
`,
  });
});
