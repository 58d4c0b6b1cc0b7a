// The site under a host name over plain HTTP, which is not a secure context and so has no `navigator.clipboard`.
import type { Page } from '@playwright/test';
import config from '../playwright.config.ts';
import { cells, example, test } from './embedding.ts';
import { expect, pasted } from './playground.ts';

const { launchOptions } = config.use;
test.use({
  permissions: [],
  launchOptions: {
    ...launchOptions,
    args: [...launchOptions.args, '--host-resolver-rules=MAP *.test 127.0.0.1', '--no-proxy-server'],
  },
});

const named = (url: string): string => url.replace('127.0.0.1', 'playground.test');

async function copied(page: Page, what: string): Promise<{ text: string; html: string }> {
  await expect(page.getByText(`Copied ${what}`)).toBeVisible();
  return pasted(page);
}

test('every Copy of the page works', async ({ bare: app, page, host }) => {
  await app.visit(named(host.site));
  expect(await page.evaluate(() => [isSecureContext, 'clipboard' in navigator])).toEqual([false, false]);
  await app.add('zips', '{"zip":"00501","n":1}');
  await app.cells(1).first().click();
  await page.keyboard.press('Control+c');
  expect(await copied(page, '1 cell')).toEqual({ text: '00501', html: expect.stringContaining('mso-number-format') });
  await expect(app.grid).toBeFocused();
  await app.button('Copy all').click();
  expect((await copied(page, '1 row')).text).toBe('zip\tn\n00501\t1');
  await app.button('Row detail').click();
  await app.button('Copy row').click();
  expect((await copied(page, 'as JSON')).text).toBe('{"zip":"00501","n":1}');
  await page.getByRole('tab', { name: 'JSON' }).click();
  await app.button('Copy the response').click();
  expect(JSON.parse((await copied(page, 'the response')).text).datarows).toEqual([['00501', 1]]);

  await app.button('Share').click();
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  await page.getByRole('dialog').getByRole('button', { name: 'Copy' }).first().click();
  expect((await copied(page, 'the link')).text).toBe(link);
});

test("a copy that outlasts its click's permission is made at the next click", async ({ bare: app, page, host }) => {
  await app.visit(named(host.site));
  await app.add('zips', '{"zip":"00501"}');
  // Playwright's own calls count as gestures, so the browser's one refusal is staged.
  await page.evaluate(() => {
    document.execCommand = () => !delete document.execCommand;
  });
  await app.button('Copy all').click();
  await page.getByText('Click anywhere to finish copying').click();
  expect((await copied(page, '1 row')).text).toBe('zip\n00501');
});

test('an embed copies too', async ({ page, host }) => {
  const script = named(host.script);
  await host.visit(`${script}<ppl-example>source=accounts | head 1 | fields firstname</ppl-example>`, { policy: '' });
  await page.goto(page.url().replace('127.0.0.1', 'docs.test'));
  expect(await page.evaluate(() => isSecureContext)).toBe(false);
  await cells(example(page)).first().click();
  await page.keyboard.press('Control+c');
  await expect.poll(async () => (await pasted(page)).text).toBe('Kimberly');
});
