import type { Locator } from '@playwright/test';
import { expect, expectAccessibleInEitherTheme, ndjson, type Playground, test } from './playground.ts';
import { serve } from './serve.ts';

const PETS = '{"name":"Miso","age":"7","note":null}\n{"name":"Rex","age":"old"}\n{"name":"Miso","age":"2","note":5}';

async function details(app: Playground, name: string): Promise<Locator> {
  await app.treeItem(name).hover();
  await app.treeItem(name).getByRole('button', { name: 'Edit' }).click();
  return app.page.getByRole('dialog');
}

async function loadUrl(app: Playground, url: string): Promise<void> {
  await app.page.getByLabel('Address of the file').fill(url);
  await app.page.keyboard.press('Enter');
}

test('pasted text becomes a dataset, from the dialog or from anywhere', async ({ app, page }) => {
  await app.wayIn('Paste data');
  await expect(page.getByLabel('JSON, CSV')).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(app.button('More ways in')).toBeFocused();
  await app.wayIn('Paste data');
  await page.getByLabel('JSON, CSV').fill('[{"a":1},\n{"a": oops}]');
  await app.button('Load').click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText(/line 2/i);
  await expectAccessibleInEitherTheme(page);
  await page.getByLabel('JSON, CSV').fill('city\tcount\nOslo\t3');
  await app.button('Load').click();
  await expect(page.getByText('Added pasted: 1 row, 2 fields, read as TSV.')).toBeVisible();

  await page.evaluate(() => navigator.clipboard.writeText('{"b":true}'));
  await page.getByRole('tree').press('ControlOrMeta+v');
  await expect(app.editor).toHaveText('source=pasted_2');
  await expect(app.cells(1)).toHaveText(['true']);
  await app.editor.press('ControlOrMeta+v');
  await expect(app.editor).toContainText('{"b":true}');
  await expect(app.treeItem('pasted_3')).toBeHidden();
});

test('a URL is loaded and remembered, and each way that it fails is explained', async ({ bare: app, page }) => {
  const server = await serve(({ url }, response) => {
    if (url !== '/closed.json') response.setHeader('Access-Control-Allow-Origin', '*');
    response.statusCode = url === '/missing.json' ? 404 : 200;
    response.end(url === '/page' ? '<!DOCTYPE html><p>Sign in' : PETS);
  });
  await app.visit();
  await app.wayIn('Load from a URL');
  const failures = { 'closed.json': 'CORS', 'missing.json': 'answered 404', page: 'is a web page' };
  for (const [path, message] of Object.entries(failures)) {
    await loadUrl(app, server.url + path);
    await expect(app.alert).toContainText(message);
  }
  await loadUrl(app, 'pets.json');
  await expect(app.alert).toContainText('starts with https://');
  await expectAccessibleInEitherTheme(page);
  await loadUrl(app, `${server.url}my%20pets.json`);
  await expect(app.editor).toHaveText('source=my_pets');
  await app.untilSaved();
  await page.reload();
  await expect(await details(app, 'my_pets')).toContainText(`From ${server.url}my%20pets.json`);
  server.close();
});

test('the report lists broken lines, and offers the order of day and month', async ({ app, page }) => {
  await app.pick('days.ndjson', `${ndjson(20, () => ({ day: '03/04/2024' }))}{"day":"0`);
  await expect(page.getByText('Added days: 20 rows, 1 field, read as NDJSON.')).toBeVisible();
  await app.show('source=days');
  await expect(page.getByText('Skipped 1 broken line: 21.')).toBeVisible();
  await expect(app.cells(1)).toHaveText(['03/04/2024']);
  await expectAccessibleInEitherTheme(page);
  await page.getByLabel('Order of day and month').selectOption('month first');
  await expect(app.cells(1)).toHaveText(['2024-03-04 00:00:00']);
  await page.getByLabel('Order of day and month').selectOption('day first');
  await expect(app.cells(1)).toHaveText(['2024-04-03 00:00:00']);
});

