import type { Locator } from '@playwright/test';
import { expect, expectAccessibleInEitherTheme, Playground } from './playground.ts';
import {
  addFile,
  closeDialog,
  datasetButton,
  expectListed,
  expectRows,
  file,
  goToTab,
  inflateSize,
  linkWith,
  newTab,
  openRemoved,
  queryTab,
  removeDataset,
  restore,
  storedText,
  test,
  untilStored,
} from './workspace.ts';

const DAY_MILLISECONDS = 86_400_000;

function expectEntries(dialog: Locator, ...names: string[]): Promise<void> {
  return expect(dialog.getByRole('listitem').getByRole('strong')).toHaveText(names);
}

test('what was removed, replaced or closed is listed newest first, and restored after other work and a reload', async ({
  app,
  page,
}) => {
  await addFile(app, 'pets.json', '{"name":"Miso"}');
  await addFile(app, 'orders.json', '{"total":1}');
  await removeDataset(app, 'pets');
  await addFile(app, 'orders.json', '{"total":2}');
  await app.show('source=orders | head 1');
  await newTab(app);
  await addFile(app, 'cities.json', '{"city":"Oslo"}');
  await removeDataset(app, 'cities');
  await app.button('Close Query 1').click();
  await untilStored(page, 'tabs', '"removed"');
  await expect.poll(async () => (await storedText(page, 'datasets')).match(/"removed"/g)?.length).toBe(3);
  await page.reload();

  const dialog = await openRemoved(app);
  await expect(dialog.getByRole('listitem')).toHaveText([
    /^Query 1.*source=orders \| head 1.*Closed tab/,
    /^cities.*Removed dataset/,
    /^orders.*Replaced dataset/,
    /^pets.*1 row, pets\.json.*Removed dataset/,
  ]);
  await expectAccessibleInEitherTheme(page);
  await closeDialog(app);

  for (const name of ['pets', 'orders', 'cities', 'Query 1']) await restore(app, name);
  await expect(app.editor).toHaveText('source=orders | head 1');
  await expect(app.cells(1)).toHaveText(['1']);
  await expectRows(app, 'source=pets', ['Miso']);
  await expectRows(app, 'source=cities', ['Oslo']);
  // The file that gave way to the restored one is kept in turn.
  await restore(app, 'orders');
  await expectRows(app, 'source=orders', ['2']);
});

test('a double click on a dataset’s bin or a tab’s × removes only one', async ({ app }) => {
  await app.picker.setInputFiles(['one', 'two', 'three'].map((name) => file(`${name}.json`, '{"n":1}')));
  await expect(app.page.getByText('Added three')).toBeVisible();
  await app.treeItem('three').click();
  await expect(app.treeItem('three')).toHaveAttribute('aria-expanded', 'false');
  await (await datasetButton(app, 'three', 'Remove')).dblclick();
  await expectListed(app, { three: undefined, two: 1, one: 1 });

  for (const text of ['second', 'third', 'fourth']) {
    await newTab(app);
    await app.editor.fill(text);
  }
  await queryTab(app, 'Query 3').press('F2');
  await app.page.keyboard.type('A longer title\n');
  // The second click lands on the next tab's ×, and then on the next tab's title.
  await app.button('Close Query 1').dblclick();
  await app.button('Close Query 2').dblclick();
  await expect(queryTab(app, /^(Query|A longer)/)).toHaveText(['A longer title', 'Query 4']);
  await expectEntries(await openRemoved(app), 'Query 2', 'Query 1', 'three');
});

