import { expect, test } from './playground.ts';
import { closeNodes, standIn } from './stand-in.ts';

test.afterEach(closeNodes);

test('the focus stays in the graph when its button goes, and never goes under an enlarged one', async ({
  app,
  page,
}) => {
  await app.show("graphLookup employees start='Kenji' edge=name-->reportsTo maxDepth=5 as staff");
  await app.button('Fill the window').press('Enter');
  await page.getByRole('listbox', { name: 'Nodes' }).press('ArrowDown');
  await page.getByRole('region', { name: 'Node detail' }).getByRole('button', { name: 'Close' }).press('Enter');
  await expect(page.getByRole('img', { name: /^Graph of/ })).toBeFocused();
  await expect(app.button('Back to the query')).toBeVisible();

  await page.getByLabel('Label field').press('Shift+Tab');
  await expect(app.button('Export')).toBeFocused();
  await expect(app.button('Fill the window')).toBeVisible();
});

test('the focus stays in the chart after Choose for me', async ({ app, page }) => {
  await app.show('source=weblogs | stats count() by level');
  await page.getByRole('tab', { name: 'Chart' }).click();
  await page.getByLabel('Kind').selectOption('Lines');
  await app.button('Choose for me').press('Enter');
  await expect(page.getByLabel('Kind')).toBeFocused();
});

test('the course is begun, solved and started over by keyboard', async ({ app, page }) => {
  await app.button('Learn').press('Enter');
  const title = page.getByRole('heading', { name: 'Track down an outage' });
  await expect(title).toBeFocused();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(app.editor).toHaveText('source=accounts');
  await app.editor.fill('source=weblogs');
  await app.editor.press('Control+Enter');
  await expect(page.getByText('Correct.')).toBeVisible();
  await page.getByRole('link', { name: 'All exercises' }).press('Enter');
  await app.button('Start over').press('Enter');
  await expect(title).toBeFocused();
});

test('a form that fails gives the focus back to its button', async ({ bare: app, page }) => {
  const cluster = await standIn({ authorization: 'Bearer abc' });
  await app.visit();
  await app.button('In this browser').press('Enter');
  await app.button('Connect to a cluster').press('Enter');
  await page.getByLabel('Address').fill(cluster.url);
  const connect = page.getByRole('button', { name: 'Connect', exact: true });
  // The answer waits until the disabled button has lost the focus.
  await page.route(cluster.url, async (route) => {
    await expect(page.locator(':focus')).toHaveCount(0);
    await route.continue();
  });
  await connect.press('Enter');
  await expect(app.alert).toContainText('401');
  await expect(connect).toBeFocused();
  cluster.close();
});

test('a message that goes hands the focus to the open tab beside it', async ({ app, page }) => {
  const table = page.getByRole('tab', { name: 'Table' });
  await app.treeItem('accounts').hover();
  await app.treeItem('accounts').getByRole('button', { name: 'Remove' }).click();
  await app.button('Undo').press('Enter');
  await expect(app.treeItem('accounts')).toBeVisible();
  await expect(table).toBeFocused();

  await app.pick('accounts.json', '{"a":1}');
  await app.button('Undo').press('Enter');
  await expect(table).toBeFocused();

  await page.goto('./#v1=abc');
  await app.alert.getByRole('button', { name: 'Dismiss' }).press('Enter');
  await expect(page.getByRole('button', { name: 'Query 1', exact: true })).toBeFocused();
});

test('Undo in a dialog keeps the focus there, and Bring it back gives it to the editor', async ({ app, page }) => {
  await app.show('source=accounts | head 2');
  await app.button('History').press('Enter');
  for (const name of ['Delete', 'Clear the history']) {
    await app.button(name).press('Enter');
    await expect(app.button('Undo')).toBeFocused();
    await page.keyboard.press('Enter');
    await expect(page.getByLabel('Search the list')).toBeFocused();
  }
  await page.keyboard.press('Escape');

  await app.button('Examples').click();
  await page.getByRole('menuitem', { name: 'Health' }).click();
  await app.button('Bring it back').press('Enter');
  await expect(app.editor).toBeFocused();
});

test('a view’s tab has a focus ring from the keyboard, and none from a first click', async ({ app, page }) => {
  const ringed = page.locator('[role=tab]:focus-visible');
  await page.getByRole('tab', { name: 'JSON' }).click();
  await expect(app.button('Copy the request')).toBeVisible();
  await expect(ringed).toHaveCount(0);
  await page.keyboard.press('Home');
  await expect(ringed).toHaveText('Table');
});
