import { appendFile, stat, utimes } from 'node:fs/promises';
import { expect, type Playground } from './playground.ts';
import {
  addFile,
  closeDialog,
  downloaded,
  expectListed,
  expectRows,
  file,
  goToTab,
  holdLoads,
  inflateSize,
  MANY_ROWS,
  openDetails,
  type PickedFile,
  removeDataset,
  restore,
  test,
  untilStored,
} from './workspace.ts';

async function rename(app: Playground, from: string, to: string): Promise<void> {
  const dialog = await openDetails(app, from);
  await dialog.getByLabel('Name', { exact: true }).fill(to);
  await dialog.getByRole('button', { name: 'Rename' }).click();
  await expect(dialog).toHaveAccessibleName(`Dataset ${to}`);
  await closeDialog(app);
}

async function replace(app: Playground, dataset: string, picked: PickedFile): Promise<void> {
  await openDetails(app, dataset);
  const [chooser] = await Promise.all([app.page.waitForEvent('filechooser'), app.button('Replace…').click()]);
  await chooser.setFiles(picked);
}

test('a rename or a removal holds, and so does the type change that was loading', async ({ app, page }) => {
  await addFile(app, 'codes.json', '{"code":"7"}');
  await addFile(app, 'zips.json', '{"zip":"8"}');

  const codes = await holdLoads(page, 'codes.json');
  await (await openDetails(app, 'codes')).getByLabel('Type of code').selectOption('bigint');
  await codes.untilHeld();
  await closeDialog(app);
  await rename(app, 'codes', 'numbers');
  await codes.release();
  await expectRows(app, 'source=numbers | eval type = typeof(code)', ['7', 'BIGINT']);
  await expectListed(app, { numbers: 1, codes: undefined });

  const zips = await holdLoads(page, 'zips.json');
  const dialog = await openDetails(app, 'zips');
  await dialog.getByLabel('Type of zip').selectOption('bigint');
  await zips.untilHeld();
  await dialog.getByRole('button', { name: 'Remove' }).click();
  await zips.release();
  await app.run('source=zips');
  await expect(app.alert).toContainText('zips');
  await expectListed(app, { zips: undefined });
  await restore(app, 'zips');
  await expectRows(app, 'source=zips | eval type = typeof(zip)', ['8', 'BIGINT']);
});

test('an undo or a new file never takes the place of another dataset that has the name', async ({ app, page }) => {
  await addFile(app, 'orders.json', '{"v":"first"}');
  await addFile(app, 'other.json', '{"v":"other"}');
  await addFile(app, 'orders.json', '{"v":"second"}');
  await rename(app, 'orders', 'sales');
  await rename(app, 'other', 'orders');
  await app.button('Undo').click();
  await expectRows(app, 'source=sales', ['first']);
  await expectRows(app, 'source=orders', ['other']);

  await addFile(app, 'app_2.json', '{"v":"mine"}');
  await app.picker.setInputFiles([file('app.csv', 'v,n\ncsv,1'), file('app.json', '{"v":"json"}')]);
  await expect(page.getByText('Added app_3')).toBeVisible();

  await removeDataset(app, 'sales');
  await rename(app, 'orders', 'sales');
  await app.button('Undo').click();
  await expect(page.getByText('Restored sales as sales_2.')).toBeVisible();
  await app.untilSaved();
  await page.reload();
  const values = { sales: 'other', sales_2: 'first', app: 'csv', app_2: 'mine', app_3: 'json' };
  for (const [name, value] of Object.entries(values)) await expectRows(app, `source=${name} | fields v`, [value]);
});

test('a file that replaces a dataset keeps its choices where they fit, and an empty one is refused', async ({
  app,
  page,
}) => {
  const typed = 'source=orders | eval type = typeof(id)';
  await addFile(app, 'orders.json', '{"id":"1"}');
  await (await openDetails(app, 'orders')).getByLabel('Type of id').selectOption('bigint');
  await expect(app.button('Reset types and choices')).toBeVisible();
  await closeDialog(app);

  await app.picker.setInputFiles(file('orders.json', ''));
  await expect(app.alert).toContainText(/orders\.json was not loaded.*empty/);
  await expectRows(app, typed, ['1', 'BIGINT']);

  await addFile(app, 'orders.json', '{"id":"2"}');
  await expect(page.getByText('It keeps the types that you chose.')).toBeVisible();
  await expectRows(app, typed, ['2', 'BIGINT']);
  await app.picker.setInputFiles(file('orders.json', '{"id":"A-3"}'));
  await expect(app.alert).toContainText('with the types that you chose for orders');
  await app.button('Load without these choices').click();
  await expect(page.getByText('Replaced orders')).toBeVisible();
  await expectRows(app, typed, ['A-3', 'STRING']);

  await restore(app, 'orders');
  await addFile(app, 'orders.json', '{"id":"4"}');
  await app.button('Drop these choices').click();
  await expectRows(app, typed, ['4', 'STRING']);

  // This is 表 in Shift-JIS.
  await app.picker.setInputFiles(file('words.json', Buffer.from('[{"word":"\x95\\"}]', 'latin1')));
  await page.getByLabel('Encoding to try').selectOption('shift_jis (Japanese)');
  await app.button('Try this encoding').click();
  await expect(page.getByText(/Added words: .* in shift_jis/)).toBeVisible();
  await replace(app, 'words', file('new-words.json', '[{"word":"東京都"}]'));
  await expect(page.getByText('Replaced words')).toBeVisible();
  await expectRows(app, 'source=words', ['東京都']);
});

