import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { basic, choose, connect, MAPPING, STAFF, submit, targetMenu, withStaff } from './clusters.ts';
import { type Command, test } from './command.ts';
import { expect, expectAccessible, type Playground } from './playground.ts';
import { serve } from './serve.ts';
import { closeNodes, standIn } from './stand-in.ts';

test.afterEach(closeNodes);

test("a cluster's indices, rows, charts, graphs and errors show as local ones do", async ({ bare: app, page }) => {
  const cluster = await withStaff();
  await app.visit();
  await connect(app, { Address: cluster.url });
  await expect(page.getByRole('treeitem')).toHaveAccessibleName('staff, 3 rows');
  await expect(page.getByText('Your data stays')).toBeHidden();
  await expect(page.getByRole('tabpanel', { name: 'Table' })).toContainText('or preview an index');

  await app.editor.fill('source=staff | fields hir');
  await page.keyboard.press('Control+Space');
  await expect(page.getByRole('listbox', { name: 'Completions' }).getByRole('option').first()).toContainText('hired');

  await app.show('source=staff | fields id, name');
  await expect(app.cells(1)).toHaveText(['9007199254740993', 'Ada']);
  await app.button('Export').click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('menuitem', { name: 'CSV' }).click(),
  ]);
  expect(await readFile(await download.path(), 'utf8')).toBe('id,name\r\n9007199254740993,Ada\r\n2,Bo\r\n3,Cy\r\n');

  await app.show('source=staff | stats count() by name');
  await page.getByRole('tab', { name: 'Chart' }).click();
  await expect(page.getByRole('img', { name: 'Bars: count() by name' })).toBeVisible();

  await app.show('source=staff | where id = 3 | graphLookup staff start=boss edge=boss-->name as above');
  await expect(page.getByText('1 document reached.')).toBeVisible();
  await app.button('Go deeper').click();
  await expect(page.getByText('2 documents reached.')).toBeVisible();
  await page.getByRole('listbox', { name: 'Nodes' }).getByRole('option', { name: 'Ada, depth 1, from Bo' }).click();
  await expect(page.getByRole('region', { name: 'Node detail' })).toContainText('9007199254740993');

  await app.run('source=weblogs');
  await expect(app.alert).toContainText('Line 1, column 8 The cluster answered 404: no such index [weblogs].');
  await targetMenu(app).click();
  await expect(page.getByText('OpenSearch 3.8.0')).toBeVisible();
  await expect(page.getByText('history and any data that you add')).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.press('Escape');

  await choose(app, 'In this browser');
  await expect(app.summary).toContainText('rows');
  await expect(app.treeItem('weblogs')).toBeVisible();
});

test('highlights are marks, whether they come as a column, as an array or not at all', async ({ app, page }) => {
  for (const highlights of ['none', 'array', 'column'] as const) {
    const cluster = await withStaff({ highlights });
    await connect(app, { Address: cluster.url });
    await app.show('source=staff disk | sort name | fields note');
    await expect(app.cells(1)).toHaveText(['<img src=x> disk full']);
    await expect(app.grid.locator('mark')).toHaveText(highlights === 'none' ? [] : ['disk', 'disk']);
    if (highlights !== 'column') await choose(app, 'Disconnect');
  }
  await page.getByRole('tab', { name: 'JSON' }).click();
  await expect(page.getByRole('region', { name: 'Response' })).toContainText('{"note": ["a new <em>disk</em>"]}');
  await expect(page.getByRole('main').locator('em, img')).toHaveCount(0);
});