test('the report offers another path to the records', async ({ app, page }) => {
  await app.pick('api.json', '{"data":[{"a":1},{"a":2}],"included":[{"b":"x"}]}');
  await page.getByLabel('Path to the records').selectOption('included');
  await expect(app.cells(1)).toHaveText(['x']);
});

test('the report offers another encoding for a file that is not Unicode', async ({ app, page }) => {
  const buffer = Buffer.from('city,n\n\xca\xe8\xbf\xe2,1', 'latin1');
  await app.picker.setInputFiles({ name: 'cities.csv', mimeType: 'text/csv', buffer });
  await page.getByLabel('Encoding').selectOption('windows-1251 (Cyrillic)');
  await expect(app.cells(1)).toHaveText(['Київ', '1']);
});

/** 表 in Shift-JIS, whose second byte is a backslash. */
const SHIFT_JIS = Buffer.from('[{"word":"\x95\\"}]', 'latin1');

test('a file refused for its encoding is tried in others, and the one that fits lasts', async ({ app, page }) => {
  await app.picker.setInputFiles([
    { name: 'words.json', mimeType: 'application/json', buffer: SHIFT_JIS },
    { name: 'broken.json', mimeType: 'application/json', buffer: Buffer.from('[{"a": oops}]') },
    { name: 'pets.json', mimeType: 'application/json', buffer: Buffer.from(PETS) },
  ]);
  await expect(page.getByText('Added pets')).toBeVisible();
  const [words, broken] = ['words', 'broken'].map((name) => app.alert.filter({ hasText: `${name}.json` }));
  await words.getByLabel('Encoding to try').selectOption('euc-kr (Korean)');
  await expect(broken.getByRole('combobox')).toBeHidden();
  await expectAccessibleInEitherTheme(page);
  await app.button('Try this encoding').click();
  await expect(words).toContainText('not valid euc-kr');

  await words.getByLabel('Encoding to try').selectOption('shift_jis (Japanese)');
  await app.button('Try this encoding').click();
  await expect(app.cells(1)).toHaveText(['表']);
  await expect(page.getByText(/Added words: .* in shift_jis/)).toBeVisible();
  await expect(page.getByText('Added pets')).toBeVisible();
  await expect(app.alert).toHaveText([/^broken\.json/]);
  await app.untilSaved();
  await page.reload();
  await expect(app.cells(1)).toHaveText(['表']);
});

test('a replacement refused for its encoding leaves the dataset, and is tried again', async ({ app, page }) => {
  await app.add('pets', PETS);
  await page.getByRole('tree').press('Home');
  await page.keyboard.press('F2');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), app.button('Replace…').press('Enter')]);
  await chooser.setFiles({ name: 'words.json', mimeType: 'application/json', buffer: SHIFT_JIS });
  await expect(app.alert).toContainText('words.json was not loaded');
  await expect(page.getByRole('tree')).toBeFocused();
  await expect(app.grid).toContainText('Miso');
  await app.button('Try this encoding').click();
  await expect(page.getByRole('treeitem', { name: 'pets, 1 row' })).toBeVisible();
  await app.show('source=pets');
  await expect(app.cells(1)).toHaveText(['表']);
});

test('a download refused for its encoding is tried again without another request', async ({ app }) => {
  const server = await serve((_, response) => response.setHeader('Access-Control-Allow-Origin', '*').end(SHIFT_JIS));
  await app.wayIn('Load from a URL');
  await loadUrl(app, `${server.url}words.json`);
  await expect(app.alert).toContainText('words.json was not loaded');
  server.close();
  await app.button('Try this encoding').click();
  await expect(app.cells(1)).toHaveText(['表']);
});

