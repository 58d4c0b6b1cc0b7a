import { basic, withStaff } from './clusters.ts';
import { test } from './command.ts';
import { expect } from './playground.ts';
import { closeNodes } from './stand-in.ts';

test.afterEach(closeNodes);

test("query prints a cluster's result and errors, with credentials from the environment", async ({ command }) => {
  const cluster = await withStaff({ authorization: basic('kim:pässword') });
  const query = (text: string, ...more: string[]) => command.run(['query', text, '--cluster', cluster.url, ...more]);
  expect(await query('source=staff')).toMatchObject({
    status: 1,
    error: expect.stringMatching(/401.*OPENSEARCH_USERNAME/),
  });
  expect(cluster.requests).toHaveLength(1);

  command.environment = { OPENSEARCH_USERNAME: 'kim', OPENSEARCH_PASSWORD: 'pässword' };
  const rows = 'source=staff disk | sort id | fields id, name';
  expect(await query(rows, '--format', 'csv')).toEqual({
    status: 0,
    out: 'id,name\r\n3,Cy\r\n9007199254740993,Ada\r\n',
    error: '',
  });
  expect((await query(rows)).out).toContain('| 9007199254740993 | Ada  |');
  expect(cluster.requests.map(({ body }) => body).join()).not.toContain('highlight');
  expect(await query('source=staff | fields nmae')).toMatchObject({
    status: 1,
    error: expect.stringMatching(/line 1, column 23: .*Did you mean name\?.*The cluster answered 400/),
  });
  expect(await query('source=staff', 'staff.json')).toMatchObject({
    status: 2,
    error: expect.stringContaining('Give no file'),
  });
});

test("check runs a document's queries on a cluster, but for those that read its own data", async ({ command }) => {
  const cluster = await withStaff({ authorization: 'ApiKey k' });
  const block = (info: string, text: string) => `\`\`\`${info}\n${text}\n\`\`\`\n`;
  const blocks = [
    block('ppl', 'source=staff | stats count() as n'),
    block('csv', 'n\n4'),
    block('json dataset=pets', '{"name": "Miso"}'),
    block('ppl', 'source=pets'),
    block('ppl', 'source=accounts'),
  ];
  command.write({ 'runbook.md': blocks.join('\n') });
  command.environment = { OPENSEARCH_API_KEY: 'k' };
  const { status, out, error } = await command.run(['check', 'runbook.md', '--cluster', cluster.url]);
  expect([status, out]).toEqual([1, '3 examples and 1 printed result in 1 file: 2 problems.\n']);
  expect(error).toMatch(/runbook.md:5:1: The printed result is stale.*no such index \[accounts\]/s);
  expect(cluster.queries()).toHaveLength(2);

  const within = 'source=staff | where id in [ source=staff | append [ source=staff ] | fields id ] | stats count()';
  command.write({ 'cut.md': block('ppl', within) });
  expect(await command.run(['check', 'cut.md', '--cluster', cluster.url])).toMatchObject({
    status: 0,
    error: expect.stringContaining('cut.md:2:28: warning: The subsearch may have been cut'),
  });

  cluster.close();
  const gone = await command.run(['check', 'runbook.md', '--cluster', cluster.url]);
  expect(gone).toEqual({
    status: 1,
    out: '',
    error: expect.stringMatching(/^error: [^\n]*could not be reached[^\n]*\n$/),
  });
});
