import { expect, test } from './playground.ts';

test('a misspelt field is underlined, explained and mended in one click', async ({ app, page }) => {
  await app.add('pets', '{"name":"Rex","legs":4}');
  await app.run('source=pets\n| fields nmae');
  await expect(app.alert).toContainText('Line 2, column 10');
  await expect(app.alert).toContainText('name');
  await expect(page.locator('.cm-lintRange-error')).toHaveText('nmae');
  await expect(app.summary).toContainText('Stale: the last run failed');
  await expect(app.cells(1)).toHaveText(['Rex', '4']);

  await app.button('Apply fix').click();
  await expect(app.editor).toContainText('| fields name');
  await expect(app.cells(1)).toHaveText(['Rex']);
  await expect(app.alert).toBeHidden();
  await expect(app.summary).not.toContainText('Stale');
  await expect(page.locator('.cm-lintRange-error')).toBeHidden();
});

test('a fix is withdrawn once the text has moved under it', async ({ app }) => {
  await app.run('source=accounts | fields agee');
  await expect(app.button('Apply fix')).toBeVisible();
  await app.editor.press('Home');
  await app.editor.press('Space');
  await expect(app.button('Apply fix')).toBeHidden();
});

test('errors are underlined while typing, also where text is missing', async ({ app, page }) => {
  await app.editor.fill('source=acounts');
  await expect(page.locator('.cm-lintRange-error')).toHaveText('acounts');
  await expect(app.alert).toBeHidden();
  await expect(app.summary).toContainText('Stale: the query has changed');

  await app.editor.fill('source=accounts | where age >');
  await expect(page.locator('.cm-lintRange-error')).toHaveText('>');

  await app.editor.fill('source=accounts | where age > 1');
  await expect(page.locator('.cm-lintPoint, .cm-lintRange-error')).toHaveCount(0);
});

test('an error with no text to underline is still marked', async ({ app, page }) => {
  await app.run('');
  await expect(app.alert).toContainText('source=');
  const mark = page.locator('.cm-lintPoint');
  await expect(mark).toBeAttached();
  expect((await mark.boundingBox())?.width).toBeGreaterThan(8);
});

test('the keyboard runs, comments and undoes', async ({ app, page }) => {
  await app.editor.fill('source=accounts\n| head 2');
  await page.keyboard.press('Control+Enter');
  await expect(app.summary).toContainText(/^2 rows/);
  await page.keyboard.press('Control+/');
  await expect(app.editor).toContainText('// | head 2');
  await app.grid.press('Control+Enter');
  await expect(app.summary).not.toContainText(/Stale|^2 rows/);
  await app.editor.press('Control+z');
  await expect(app.editor).not.toContainText('//');
});

test('the grammar colours the text, and brackets are matched', async ({ app, page }) => {
  await app.editor.fill("source=accounts | eval a = 12, b = upper('x')");
  const colour = (text: string): Promise<string> =>
    app.editor.getByText(text, { exact: true }).evaluate((token) => getComputedStyle(token).color);
  expect(new Set(await Promise.all(['eval', '12', 'upper', "'x'"].map(colour))).size).toBe(4);
  await expect(page.locator('.cm-matchingBracket')).toHaveText(['(', ')']);
});

test('text that replaces several lines does not take the colour of the first word', async ({ app }) => {
  const plain = await app.editor.evaluate((editor) => getComputedStyle(editor).color);
  await app.editor.fill('source=people');
  await expect(app.editor.getByText('people')).toHaveCSS('color', plain);
});

test('Cancel stops a runaway regex, and the datasets and the stale result still work', async ({ app }) => {
  await app.add('counts', Array.from({ length: 5000 }, (_, n) => `{"n":${n}}`).join('\n'));
  await app.startRunaway();
  await app.button('Cancel').click();
  await expect(app.button('Cancel')).toBeHidden();
  await expect(app.summary).toContainText('Stale: the last run was cancelled');

  await app.scrollToEnd();
  await expect(app.cells(5000)).toHaveText(['4999']);
  await app.show('source=counts | stats max(n)');
  await expect(app.cells(1)).toHaveText(['4999']);
});

test('a new run takes over from one that is stuck', async ({ app }) => {
  await app.run('source=nothing');
  await expect(app.alert).toBeVisible();
  await app.startRunaway();
  await expect(app.alert).toBeHidden();
  await app.show('source=accounts | head 3');
  await expect(app.summary).toContainText('3 rows');
});

test('text typed over several lines starts where they did', async ({ app, page }) => {
  const line = page.locator('.cm-line').first();
  const indent = await line.evaluate((element) => getComputedStyle(element).textIndent);
  for (const query of ['source=weblogs timeout', 'source=accounts\n| head 1', 'source=weblogs | head 5']) {
    await app.show(query);
    await expect(line).toHaveCSS('text-indent', indent);
  }
});

test('the reason that a result is stale is never cut short', async ({ app, page }) => {
  await app.show('source=weblogs timeout');
  await app.editor.fill('source=weblogs timeout | haed');
  const badge = app.summary.locator('.ellipsis');
  for (const width of [900, 1024, 1120]) {
    await page.setViewportSize({ width, height: 700 });
    await expect.poll(() => badge.evaluate((text) => text.scrollWidth - text.clientWidth)).toBe(0);
  }
  await expect(badge).toHaveText('Stale: the query has changed', { useInnerText: true });
});
