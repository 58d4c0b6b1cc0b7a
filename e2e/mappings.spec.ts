import { readFile } from 'node:fs/promises';
import { expect, test } from './playground.ts';

const TRIPS = `{"start":"2025-06-02 08:00:00","fare":1,"note":"${'long '.repeat(60)}"}\n{"start":"2025-06-02 09:00:00","fare":2.5}\n`;

test('a load says what a dynamic mapping would spoil, and one button saves ours', async ({ app, page }) => {
  await app.pick('trips.ndjson', TRIPS);
  await page.getByText('Without a mapping, a cluster would read 3 fields otherwise.').click();
  await expect(page.getByText('It would cut the decimals of fare')).toBeVisible();
  const [download] = await Promise.all([page.waitForEvent('download'), app.button('Save our mapping').click()]);
  expect(download.suggestedFilename()).toBe('trips.mapping.json');
  const { properties } = JSON.parse(await readFile(await download.path(), 'utf8')).mappings;
  expect(properties).toMatchObject({ start: { type: 'date' }, fare: { type: 'double' } });
});

test('field lists tell text from keyword, and a mapping ends the advice', async ({ app, page }) => {
  await app.pick('pets.ndjson', '{"name":"Miso","kind":"Cat","kilos":4}\n{"name":"Rex","kind":"Dog","kilos":9.5}\n');
  await expect(app.treeItem('kind')).toHaveAccessibleName('kind, text');
  await app.button('Details').click();
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByRole('button', { name: 'Save our mapping' })).toBeVisible();
  await dialog.getByText('OpenSearch mapping').click();
  const properties = { kind: { type: 'keyword', normalizer: 'lowercase' }, kilos: { type: 'double' } };
  await dialog.getByLabel('Mapping', { exact: true }).fill(JSON.stringify({ properties }));
  await dialog.getByRole('button', { name: /^Apply/ }).click();
  await expect(dialog.getByRole('button', { name: 'Save our mapping' })).toBeHidden();
  await page.keyboard.press('Escape');
  await expect(app.treeItem('kind')).toHaveAccessibleName('kind, keyword');
  await app.show("source=pets | where kind = 'CAT' | fields name");
  await expect(app.cells(1)).toHaveText(['Miso']);
  await app.editor.fill('source=pets | fields ');
  await page.keyboard.press('Control+Space');
  await expect(page.getByRole('option', { name: /^kind/ })).toContainText('keyword');
  await expect(page.getByRole('option', { name: /^name/ })).toContainText('text');
});