test('only Run sends a query, and no credential or address is stored or shared', async ({ bare: app, page }) => {
  const cluster = await withStaff({ authorization: basic('kim:pässword') });
  await page.clock.install();
  await app.visit();
  await choose(app, 'Connect to a cluster');
  await submit(app, { Address: cluster.url, 'User name': 'kim', Password: 'wrong' });
  await expect(app.alert).toContainText('The cluster answered 401: Unauthorized.');
  expect(cluster.requests).toHaveLength(1);
  await submit(app, { 'User name': 'kim', Password: 'pässword' });
  await expect(app.treeItem('staff')).toBeVisible();

  await app.editor.fill('source=accounts');
  await page.keyboard.type(' | head 1');
  await page.clock.runFor(2000);
  await app.button('Examples').click();
  await page.getByRole('menuitem').nth(1).click();
  await expect(page.getByText('only when you press Run')).toBeVisible();
  await app.show('source=staff | head 2');
  await expect(app.summary).toContainText('2 rows');
  await page.evaluate(() => location.assign(`#q=${encodeURIComponent('source=staff | head 1')}`));
  await expect(app.alert).toContainText('There is no dataset staff');
  await choose(app, new URL(cluster.url).host);
  await page.clock.runFor(2000);
  await expect(app.treeItem('staff')).toBeVisible();
  expect(cluster.queries()).toEqual(['source=staff | head 2']);

  const stored = JSON.stringify([
    await page.context().storageState({ indexedDB: true }),
    await page.evaluate(() => ({ ...sessionStorage })),
  ]);
  expect(stored).toContain('source=staff');
  for (const secret of ['ssword', basic('kim:pässword').slice(6), new URL(cluster.url).host])
    expect(stored).not.toContain(secret);

  await app.button('Share').click();
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  const sent = cluster.requests.length;
  await page.goto('about:blank');
  await page.goto(link);
  await expect(page.getByText('This query was made on a cluster')).toBeVisible();
  await expect(targetMenu(app)).toHaveText('In this browser');
  expect(cluster.requests).toHaveLength(sent);
});

test('a user who may read only some indices names them, and a new file leads back to the browser', async ({
  bare: app,
  page,
}) => {
  const cluster = await withStaff({ restricted: true });
  await app.visit();
  await connect(app, { Address: cluster.url });
  await expect(page.getByText('The cluster gave no mappings for *')).toBeVisible();
  await app.button('Name the indices').click();
  await submit(app, { 'Indices to list': 'sta*' });
  await expect(page.getByRole('treeitem')).toHaveAccessibleName('staff, index');
  await cluster.add('stars', MAPPING, STAFF);
  await choose(app, 'Refresh indices');
  await expect(app.treeItem('stars')).toBeVisible();

  await app.pick('pets.json', '{"name":"Miso"}');
  await expect(app.cells(1)).toHaveText(['Miso']);
  await expect(targetMenu(app)).toHaveText('In this browser');
  expect(cluster.queries()).toEqual([]);
});

test('a cluster without CORS gets an explanation, and works through the command', async ({
  bare: app,
  page,
  command,
}) => {
  const cluster = await withStaff({ cors: false, authorization: 'Bearer abc' });
  await app.visit();
  await choose(app, 'Connect to a cluster');
  await submit(app, { Address: cluster.url });
  await expect(page.getByRole('dialog')).toContainText(`http.cors.allow-origin: "${new URL(page.url()).origin}"`);
  await expect(page.getByRole('dialog')).toContainText(`ppl-playground --cluster ${cluster.url}`);
  await expectAccessible(page);

  await page.goto(await command.serve('--cluster', cluster.url));
  await expect(app.alert).toContainText('401');
  await app.button('Connect…').click();
  await submit(app, { Token: 'abc' });
  await app.treeItem('staff').hover();
  await app.treeItem('staff').getByRole('button', { name: 'Preview' }).click();
  await expect(app.summary).toContainText('3 rows');
});

test('the command forwards only what the page needs, and follows no redirect', async ({ command }) => {
  const cluster = await withStaff();
  const through = `${await command.serve('--cluster', cluster.url)}_playground/cluster/`;
  const status = async (method: string, path: string) =>
    (await fetch(through + path, { method, headers: { cookie: 'a=b', authorization: 'Bearer abc' } })).status;
  expect(await status('GET', 'sta*/_mapping?ignored=1')).toBe(200);
  for (const path of [
    'staff',
    'staff/_search',
    '_cat/nodes',
    '_security/_mapping',
    'a%2f..%2f/_mapping',
    '/a/_mapping',
  ]) {
    expect(await status('GET', path), path).toBe(404);
  }
  for (const method of ['PUT', 'POST', 'DELETE']) expect(await status(method, 'staff/_mapping')).toBe(405);
  expect(cluster.requests).toMatchObject([
    { line: 'GET /sta*/_mapping?ignore_unavailable=true', headers: { authorization: 'Bearer abc' } },
  ]);
  expect(cluster.requests[0].headers.cookie).toBeUndefined();

  const moved = await serve((_, response) => response.writeHead(307, { location: cluster.url }).end());
  const root = `${await command.serve('--cluster', moved.url)}_playground/cluster/`;
  expect((await (await fetch(root)).json()).error.reason).toContain('which is not followed');
  expect(cluster.requests).toHaveLength(1);
  moved.close();
  expect((await (await fetch(root)).json()).error.reason).toContain('could not be reached');
});

