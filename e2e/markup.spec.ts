import { readFile } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import type { Locator } from '@playwright/test';
import { expect, ndjson, test } from './playground.ts';

const MARKUP = '"><img src=x>';
const FIELD = `\`${MARKUP}\``;
const ROWS = ndjson(3, (n) => ({ [MARKUP]: MARKUP + n, up: MARKUP + (n + 1), n, in: { [MARKUP]: [MARKUP] } }));

const shows = (place: Locator) => expect(place.filter({ hasText: MARKUP }).first()).toBeVisible();

// Were the markup ever parsed, the error that this logs would fail the test.
test.beforeEach(({ page }) =>
  page.addInitScript(() => {
    new MutationObserver(() => {
      if (document.querySelector('[src=x]')) console.error('Markup became an element');
    }).observe(document, { childList: true, subtree: true });
  }),
);

test('markup in a value, a name or a link stays text in every view, tooltip and export', async ({ app, page }) => {
  const openTab = (name: string) => page.getByRole('tab', { name }).click();
  const dialog = page.getByRole('dialog');
  async function saved(button: Locator): Promise<string> {
    const [download] = await Promise.all([page.waitForEvent('download'), button.click()]);
    return readFile(await download.path(), 'utf8');
  }

  await test.step('the data panel', async () => {
    await app.pick(`${MARKUP}.json`, `${ROWS}{${MARKUP}\n`);
    await expect(app.cells(1).first()).toHaveText(`${MARKUP}0`);
    await app.treeItem(MARKUP).first().hover();
    await shows(page.getByRole('region', { name: `About ${MARKUP}` }));
    await app.button('Details').click();
    await shows(dialog.getByRole('cell'));
    await dialog.getByLabel('Name', { exact: true }).fill('marked');
    await app.button('Rename').click();
    await expect(dialog.getByRole('heading').first()).toContainText('marked');
    await page.keyboard.press('Escape');
  });

  await test.step('the editor', async () => {
    await app.editor.fill(`source=marked | where ${FIELD} = `);
    await app.untilAssisted();
    await page.keyboard.press('Control+Space');
    await shows(page.getByRole('option'));
    await page.keyboard.press('Escape');
    await app.run(`source=marked | fields ${FIELD}, \`${MARKUP}!\``);
    await shows(app.alert);
    await expect(page.locator('.cm-lintRange-error')).toHaveText(`\`${MARKUP}!\``);
    await app.editor.press('Home');
    await app.editor.press('F8');
    await shows(page.locator('.cm-diagnostic'));
    await app.show(`source=marked | fields ${FIELD}`);
    await app.editor.press('ArrowLeft');
    await app.editor.press('Control+Shift+Space');
    await shows(page.locator('.cm-ppl-help'));
  });

  await test.step('the table, JSON, exports and steps', async () => {
    await app.show(`source=marked img | eval \`${MARKUP}!\` = up`);
    await expect(app.grid.locator('mark').first()).toHaveText('img');
    await shows(app.grid.getByRole('columnheader'));
    await app.grid.press('Enter');
    await shows(page.getByRole('region', { name: 'Row detail' }));
    await openTab('JSON');
    await shows(page.getByRole('region', { name: 'Response' }));
    const files = {
      CSV: `"${MARKUP.replace('"', '""')}0"`,
      JSON: JSON.stringify(`${MARKUP}0`),
      'Markdown table': '\\<img',
    };
    for (const [name, text] of Object.entries(files)) {
      await page.getByRole('button', { name: 'Export', exact: true }).click();
      const file = await saved(page.getByRole('menuitem', { name, exact: true }));
      expect(file).toContain(text);
      if (name === 'Markdown table') expect(file).not.toMatch(/[^\\]</);
    }
    await app.button('Step 2').click();
    await shows(page.getByRole('insertion'));
  });

  await test.step('the chart', async () => {
    await app.show(`source=marked | stats count() as \`${MARKUP}!\` by up, ${FIELD}`);
    await openTab('Chart');
    await shows(page.getByRole('group', { name: 'Legend' }));
    await page.locator('.chart-plot rect').first().hover();
    await shows(page.locator('[aria-label=tip]'));
    const svg = await saved(app.button('SVG'));
    expect(svg).toContain('&lt;img src=x&gt;');
    expect(svg).not.toContain('<img');
  });

  await test.step('the graph', async () => {
    await app.show(`source=marked | graphLookup marked start=up edge=up-->${FIELD} as \`${MARKUP}!\``);
    await openTab('Graph');
    await page.getByRole('listbox', { name: 'Nodes' }).getByRole('option').last().click();
    await shows(page.getByRole('region', { name: 'Node detail' }));
    await page.getByRole('button', { name: /^Row 1/ }).click();
    await shows(dialog);
    await page.keyboard.press('Escape');
  });

  await test.step('kept queries, snippets and links', async () => {
    await app.button('Saved').click();
    await page.getByLabel('Save this tab as').fill(MARKUP);
    await page.keyboard.press('Enter');
    await page.keyboard.press('Escape');
    for (const name of ['Saved', 'History']) {
      await app.button(name).click();
      await shows(dialog.getByRole('listitem'));
      await page.keyboard.press('Escape');
    }
    await app.button('Share').click();
    await expect(page.getByLabel('Script tag', { exact: true })).toHaveValue(/&lt;img/);
    for (const box of await dialog.getByRole('textbox').all()) await expect(box).not.toHaveValue(/<img/);
    await page.keyboard.press('Escape');
    await page.goto(`./#q=${encodeURIComponent(`source=${FIELD}`)}`);
    await shows(app.alert);
    // A file's name is made plain, and a link that names a dataset otherwise is refused.
    const lent = { name: MARKUP, from: 'link', fileName: MARKUP, size: ROWS.length, options: {} };
    const header = JSON.stringify({ query: `source=${FIELD}`, datasets: [lent] });
    await page.goto(`./#v1=${gzipSync(`${header}\n${ROWS}`).toString('base64url')}`);
    await expect(app.alert.filter({ hasText: 'Nothing was opened' })).toBeVisible();
    await page.goto('./#reference/<img/src>');
    await expect(page.getByText('There is no page')).toContainText('img/src');
  });
});
