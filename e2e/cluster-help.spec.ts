import { choose, connect, submit, targetMenu, withStaff } from './clusters.ts';
import { expect, expectAccessible, type Playground, test } from './playground.ts';
import { closeNodes } from './stand-in.ts';

test.afterEach(closeNodes);

async function useTool(app: Playground, name: string): Promise<void> {
  await app.button('Cluster').click();
  await app.page.getByRole('menuitem', { name }).click();
}

test('values and step counts come when asked for, or once switched on, and each request is shown', async ({
  app,
  page,
}) => {
  const cluster = await withStaff();
  await connect(app, { Address: cluster.url });
  const options = page.getByRole('listbox', { name: 'Completions' }).getByRole('option');
  await app.editor.fill('source=staff | where boss = ');
  await app.untilAssisted();
  await page.keyboard.press('Control+Space');
  await expect(options.first()).toHaveText('Ask the cluster for values');
  expect(cluster.queries()).toEqual([]);
  await options.first().click();
  await expect(options.first()).toContainText('Ada1 row');

  await app.show('source=staff | where id < 4 | eval n = 1 | head 1');
  await app.treeItem('staff').click();
  await app.treeItem('name').hover();
  await expect(page.getByRole('region', { name: 'About name' })).toContainText('Press Show values');
  expect(cluster.queries()).toHaveLength(2);
  await app.treeItem('name').getByRole('button', { name: 'Show values' }).dblclick();
  await expect(page.getByRole('region', { name: 'About name' })).toContainText('3 distinct');
  await useTool(app, 'Count the rows');
  await expect(app.button('Step 4, head, 1 row')).toBeVisible();
  await expect(app.button('Step 3, eval, 2 rows')).toBeVisible();
  expect(cluster.queries()).toHaveLength(5);
  await app.button('Step 1').click();
  await expect(app.summary).toContainText('3 rows');

  await targetMenu(app).click();
  await page.getByLabel('without asking').check();
  await page.keyboard.press('Escape');
  await app.show('source=staff | head 2');
  await expect(app.button('Step 1, source, 3 rows')).toBeVisible();
  await useTool(app, 'Show the requests');
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveCount(cluster.requests.length);
  await expect(page.getByRole('dialog')).toContainText('Values of boss');
  await expectAccessible(page);
});

test('a sample comes home with its mapping, runs on both, and travels in a link', async ({ bare: app, page }) => {
  await app.visit();
  const cluster = await withStaff();
  await connect(app, { Address: cluster.url });
  await app.editor.fill("source=staff | where name != 'Cy' | stats count() as n");
  await useTool(app, 'Copy a sample');
  await expect(page.getByRole('dialog').locator('pre')).toHaveText("source=staff | where name != 'Cy'");
  await app.button('Copy').dblclick();
  await expect(targetMenu(app)).toHaveText('In this browser');
  await expect(app.cells(1)).toHaveText(['2']);
  await useTool(app, 'Run on both');
  await expect(page.getByRole('dialog')).toContainText('Both give the same rows');
  await page.keyboard.press('Escape');

  await app.show('source=staff | eventstats count() as n | fields id, hired, n');
  await expect(app.cells(1)).toHaveText(['9007199254740993', '2020-01-02 03:04:05', '2']);
  await useTool(app, 'Run on both');
  await expect(page.getByRole('dialog')).toContainText('staff has 2 rows here and 3 on the cluster');
  await expect(page.getByRole('dialog').locator('mark')).toHaveText(['2', '3', '2', '3']);
  await expectAccessible(page);
  await page.keyboard.press('Escape');

  await app.editor.fill('source=staf* | stats count()');
  await useTool(app, 'Run on both');
  await expect(page.getByRole('dialog')).toContainText('staf* has 2 rows here and 3 on the cluster');
  await page.keyboard.press('Escape');

  await app.editor.fill('source=staff | eval x = ln(id - 2) | fields x');
  await useTool(app, 'Run on both');
  await expect(page.getByRole('dialog')).toContainText('A cluster refuses the logarithm');
  await page.keyboard.press('Escape');
  await app.button('Share').click();
  await expect(page.getByRole('dialog')).toContainText('All 2 rows');
});

test('a failure leads with its cause and its fix, and explain is a tree', async ({ bare: app, page }) => {
  await app.visit();
  const cluster = await withStaff();
  await connect(app, { Address: cluster.url });
  await app.run("source=staff | where name.keyword = 'Bo' | fields name");
  await expect(app.alert).toContainText(/PPL picks the .keyword part by itself.*The cluster answered 400/);
  await app.button('Apply fix').click();
  await expect(app.cells(1)).toHaveText(['Bo']);

  await app.run('source=stafff | head 1');
  await expect(app.alert).toContainText('Did you mean staff?');

  await app.editor.fill('source=sta* | where boss = ');
  await app.untilAssisted();
  await page.keyboard.press('Control+Space');
  await page.getByRole('option', { name: 'Ask the cluster for values' }).click();
  await expect(page.getByRole('option').first()).toContainText('Ada');
  expect(cluster.queries().at(-1)).toContain('source=sta* |');

  await app.show('explain source=staff | where id > 2');
  await expect(page.getByRole('region', { name: 'Plan' }).locator('pre')).toContainText('"query": {\n');
  await expectAccessible(page);
});

test('a remembered connection keeps no secret, and is offered after a reload and for a link', async ({ app, page }) => {
  const cluster = await withStaff({ authorization: 'ApiKey s3cret' });
  await choose(app, 'Connect to a cluster');
  await page.getByLabel('Remember this connection').check();
  await submit(app, { Address: cluster.url, 'API key': 's3cret', Name: 'Staging' });
  await expect(targetMenu(app)).toHaveText('On Staging');
  await app.show('source=staff | head 2');
  await app.button('Share').click();
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  await app.untilSaved();
  expect(JSON.stringify(await page.context().storageState({ indexedDB: true }))).not.toContain('s3cret');

  const sent = cluster.requests.length;
  await page.reload();
  await expect(app.button('Connect to Staging')).toBeVisible();
  await expect(app.alert).toBeHidden();
  await page.goto(link);
  await expect(page.getByText('Received query')).toBeVisible();
  expect(cluster.requests).toHaveLength(sent);
  await app.button('Connect to Staging').click();
  await expect(page.getByLabel('API key', { exact: true })).toBeFocused();
  await page.keyboard.type('s3cret\n');
  await expect(targetMenu(app)).toHaveText('On Staging');
  expect(cluster.queries()).toHaveLength(1);
  await app.button('Run').click();
  await expect(app.summary).toContainText('2 rows');

  await choose(app, 'Disconnect');
  await targetMenu(app).click();
  await app.button('Forget Staging').click();
  expect(JSON.stringify(await page.context().storageState())).not.toContain('Staging');
});