test("the command's files stand in for stored datasets, which stay as they were", async ({
  bare: app,
  page,
  command,
}) => {
  command.write({ 'pets.json': '{"name":"Served"}', 'other.csv': 'a\n1\n' });
  const url = await command.serve('pets.json', 'other.csv');
  // The same origin with no files, as on an earlier day.
  await page.route(url, async (route) => {
    const body = await (await route.fetch()).text();
    await route.fulfill({ contentType: 'text/html', body: body.replace('ppl-playground-served', 'unused') });
  });
  await app.visit(url);
  await app.add('pets', '{"name":"Stored"}');
  await app.untilSaved();

  const second = await page.context().newPage();
  await second.goto(url);
  await expect(second.getByRole('gridcell')).toHaveText(['Served']);
  await expect(second.getByRole('treeitem', { name: 'other, 1 row' })).toBeVisible();
  await second.close();

  await page.reload();
  await app.show('source=pets');
  await expect(app.cells(1)).toHaveText(['Stored']);
  await expect(app.treeItem('other')).toBeHidden();
});

/** Takes a local dataset to a cluster, as an index of its own that it deletes again, and compares the answers. */
async function takeToCluster(app: Playground, command: Command, given: string): Promise<void> {
  const { origin, pathname, username, password } = new URL(given);
  const address = (origin + pathname).replace(/\/?$/, '/');
  const [name, secret] = [username, password].map(decodeURIComponent);
  const index = `ppl_playground_test_${randomUUID().slice(0, 8)}`;
  const send = async (method: string, path: string, body?: Buffer) => {
    const headers = { 'content-type': 'application/json', ...(name && { authorization: basic(`${name}:${secret}`) }) };
    const response = await fetch(address + index + path, { method, headers, body });
    const reply = await response.text();
    expect(response.ok && !JSON.parse(reply).errors, reply).toBe(true);
  };
  const { page } = app;
  const save = async (button: string) => {
    const [download] = await Promise.all([page.waitForEvent('download'), app.button(button).click()]);
    return readFile(await download.path());
  };
  const answer = async () => {
    await app.show(`source=${index} disk | sort id | fields id, note, hired`);
    await expect(app.grid.locator('mark')).toHaveCount(2);
    return app.grid.getByRole('gridcell').allTextContents();
  };

  command.write({ [`${index}.json`]: STAFF });
  await app.visit(await command.serve(`${index}.json`, '--cluster', address));
  const local = await answer();
  await app.treeItem(index).hover();
  await app.treeItem(index).getByRole('button', { name: 'Edit' }).click();
  await send('PUT', '', await save('Index definition'));
  try {
    await send('POST', '/_bulk?refresh=true', await save('_bulk file'));
    await page.keyboard.press('Escape');
    await connect(app, { 'Indices to list': index, ...(name && { 'User name': name, Password: secret }) });
    await expect(page.getByRole('treeitem').first()).toHaveAccessibleName(`${index}, 3 rows`);
    expect(await answer()).toEqual(local);
  } finally {
    await send('DELETE', '');
  }
}

test('a dataset taken to a cluster gives the same answer there', async ({ bare, command }) => {
  const cluster = await standIn({ cors: false, authorization: basic('kim:a b') });
  await takeToCluster(bare, command, cluster.url.replace('//', '//kim:a%20b@'));
  expect(cluster.queries()).toHaveLength(1);
});
