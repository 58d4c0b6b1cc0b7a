import type { Locator, Page } from '@playwright/test';
import { expect, expectAccessibleInEitherTheme, type Playground, test } from './playground.ts';

const lines = (app: Playground): Locator => app.editor.locator('.cm-line');
const suggestions = (page: Page): Locator => page.getByRole('listbox', { name: 'Completions' }).getByRole('option');

/** Puts in the start of a query, and types the rest once the editing aids have arrived. */
async function type(app: Playground, start: string, rest: string): Promise<void> {
  await app.editor.fill(start);
  await app.untilAssisted();
  await app.page.keyboard.type(rest);
}

/** A list takes no key in its first moments, so that one meant for the text cannot choose from it. */
async function accept(page: Page, label: string, key = 'Enter'): Promise<void> {
  await expect(suggestions(page).first()).toContainText(label);
  await expect(page.locator('.cm-tooltip-autocomplete-disabled')).toBeHidden();
  await page.clock.runFor(100);
  await page.keyboard.press(key);
}

test('a query is written from an empty editor by taking suggestions', async ({ app, page }) => {
  await page.clock.install();
  await app.editor.fill('');
  await page.keyboard.press('Control+Space');
  await suggestions(page).filter({ hasText: 'source=accounts' }).click();
  await page.keyboard.type(' | whe');
  await expect(page.locator('.cm-completionInfo')).toContainText('where <condition>');
  await accept(page, 'where');
  await expect(suggestions(page).filter({ hasText: 'balance' })).toContainText('bigint');
  await page.keyboard.type('gend');
  await accept(page, 'gender', 'Tab');
  await page.keyboard.type(' = ');
  await suggestions(page)
    .filter({ hasText: /^F\d+ rows$/ })
    .click();
  await page.keyboard.type(' | stats av');
  await accept(page, 'avg');
  await page.keyboard.type('bal');
  await accept(page, 'balance');
  await expect(app.editor).toHaveText("source=accounts | where gender = 'F' | stats avg(balance)");
  await page.keyboard.press('Control+Enter');
  await expect(app.summary).toContainText(/^1 row/);
});

test('a value is completed inside its quotes, and a name gets its backticks', async ({ app, page }) => {
  await page.clock.install();
  await app.add('pets', '{"first owner":"Ann Lee"}');
  await type(app, 'source=pets | where ', 'fir');
  await accept(page, 'first owner');
  await page.keyboard.type(" = 'An");
  await accept(page, 'Ann Lee');
  await expect(app.editor).toHaveText("source=pets | where `first owner` = 'Ann Lee'");
});

test('Enter after a finished word starts a line', async ({ app, page }) => {
  await type(app, '', 'source=account');
  await expect(suggestions(page).first()).toBeVisible();
  await page.keyboard.type('s');
  await expect(suggestions(page)).toHaveCount(0);
  await page.keyboard.press('Enter');
  await expect(lines(app)).toHaveText(['source=accounts', '']);
});

test('signature help follows the arguments', async ({ app, page }) => {
  const [signature, active] = [page.locator('.cm-ppl-signature'), page.locator('.cm-ppl-active')];
  await type(app, 'source=accounts | eval x = ', 'substring(');
  await expect(active).toHaveText('text');
  await page.keyboard.type('firstname, 1');
  await expect(active).toHaveText('start');
  await page.keyboard.type(')');
  await expect(signature).toBeHidden();
});

test('the pointer and the keyboard both get a word explained', async ({ app, page }) => {
  await type(app, 'source=accounts | dedup gender', '');
  await app.editor.getByText('dedup').hover();
  await expect(page.getByRole('tooltip')).toContainText('dedup [<count>]');
  await page.mouse.move(0, 0);
  await expect(page.getByRole('tooltip')).toBeHidden();
  await page.keyboard.press('Control+Shift+Space');
  await expect(page.getByRole('tooltip')).toContainText('gender: text');
});

test('the keyboard gets its explanation although the editor updates meanwhile', async ({ app, page }) => {
  await type(app, 'source=accounts | dedup gender', '');
  await app.editor.evaluate((editor) => {
    // The second asks for completions, which updates the view before the worker can answer the first.
    for (const shiftKey of [true, false])
      editor.dispatchEvent(
        new KeyboardEvent('keydown', { key: ' ', keyCode: 32, ctrlKey: true, shiftKey, bubbles: true }),
      );
  });
  await expect(page.getByRole('tooltip')).toContainText('gender: text');
});

test('a mistake is mended from its underline, or with a key', async ({ app, page }) => {
  await app.editor.fill('source=accounts | eval half = age / 2 | fields blance');
  await page.locator('.cm-lintRange-error').hover();
  await expect(page.locator('.cm-diagnostic')).toContainText('Did you mean balance?');
  await page.locator('.cm-diagnosticAction').click();
  await expect(page.locator('.cm-lintRange-info').first()).toBeVisible();
  await page.keyboard.press('Control+.');
  await expect(app.editor).toHaveText('source=accounts | eval half = age / 2.0 | fields balance');
  await expect(page.locator('.cm-lintRange')).toHaveCount(0);
});

test('a mistake’s tooltip outlasts a check that finds it again, and its Fix still works', async ({ app, page }) => {
  await app.pauseClock();
  await type(app, 'source=accounts | eval half = age / 2 | fields blance', '');
  await page.keyboard.press('Control+Enter');
  await expect(page.locator('.cm-lintRange')).toHaveText(['blance']);
  await page.keyboard.press('F8');
  await expect(page.locator('.cm-diagnostic')).toContainText('Did you mean balance?');

  // Only the check, and not the run, remarks on the division.
  await page.clock.resume();
  await expect(page.locator('.cm-lintRange-info').first()).toBeVisible();
  await expect(page.locator('.cm-diagnostic')).toContainText('Did you mean balance?');
  await page.locator('.cm-diagnosticAction').click();
  await expect(app.editor).toContainText('fields balance');
});

test('Format puts one stage on a line, is undone in one step, and says when it cannot', async ({ app, page }) => {
  const formatted = ['source=accounts', "| where city = 'a|b' // why", '| head'];
  await app.editor.fill("source=accounts|where city='a|b' // why\n|head");
  await app.button('Format').click();
  await expect(lines(app)).toHaveText(formatted);
  await page.keyboard.press('Control+z');
  await expect(lines(app)).toHaveCount(2);
  await page.keyboard.press('Shift+Alt+F');
  await expect(lines(app)).toHaveText(formatted);

  await app.editor.fill('source=accounts|where (');
  await app.button('Format').click();
  await expect(page.locator('.cm-tooltip')).toContainText('Format needs a query with no syntax error');
  await expect(app.editor).toHaveText('source=accounts|where (');
});

test('a visitor who only reads fetches none of the aids', async ({ app, page }) => {
  const aids: string[] = [];
  page.context().on('request', (request) => /\/(on-use|assistant)-/.test(request.url()) && aids.push(request.url()));
  await page.reload();
  await expect(app.cells(1).first()).toBeVisible();
  expect(aids).toEqual([]);
  await app.editor.focus();
  await expect.poll(() => aids.length).toBe(2);
});

test('axe finds nothing in the aids in either theme', async ({ app, page }) => {
  await type(app, 'source=accounts | eval x = ', 'concat(s');
  for (const part of ['.cm-ppl-signature', '.cm-tooltip-autocomplete']) await expect(page.locator(part)).toBeVisible();
  await expectAccessibleInEitherTheme(page);
});