test('a second window shares the list, and emptying it deletes the bytes from the browser', async ({
  app,
  page,
  context,
}) => {
  await addFile(app, 'kept.json', '{"text":"in use"}');
  await addFile(app, 'first.json', '{"text":"first secret"}');
  await addFile(app, 'second.json', '{"text":"second secret"}');
  await page.goto(linkWith("source=lent | eval note = 'a secret query'", { 'lent.json': '{"text":"lent secret"}' }));
  await expect(app.cells(1).first()).toHaveText('lent secret');
  await goToTab(app, 'Query 1');
  const other = new Playground(await context.newPage());
  await other.page.goto('./');
  const dialog = await openRemoved(other);
  await expect(dialog).toContainText('Nothing has been removed');

  for (const name of ['kept', 'first', 'second']) await removeDataset(app, name);
  await app.button('Close Received query').click();
  await expectEntries(dialog, 'Received query', 'second', 'first', 'kept');
  await dialog.getByRole('button', { name: 'Restore kept' }).click();
  await expectListed(app, { kept: 1 });
  await restore(other, 'Received query');
  await expect(other.cells(1).first()).toHaveText('lent secret');
  await other.button('Close Received query').click();

  const own = await openRemoved(app);
  await expectEntries(own, 'Received query', 'second', 'first');
  await own.getByRole('button', { name: 'Delete first' }).click();
  await own.getByRole('button', { name: 'Delete for good' }).click();
  await expect.poll(() => storedText(page, 'files')).not.toContain('first secret');
  await own.getByRole('button', { name: 'Empty the list' }).click();
  await own.getByRole('button', { name: 'Keep' }).click();
  await expectEntries(own, 'Received query', 'second');
  await expect(own.locator(':focus')).toBeVisible();
  expect(await storedText(page, 'files')).toContain('second secret');

  await own.getByRole('button', { name: 'Empty the list' }).click();
  await own.getByRole('button', { name: 'Delete for good' }).click();
  await expect(await openRemoved(other)).toContainText('Nothing has been removed');
  await expect.poll(() => storedText(page, 'files')).toBe('{"text":"in use"}');
  await expect.poll(() => storedText(page, 'tabs')).not.toContain('secret');
  await expect(own.locator(':focus')).toBeVisible();
  await closeDialog(app);
  await expect(app.button('Undo')).toBeHidden();
});

test('entries go after 30 days or past 500 MB, and a dataset too large to keep is asked about', async ({
  app,
  page,
}) => {
  const sized = (text: string, bytes: number): string => `{"text":"${text}"}`.padEnd(bytes);
  await inflateSize(page, 777, 600);
  await addFile(app, 'huge.json', sized('huge', 777));
  const question = page.getByRole('dialog', { name: 'Delete huge for good?' });
  await (await datasetButton(app, 'huge', 'Remove')).click();
  await expect(question.getByRole('button', { name: 'Keep it' })).toBeFocused();
  await expectAccessibleInEitherTheme(page);
  await closeDialog(app);
  await app.picker.setInputFiles(file('huge.json', '{"text":"another"}'));
  await question.getByRole('button', { name: 'Keep it' }).click();
  await expectRows(app, 'source=huge', ['huge']);
  await (await datasetButton(app, 'huge', 'Remove')).click();
  await question.getByRole('button', { name: 'Delete for good' }).click();
  await expect(page.getByText('Removed huge.')).toBeVisible();
  await expect(app.button('Undo')).toBeHidden();

  await inflateSize(page, 888, 300);
  for (const name of ['older', 'newer']) {
    await addFile(app, `${name}.json`, sized(name, 888));
    await removeDataset(app, name);
  }
  await expectEntries(await openRemoved(app), 'newer');
  await expect.poll(() => storedText(page, 'files')).toBe(sized('newer', 888));
  await untilStored(page, 'datasets', '"removed"');

  await page.clock.setSystemTime(Date.now() + 29 * DAY_MILLISECONDS);
  await page.reload();
  await expectEntries(await openRemoved(app), 'newer');
  await page.clock.setSystemTime(Date.now() + 31 * DAY_MILLISECONDS);
  await page.reload();
  await expect.poll(() => storedText(page, 'files')).toBe('');
  await expect(await openRemoved(app)).toContainText('Nothing has been removed');
});
