import type { Locator, Page } from '@playwright/test';
import { expect, expectAccessible, test } from './playground.ts';

const course = (page: Page): Locator => page.getByRole('region', { name: 'Course' });
const feedback = (page: Page): Locator => page.locator('.course-feedback');
const drafts = (page: Page): Locator => page.locator('.query-tab-title');

async function openLesson(page: Page, id: string, title: string): Promise<void> {
  await page.goto(`#learn/${id}`);
  await expect(drafts(page).and(page.locator('[aria-current=true]'))).toHaveText(title);
}

test('a lesson is finished, and progress, attempts and drafts survive a reload', async ({ app, page }) => {
  await app.editor.fill('source=people // my draft');
  await app.button('Learn').click();
  await page.getByRole('link', { name: 'Start' }).click();
  await expect(app.editor).toHaveText('source=accounts');
  await app.button('Check').click();
  await expect(feedback(page)).toContainText('Not yet. Your result lacks the columns @timestamp');

  await app.editor.fill('source=weblogs');
  await app.editor.press('Control+Enter');
  await expect(feedback(page)).toContainText('Correct.');
  await course(page).getByRole('button', { name: 'Next' }).click();
  await expect(page).toHaveURL(/#learn\/head$/);
  await expect(drafts(page)).toHaveText(['Query 1', 'Add a command']);
  await app.run('source=weblogs | head 6');
  await expect(feedback(page)).toContainText('has 6 rows, and the answer has 5');

  await page.reload();
  await expect(app.editor).toHaveText('source=weblogs | head 6');
  await page.getByRole('link', { name: 'Previous exercise' }).click();
  await expect(feedback(page)).toContainText('Correct.');
  await expect(drafts(page)).toHaveText(['Query 1', 'Add a command', 'Read a dataset']);
  await page.getByRole('link', { name: 'All exercises' }).click();
  await expect(course(page)).toContainText('1 of 31');
  await expect(page.getByRole('link', { name: 'Continue' })).toHaveAttribute('href', '#learn/head');
  await app.button('Start over').click();
  await expect(course(page)).toContainText('0 of 31');
  await app.button('Undo').click();
  await expect(page.getByRole('link', { name: 'Read a dataset solved' })).toBeVisible();

  await app.button('Close the panel').click();
  await expect(app.button('Learn')).toBeFocused();
  expect(new URL(page.url()).hash).toBe('');
  await drafts(page).first().click();
  await expect(app.editor).toHaveText('source=people // my draft');
});

test('a right answer is noticed as it is typed, and the solution gives back what it replaces', async ({
  app,
  page,
}) => {
  await openLesson(page, 'stats', 'Count by group');
  await app.editor.fill('source=weblogs status>499 | top service');
  await expect(feedback(page)).toContainText('Correct.');
  await expect(page.getByRole('tab', { name: 'Chart' })).toHaveAttribute('aria-selected', 'true');

  await openLesson(page, 'top', 'The commonest values');
  await app.run('source=weblogs | top 3 clientip');
  await expect(feedback(page)).toContainText('Did you mean client_ip?');
  await page.getByText('Solution').click();
  await app.button('Put it in the editor').click();
  await expect(feedback(page)).toContainText('Correct.');
  await app.button('Bring it back').click();
  await expect(app.editor).toHaveText('source=weblogs | top 3 clientip');
});

test('an exercise gets its query back after an example, and its sample after a removal', async ({ app, page }) => {
  await openLesson(page, 'head', 'Add a command');
  await app.button('Learn').click();
  await app.button('Examples').click();
  await page.getByRole('menuitem', { name: 'Health' }).click();
  await expect(app.editor).toContainText('failed');
  await app.treeItem('weblogs').hover();
  await app.treeItem('weblogs').getByRole('button', { name: 'Remove' }).click();
  await app.button('Learn').click();
  await expect(app.editor).toHaveText('source=weblogs');
  await course(page).getByRole('button', { name: 'Load the samples' }).click();
  await expect(app.summary).toHaveText(/^4,994 rows/);
});

test("neither a dataset with a sample's name nor a setting changes a check", async ({ app, page }) => {
  await app.add('weblogs', '{"status": 500, "user_id": "mine"}');
  await app.button('Settings').click();
  await page.getByLabel('Match a cluster').click();
  await page.keyboard.press('Escape');
  await openLesson(page, 'distinct', 'Count distinct values');
  await app.run('source=weblogs | stats count()');
  await expect(feedback(page).getByRole('cell')).toHaveText(['4994', '115']);
  await app.run('source=weblogs status>=500 | stats dc(user_id)');
  await expect(feedback(page)).toContainText('Correct.');
  await expect(app.cells(1)).toHaveText(['1']);

  await app.button('Rename mine to weblogs_2').click();
  await expect(app.cells(1)).toHaveText(['115']);
  await expect(app.treeItem('weblogs_2')).toBeVisible();
});

test('a link opens a page of the reference, whose example runs beside the draft', async ({ bare: app, page }) => {
  await app.visit('./#reference/function/upper');
  await expect(page.getByRole('heading', { name: 'upper function' })).toBeFocused();
  await app.editor.fill('source=people // my draft');
  await app.button('Try it').click();
  await expect(app.cells(1)).toHaveText(['GET']);

  const search = page.getByRole('searchbox', { name: 'Search the reference' });
  await search.fill('moving average');
  await expect(page.getByRole('list', { name: 'Found' }).getByRole('link').first()).toContainText('trendline');
  await search.press('Enter');
  await expect(page).toHaveURL(/#reference\/command\/trendline$/);
  await expect(page.locator('.guide-code span', { hasText: 'trendline' })).toHaveCSS('font-weight', '600');
  await app.button('Try it').click();
  await expect(app.grid.getByRole('columnheader', { name: 'trend' })).toBeVisible();
  await expect(drafts(page)).toHaveText(['Query 1', 'Example']);
  await page.goBack();
  await expect(search).toHaveValue('moving average');
  await drafts(page).first().click();
  await expect(app.editor).toHaveText('source=people // my draft');
});

test('a hover leads to the reference, and a link to nothing says so', async ({ app, page }) => {
  await app.editor.fill('source=accounts | stats max(age)');
  await app.untilAssisted();
  await app.editor.getByText('max').hover();
  await page.getByRole('link', { name: 'Open in the reference' }).click();
  await expect(page.getByRole('heading', { name: 'max aggregate' })).toBeVisible();
  await page.goto('#reference/command/%3Cb%3E');
  await expect(page.getByText('There is no page')).toBeVisible();
  await page.goto('#learn/nothing');
  await expect(page.getByText('There is no exercise "nothing"')).toBeVisible();
});

test('each example opens the view that shows it, and together they show every kind', async ({ app, page }) => {
  const plot = page.getByRole('group', { name: 'Plot' }).getByRole('img');
  const choose = async (name: string): Promise<void> => {
    await app.button('Examples').click();
    await page.getByRole('menuitem', { name }).click();
  };
  const charts = { Traffic: 'Lines', Errors: 'Bars', 'How long': 'Histogram', Cluster: 'Scatter', taxi: 'Anomalies' };
  for (const [name, kind] of Object.entries(charts)) {
    await choose(name);
    await expect(plot).toHaveAccessibleName(new RegExp(`^${kind}:`));
  }
  await choose('Who works');
  await expect(page.getByRole('tabpanel', { name: 'Graph' }).locator('canvas').first()).toBeVisible();
  await choose('highlights');
  await expect(app.grid.locator('mark').first()).toBeVisible();
});

for (const [colorScheme, width] of [
  ['light', 1280],
  ['dark', 390],
] as const) {
  test(`axe finds nothing in the course and the reference: ${colorScheme}, ${width} pixels`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 780 });
    await openLesson(page, 'distinct', 'Count distinct values');
    await page.getByText('Hint').click();
    await page.getByText('Solution').click();
    await app.run('source=weblogs | stats count()');
    await expect(feedback(page)).toContainText('Not yet.');
    for (const shown of [app.button('Check'), app.editor, app.cells(1).first(), app.button('theme')]) {
      await expect(shown).toBeInViewport();
    }
    await expectAccessible(page);
    await app.button('Put it in the editor').click();
    await expect(feedback(page)).toContainText('Correct.');
    await expectAccessible(page, '.guide');
    for (const [link, heading] of [
      ['#learn', 'Track down an outage'],
      ['#reference', 'Commands'],
      ['#reference/command/stats', 'stats command'],
    ]) {
      await page.goto(link);
      await expect(page.getByRole('heading', { name: heading })).toBeVisible();
      await expectAccessible(page, '.guide');
    }
  });
}
