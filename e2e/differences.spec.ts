import links from '../test/fixtures/v2.settings.links.json' with { type: 'json' };
import { expect, expectAccessibleInEitherTheme, test } from './playground.ts';

const QUERY = 'source=weblogs | eval scale = ln(status - 200) | fields status, scale';
const notice = (page, id: string) => page.getByRole('status').filter({ hasText: `(${id})` });
const underline = (page) => page.locator('.cm-ppl-differs');

test('a difference that the rows reveal is underlined, and can be mended or silenced', async ({ app, page }) => {
  await app.show(QUERY);
  await expect(notice(page, 'logarithm-domain')).toContainText('A cluster refuses the logarithm');
  await expect.poll(async () => (await underline(page).allTextContents()).join('')).toBe('ln(status - 200)');
  await underline(page).first().hover();
  await expect(page.locator('.cm-diagnostic')).toContainText('Silence');
  await page.mouse.move(0, 0);
  await expectAccessibleInEitherTheme(page);

  await notice(page, 'logarithm-domain').getByRole('button', { name: 'Fix' }).click();
  await expect(app.editor).toContainText('case(status - 200 > 0, ln(status - 200))');
  await expect(notice(page, 'logarithm-domain')).toBeHidden();

  await app.show(QUERY);
  await notice(page, 'logarithm-domain').getByRole('button', { name: 'Silence' }).dblclick();
  await expect(app.editor).toHaveText(`// silence: logarithm-domain${QUERY}`);
  await expect(notice(page, 'logarithm-domain')).toBeHidden();
  await expect(underline(page)).toHaveCount(0);
});

test("a version says what a query needs, and a link's own version rules its tab", async ({ app, page }) => {
  await app.show('source=accounts | streamstats count()');
  await app.button('Settings').click();
  await page.getByLabel('Cluster version').fill('3.1');
  await expect(notice(page, 'needs-version')).toContainText('streamstats needs 3.4');
  await page.getByLabel('Silenced warnings').fill('needs-version');
  await expect(notice(page, 'needs-version')).toBeHidden();
  await page.getByLabel('Silenced warnings').fill('');
  await page.keyboard.press('Escape');

  await page.goto(`./${links.versioned}`);
  await expect(notice(page, 'needs-version')).toContainText('OpenSearch 3.3');
  await page.goto('./#q=source=employees | streamstats count()');
  await expect(app.summary).toContainText('30 rows');
  await expect(notice(page, 'needs-version')).toBeHidden();
});

test('the hover and the reference say since when, and what differs', async ({ app, page }) => {
  await app.show('source=accounts | grok email "%{WORD:user}"');
  await app.untilAssisted();
  await app.editor.getByText('grok').hover();
  await expect(page.locator('.cm-ppl-help')).toContainText('Since OpenSearch 2.4');
  await page.goto('./#reference/command/graphLookup');
  await expect(page.getByText('Since OpenSearch 3.6.')).toBeVisible();
  await expect(page.getByRole('listitem').filter({ hasText: '(graph-edge-name)' })).toBeVisible();
});