test('a field shows its nulls, and its range or commonest values', async ({ app, page }) => {
  await app.add('pets', PETS);
  await app.treeItem('name').hover();
  await expect(page.getByRole('region', { name: 'About name' })).toContainText('0% null · 2 distinctMiso 2Rex 1');
  await page.keyboard.press('Escape');
  await page.getByRole('tree').press('End');
  await page.keyboard.press('Home');
  for (let step = 0; step < 3; step++) await page.keyboard.press('ArrowDown');
  await expect(page.getByRole('region', { name: 'About note' })).toContainText('67% null');
  await expectAccessibleInEitherTheme(page);
  await page.keyboard.press('F2');
  await expect(page.getByRole('row', { name: /^note/ })).toContainText('67%5 to 5');
  await expect(page.getByRole('row', { name: /^name/ }).last()).toContainText('Miso (2), Rex (1)');
  await expectAccessibleInEitherTheme(page);
});

test('a type changes only if every value fits or the user says so, and the change lasts', async ({ app, page }) => {
  await app.add('pets', PETS);
  const dialog = await details(app, 'pets');
  await dialog.getByLabel('Type of age').selectOption('bigint');
  await expect(dialog.getByRole('alert')).toContainText('old');
  await expect(app.treeItem('age')).toContainText('text');
  await app.button('Make such values null').click();
  await expect(dialog).toContainText('became null');
  await app.untilSaved();
  await page.reload();
  await app.show('source=pets | stats count(age)');
  await expect(app.cells(1)).toHaveText(['2']);

  await details(app, 'pets');
  await app.button('Reset types').click();
  await expect(dialog).toContainText('old (1)');
});

test('a pasted mapping sets the types, and a bad one changes nothing', async ({ app, page }) => {
  await app.add('pets', PETS);
  const dialog = await details(app, 'pets');
  await dialog.getByText('OpenSearch mapping').click();
  const apply = async (properties: object): Promise<void> => {
    await dialog.getByLabel('Mapping').fill(JSON.stringify({ pets: { mappings: { properties } } }));
    await app.button('Apply mapping').click();
  };
  await apply({ name: { type: 'ip' } });
  await expect(dialog.getByRole('alert')).toContainText('Miso');
  await apply({ note: { type: 'short' } });
  await expect(dialog).toContainText('(in use)');
  await page.keyboard.press('Escape');
  await expect(app.treeItem('note')).toContainText('smallint');
});

test('a dataset is renamed, but not over another, and outlives a restart of the worker', async ({ app, page }) => {
  await app.add('pets', PETS);
  const dialog = await details(app, 'pets');
  const refusals = { accounts: 'already a dataset', 'my pets*': 'Try my_pets', animals: '' };
  for (const [name, refusal] of Object.entries(refusals)) {
    await dialog.getByLabel('Name', { exact: true }).fill(name);
    await page.keyboard.press('Enter');
    await expect(dialog).toContainText(refusal || 'Dataset animals');
  }
  await page.keyboard.press('Escape');
  await app.startRunaway();
  await app.button('Cancel').click();
  await app.show('source=animals | stats count()');
  await expect(app.cells(1)).toHaveText(['3']);
  await app.run('source=pets');
  await expect(app.alert).toContainText('pets');
});

test('a stored dataset is replaced or removed, and either is undone', async ({ app, page }) => {
  await app.add('pets', PETS);
  await app.untilSaved();
  await page.reload();
  await details(app, 'pets');
  const chooser = page.waitForEvent('filechooser');
  await app.button('Replace').click();
  await (await chooser).setFiles({ name: 'other.csv', mimeType: 'text/csv', buffer: Buffer.from('a,b\n1,2') });
  await expect(page.getByText('Replaced pets: 1 row')).toBeVisible();
  await app.button('Undo').click();
  await app.show('source=pets | stats count()');
  await expect(app.cells(1)).toHaveText(['3']);

  await (await details(app, 'pets')).getByRole('button', { name: 'Remove' }).click();
  await expect(app.treeItem('pets')).toBeHidden();
  await app.button('Undo').click();
  await app.show('source=pets | stats max(note)');
  await expect(app.cells(1)).toHaveText(['5']);
});
