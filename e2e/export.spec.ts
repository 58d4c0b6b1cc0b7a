import { readFile } from 'node:fs/promises';
import type { Download } from '@playwright/test';
import { expect, expectAccessibleInEitherTheme, ndjson, type Playground, test } from './playground.ts';

async function startExport(app: Playground, name: string): Promise<void> {
  await app.page.getByRole('button', { name: 'Export', exact: true }).click();
  await app.page.getByRole('menuitem', { name, exact: true }).click();
}

async function textOf(download: Promise<Download>): Promise<string> {
  return readFile(await (await download).path(), 'utf8');
}

const RECORD = '{"id":9007199254740993,"n":-5,"text":"=a|é <b>"}';
const FILES = [
  ['CSV', 'result.csv', "id,n,text\r\n9007199254740993,-5,'=a|é <b>\r\n"],
  ['JSON', 'result.json', `[\n  ${RECORD}\n]\n`],
  ['NDJSON', 'result.ndjson', `${RECORD}\n`],
  [
    'Markdown table',
    'result.md',
    '| id | n | text |\n| --: | --: | --- |\n| 9007199254740993 | -5 | =a\\|é \\<b\\> |\n',
  ],
];

test('a result is saved in each format', async ({ app, page }) => {
  await app.add('vals', RECORD);
  await app.show('source=vals b');
  for (const [format, name, text] of FILES) {
    const download = page.waitForEvent('download');
    await startExport(app, format);
    expect(await textOf(download)).toBe(text);
    expect((await download).suggestedFilename()).toBe(name);
  }
  await app.button('Export').click();
  await expectAccessibleInEitherTheme(page);
});

test('a long export shows progress, can be stopped, and outlasts its result and a replaced worker', async ({
  app,
  page,
}) => {
  const rows = ndjson(20_000, (id) => ({ id, text: 'x'.repeat(150) }));
  const progress = page.getByRole('progressbar', { name: 'Exporting' });
  const downloads: Download[] = [];
  page.on('download', (download) => downloads.push(download));
  await app.add('many', rows);
  await app.startRunaway();
  await startExport(app, 'CSV');
  await expect(progress).toBeVisible();
  await expect(page.getByText('0 of 20,000 rows')).toBeVisible();
  await app.button('Stop export').click();
  await expect(progress).toBeHidden();

  const download = page.waitForEvent('download');
  await startExport(app, 'NDJSON');
  await app.show('source=accounts');
  expect((await textOf(download)) === rows).toBe(true);
  await expect(progress).toBeHidden();
  expect(downloads.map((one) => one.suggestedFilename())).toEqual(['result.ndjson']);
});

test('an export that cannot be finished says so, and saves nothing', async ({ app, page }) => {
  await app.add('gone', RECORD);
  await app.show('source=gone | head');
  await app.pick('gone.json', '{"other":1}');
  await expect(page.getByText('Replaced gone: 1 row, 1 field')).toBeVisible();
  await app.startRunaway();
  await startExport(app, 'CSV');
  await app.button('Cancel').click();
  await expect(app.alert.filter({ hasText: 'Nothing was exported.' })).toContainText('Run the query again');
});
