import { expect, test } from './playground.ts';

test.use({ viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true });

test('on a phone, nothing that a learner needs is cut off or covered', async ({ app, page }) => {
  await expect(page.locator('.cm-line').last()).toBeInViewport({ ratio: 1 });
  await expect(app.button('theme')).toBeInViewport({ ratio: 1 });

  await app.button('Learn').tap();
  await expect(page.getByRole('listitem').nth(9)).toBeInViewport();
  await page.getByRole('link', { name: 'Start', exact: true }).tap();
  await expect(app.editor).toHaveText('source=accounts');

  await app.editor.fill('source=accounts | ');
  await page.keyboard.type('he');
  await expect(page.getByRole('option').first()).toContainText('head');
  await expect(page.locator('.cm-completionInfo')).toBeHidden();

  await app.run('source=weblogs | haed 5');
  await expect(app.button('Apply fix')).toBeInViewport({ ratio: 1 });
  await expect(app.summary.locator('.ellipsis')).toBeInViewport({ ratio: 1 });
  expect(await app.summary.locator('.ellipsis').evaluate((text) => text.scrollWidth - text.clientWidth)).toBe(0);

  await app.button('Reference').tap();
  await app.button('Examples').tap();
  await page.getByRole('menuitem', { name: 'Health' }).tap();
  await expect(app.grid.getByRole('columnheader', { name: 'requests' })).toBeVisible();
});
