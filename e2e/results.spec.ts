import { expect, ndjson, pasted, test } from './playground.ts';

const MARKUP = '<img src=x onerror=alert(1)>';
const VALUES = `{"id":9007199254740993,"text":"=1+1","n":-5,"user":{"tags":["a","b"],"bio":"${MARKUP}"}}
{"id":2,"text":"${MARKUP}","n":null,"user":null}`;

test('values are exact, aligned by type, and never markup', async ({ app, page }) => {
  await app.add('vals', VALUES);
  await expect(app.grid.getByRole('columnheader').nth(1)).toHaveAccessibleName('id bigint');
  await expect(app.cells(1).first()).toHaveText('9007199254740993');
  await expect(app.cells(1).first()).toHaveCSS('text-align', 'right');
  await expect(app.cells(2)).toHaveText(['2', MARKUP, 'null', 'null']);
  await expect(app.cells(2).last()).toHaveCSS('font-style', 'italic');
  await expect(page.getByRole('main').locator('img[src=x]')).toHaveCount(0);
});

test('the keyboard moves through the grid', async ({ app, page }) => {
  await app.add(
    'cells',
    ndjson(200, (row) => ({ a: `a${row}`, b: `b${row}`, c: `c${row}` })),
  );
  await app.grid.focus();
  const steps = { ArrowDown: 'a1', ArrowRight: 'b1', End: 'c1', Home: 'a1', 'Control+End': 'c199', ArrowUp: 'c198' };
  for (const [key, text] of Object.entries({ ...steps, ArrowLeft: 'b198', 'Control+Home': 'a0' })) {
    await page.keyboard.press(key);
    await expect(app.activeCell).toHaveText(text);
    await expect(app.activeCell).toBeInViewport({ ratio: 0.9 });
    await expect(app.activeCell).toHaveId((await app.grid.getAttribute('aria-activedescendant')) ?? '');
  }
  await page.keyboard.press('PageDown');
  await expect(app.activeCell).toHaveText(/^a[12]\d$/);
  await expect(app.grid.getByRole('columnheader').first()).toBeInViewport();
  await page.keyboard.press('PageUp');
  await expect(app.activeCell).toHaveText('a0');
});

test('a selection is copied for a spreadsheet', async ({ app, page }) => {
  await app.add('vals', VALUES);
  await app.cells(1).first().click();
  await page.keyboard.press('Shift+ArrowRight');
  await page.keyboard.press('Shift+ArrowRight');
  await page.keyboard.press('Control+c');
  await expect.poll(() => app.clipboard()).toBe("9007199254740993\t'=1+1\t-5");

  await app.cells(1).nth(1).dragTo(app.cells(2).nth(2));
  await expect(app.grid.getByRole('gridcell', { selected: true })).toHaveCount(4);
  await app.grid.getByRole('columnheader', { name: 'id' }).click();
  await page.keyboard.press('Control+c');
  await expect.poll(() => app.clipboard()).toBe('9007199254740993\n2');

  await app.button('Copy all').click();
  await expect.poll(() => app.clipboard()).toMatch(/^id\ttext\tn\tuser\n.+\n.+$/);
});

test('a spreadsheet is told which cells are text, and an editor gets them as shown', async ({ app, page }) => {
  await app.add('ids', '{"@who":"@alice","lag":"-5 ms","zip":"00501","id":1234567890123456789,"f":"=1+1","n":-5}');
  await app.button('Copy all').click();
  await expect(page.getByText('Copied 1 row')).toBeVisible();
  expect(await app.clipboard()).toBe("@who\tlag\tzip\tid\tf\tn\n@alice\t-5 ms\t00501\t1234567890123456789\t'=1+1\t-5");
  await page.goto('about:blank');
  const { html } = await pasted(page);
  const cells = await page.evaluate((markup) => {
    const row = new DOMParser().parseFromString(markup, 'text/html').querySelectorAll('tr')[1];
    return [...row.cells].map((cell) => [cell.textContent, cell.outerHTML.includes("mso-number-format:'\\@'")]);
  }, html);
  const texts = ['@alice', '-5 ms', '00501', '1234567890123456789', '=1+1'];
  expect(cells).toEqual([...texts.map((text) => [text, true]), ['-5', false]]);
});

test('a copy too large for HTML says that it is plain text', async ({ app, page }) => {
  await app.add(
    'many',
    ndjson(100_001, (n) => ({ n })),
  );
  await app.button('Copy all').click();
  await expect(page.getByText('Copied 100,001 rows as plain text')).toBeVisible();
});

test('a column is resized by pointer and by keyboard', async ({ app, page }) => {
  await app.add('vals', VALUES);
  const width = async (): Promise<number> => Math.round((await app.cells(1).first().boundingBox())?.width ?? 0);
  const fitted = await width();
  const handle = app.grid.locator('.grid-resizer').first();
  const { x, y } = (await handle.boundingBox()) ?? { x: 0, y: 0 };
  await page.mouse.move(x + 4, y + 10);
  await page.mouse.down();
  await page.mouse.move(x + 104, y + 10, { steps: 4 });
  await page.mouse.up();
  await expect.poll(width).toBe(fitted + 100);
  await app.grid.press('Alt+Shift+ArrowLeft');
  await expect.poll(width).toBe(fitted + 76);
  await handle.dblclick();
  await expect.poll(width).toBe(fitted);
});

test('the row detail unfolds nested values and follows the active row', async ({ app, page }) => {
  await app.add('vals', VALUES);
  await app.cells(1).last().dblclick();
  const detail = page.getByRole('region', { name: 'Row detail' });
  await expect(detail.getByText('b', { exact: true })).toBeVisible();
  await expect(detail.getByText(MARKUP)).toBeVisible();
  await app.button('Copy row').click();
  await expect.poll(() => app.clipboard()).toBe(VALUES.split('\n')[0]);
  await app.grid.press('ArrowDown');
  await expect(detail.getByRole('heading')).toHaveText('Row 2');
  await app.button('Close').press('Escape');
  await expect(detail).toBeHidden();
  await expect(app.grid).toBeFocused();
});

test('the JSON tab shows and copies the API response', async ({ app, page }) => {
  await app.add('vals', VALUES);
  await app.show('source=vals | fields text');
  await page.getByRole('tab', { name: 'JSON' }).click();
  await expect(app.grid).toBeHidden();
  const response = { schema: [{ name: 'text', type: 'string' }], datarows: [['=1+1'], [MARKUP]], total: 2, size: 2 };
  const shown = page.getByRole('tabpanel', { name: 'JSON' }).locator('pre');
  await expect(shown).toContainText('datarows');
  expect(JSON.parse(await shown.innerText())).toEqual(response);
  await app.button('Copy the response').click();
  await expect(page.getByText('Copied the response')).toBeVisible();
  expect(JSON.parse(await app.clipboard())).toEqual(response);
});

test('an empty result keeps its columns and says what to try', async ({ app, page }) => {
  await app.show('source=accounts | where age < 0 | fields age');
  await expect(page.getByText('No rows match')).toBeVisible();
  await expect(app.grid.getByRole('columnheader', { name: 'age' })).toBeVisible();
});

test('text in the last column takes the room beside it', async ({ app }) => {
  await app.add(
    'notes',
    ndjson(100, (id) => ({ id, note: id < 99 ? 'ok' : 'much longer than the rows before it' })),
  );
  await app.scrollToEnd();
  const cell = app.cells(100).last();
  await expect(cell).toContainText('much longer');
  expect(await cell.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
});
