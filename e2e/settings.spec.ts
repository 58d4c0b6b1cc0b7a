import { expect, expectAccessibleInEitherTheme, ndjson, test } from './playground.ts';

test('a setting changes the answer on screen, until the defaults are restored', async ({ app, page }) => {
  await app.add(
    'many',
    ndjson(10_050, () => ({ n: 7 })),
  );
  await app.show('source=many | eval half = n / 2 | fields half');
  await expect(app.cells(1)).toHaveText(['3']);
  await app.button('Settings').click();
  await page.getByLabel('Match a cluster').check();
  await expect(app.summary).toContainText('10,000 rows');
  await page.getByLabel('Prefer legacy behaviour').uncheck();
  await expect(app.cells(1)).toHaveText(['3.5']);
  await expect(app.button('Settings (changed)')).toBeVisible();
  await app.button('Restore defaults').click();
  await expect(app.summary).toContainText('10,050 rows');
  await expect(app.cells(1)).toHaveText(['3']);
});

test('settings outlast a reload', async ({ app, page }) => {
  await app.button('Settings').click();
  await page.getByLabel('Match a cluster').check();
  await app.show('source=accounts');
  await page.reload();
  await expect(app.button('Settings (changed)')).toBeVisible();
  await app.show('source=weblogs | append [ source=weblogs ] | append [ source=weblogs ]');
  await expect(app.summary).toContainText('10,000 rows');
});

test('the time limit stops even a query that never yields', async ({ app, page }) => {
  await app.button('Settings').click();
  await page.getByLabel('Time limit').fill('1');
  await page.keyboard.press('Escape');
  await app.pauseClock();
  await app.startRunaway();
  await page.clock.resume();
  await expect(app.alert).toContainText('time limit of 1 s');
  await app.show('source=accounts');
});

test('a bad time limit is refused, accessibly in either theme', async ({ app, page }) => {
  await app.button('Settings').click();
  await page.getByLabel('Time limit').fill('soon');
  await expect(app.alert).toContainText('It is still 30');
  await expectAccessibleInEitherTheme(page);
});