test('making values null applies only to the field that it was asked for', async ({ app }) => {
  await addFile(app, 'pets.json', '{"age":"7","legs":"4"}{"age":"old","legs":"many"}');
  const dialog = await openDetails(app, 'pets');
  await dialog.getByLabel('Type of age').selectOption('bigint');
  await app.button('Make such values null').click();
  await expect(dialog).toContainText('became null');
  await dialog.getByLabel('Type of legs').selectOption('bigint');
  await expect(dialog.getByRole('alert')).toContainText('many');
  await closeDialog(app);
  await expectRows(app, 'source=pets', ['7', '4'], ['null', 'many']);
});

test('an import adds a dataset whose bytes are here under another name, and its queries follow a new name', async ({
  app,
  page,
  reader,
}) => {
  await addFile(app, 'my_orders.json', '{"whose":"shared"}');
  await addFile(app, 'orders.json', '{"whose":"sender"}');
  await app.show('source=orders | fields whose');
  await page.keyboard.press('ControlOrMeta+s');
  await page.getByLabel('Save this tab as').fill('Whose');
  await page.keyboard.press('Enter');
  await closeDialog(app);
  const exported = await downloaded(page, () => app.wayIn('Export this workspace'));

  await reader.visit();
  await addFile(reader, 'my_orders_2024.json', '{"whose":"shared"}');
  await addFile(reader, 'orders.json', '{"whose":"reader"}');
  await reader.picker.setInputFiles(exported);
  await expect(reader.page.getByText('orders as orders_2')).toBeVisible();
  await expectListed(reader, { my_orders: 1, my_orders_2024: 1 });
  await expectRows(reader, 'source=orders', ['reader']);
  await goToTab(reader, 'Whose');
  await expect(reader.editor).toHaveText('source=orders_2 | fields whose');
  await expect(reader.cells(1)).toHaveText(['sender']);
  await reader.button('Saved').click();
  await expect(reader.page.getByRole('dialog')).toContainText('source=orders_2 | fields whose');
});

test('a stored dataset is known by name before it loads, and stopping its load cancels the query', async ({
  app,
  page,
}) => {
  await addFile(app, 'huge_not.json', '{"n":1}');
  await addFile(app, 'huge.gz', MANY_ROWS);
  await expectRows(app, 'source=people | stats count()', ['5']);
  await app.untilSaved();
  const loads = await holdLoads(page, 'huge.gz');
  await app.visit();

  await app.run('source=huge* | stats count()');
  await loads.untilHeld();
  await app.button('Stop loading').click();
  await expect(app.summary).toContainText('the last run was cancelled');
  await expect(app.cells(1)).toHaveText(['5']);

  await app.run('source=hugo');
  await expect(app.alert).toContainText(/\bhuge\b/);
  await app.editor.fill('source=');
  await app.untilAssisted();
  await page.keyboard.type('hu');
  const suggestions = page.getByRole('listbox', { name: 'Completions' });
  await expect(suggestions.getByText('huge', { exact: true })).toBeVisible();
  await page.keyboard.press('Escape');

  await loads.release();
  await expectRows(app, 'source=huge* | stats count()', ['100002']);
});

test('the page asks before it leaves files unread, and then names the ones that were lost', async ({ app, page }) => {
  const loads = await holdLoads(page, 'two.json');
  await app.picker.setInputFiles(['one', 'two', 'three'].map((name) => file(`${name}.json`, '{"n":1}')));
  await loads.untilHeld();
  await untilStored(page, 'datasets', 'one.json');
  const asked = page.waitForEvent('dialog').then((dialog) => dialog.accept().then(() => dialog.type()));
  await page.reload();
  expect(await asked).toBe('beforeunload');
  await expect(page.getByText('Not saved: two.json and three.json.')).toBeVisible();
  await expectListed(app, { one: 1, two: undefined, three: undefined });
});

test('a large file that grows on disk is named as the cause, and the rest can still be exported', async ({
  onDisk: app,
  writeRows,
}) => {
  const { page } = app;
  const path = await writeRows('growing.ndjson', 77, (n) => ({ n }));
  // The browser tells that a file has changed by its time.
  await utimes(path, 1, 1);
  await app.visit();
  await inflateSize(page, (await stat(path)).size, 150);
  await addFile(app, 'mine.json', '{"text":"still here"}');

  const loads = await holdLoads(page, 'growing.ndjson');
  await app.picker.setInputFiles(path);
  await loads.untilHeld();
  await appendFile(path, '{"n":77}\n');
  await loads.release();
  await expect(page.getByText('Not saved: growing. The file changed on disk')).toBeVisible();
  await expectRows(app, 'source=growing | stats count()', ['77']);

  const { buffer } = await downloaded(page, () => app.button('Download the workspace').click());
  expect(buffer.toString()).toContain('still here');
  await expect(app.alert).toContainText('leaves out growing, whose file has changed on disk');
});
