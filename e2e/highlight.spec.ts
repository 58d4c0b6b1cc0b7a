import { expect, expectAccessibleInEitherTheme, ndjson, test } from './playground.ts';

const MARKUP = '<em>disk</em> full <img src=x onerror=alert(1)>';
const NOTES = [
  { id: 1, note: MARKUP, owner: 'ops', tags: ['cold', 'full moon'], site: { state: 'half full' } },
  { id: 2, note: `${'and so on '.repeat(500)}until full${' and so on'.repeat(50)}`, owner: 'dev' },
  { id: 3, note: 'nothing here', owner: 'full timer' },
];
const FILE = ndjson(NOTES.length, (row) => NOTES[row]);

test('matches are marked in their own cells, and markup in the data stays text', async ({ app, page }) => {
  await app.add('notes', FILE);
  await expect(app.button('Highlight')).toBeHidden();
  await app.show('source=notes full OR disk | sort id');
  await expect(app.cells(1).locator('mark')).toHaveText(['disk', 'full', 'full', 'full']);
  await expect(app.cells(1)).toHaveText(['1', MARKUP, 'ops', '["cold", "full moon"]', '{"state": "half full"}']);
  await expect(app.grid.getByRole('img')).toHaveCount(0);
  await app.grid.press('Enter');
  await expect(page.getByRole('region', { name: 'Row detail' }).locator('mark')).toHaveCount(4);
  await page.getByRole('tab', { name: 'JSON' }).click();
  await expect(page.getByRole('region', { name: 'Response' })).toContainText('<em><em>disk</em></em>');
  // A row that is cut short keeps its fragments.
  await expect(page.getByRole('region', { name: 'Response' })).toContainText('until <em>full</em>');
  await expect(page.getByRole('main').locator('em, img')).toHaveCount(0);
});

test('a long value brings its first match into view, at any width and in the detail', async ({ app, page }) => {
  await app.add('notes', FILE);
  await app.show('source=notes until | fields note, id');
  await expect(app.grid.locator('mark')).toBeInViewport({ ratio: 1 });
  for (let step = 0; step < 11; step++) await app.grid.press('Alt+Shift+ArrowLeft');
  await expect(app.grid.locator('mark')).toBeInViewport({ ratio: 1 });
  await app.grid.press('Enter');
  const detail = page.getByRole('region', { name: 'Row detail' });
  await expect(detail.locator('mark')).toBeInViewport({ ratio: 1 });
  await app.button('Show from the start').click();
  await expect(detail.getByText(/^and so on/)).toBeVisible();
});

test('a row says that it matches in a field that is not shown, and its detail has the match', async ({ app, page }) => {
  await app.add('notes', FILE);
  await app.show('source=notes timer OR until | sort id | fields id, note | rename note as text');
  await expect(app.cells(1).locator('mark')).toHaveText('until');
  await expect(app.grid.getByRole('img')).toHaveCount(1);
  await app.grid.getByRole('img', { name: 'Match in owner' }).click();
  const others = page.getByRole('region', { name: 'Matches in other fields' });
  await expect(others).toContainText('ownerfull timer');
  await expect(others.locator('mark')).toHaveText('timer');
});

test('axe finds nothing in marks and their options in either theme', async ({ app, page }) => {
  await app.show('source=weblogs timeout chrome | fields message');
  await app.grid.getByRole('img').first().click();
  await app.button('Highlight').click();
  await expectAccessibleInEitherTheme(page);
});

test('rows are marked as they scroll into view', async ({ app }) => {
  await app.add(
    'many',
    ndjson(5000, (id) => ({ id, text: `hit ${id}` })),
  );
  await app.show('source=many hit | sort id');
  await app.scrollToEnd();
  await expect(app.cells(5000).locator('mark')).toHaveText('hit');
  expect(await app.grid.locator('mark').count()).toBeLessThan(60);
});

test('the options change the marks, the request and the _highlight column', async ({ app, page }) => {
  const query = 'source=notes full | sort id | fields note, owner';
  await app.add('notes', FILE);
  await app.show(query);
  await expect(app.grid.locator('mark')).toHaveCount(3);
  await app.button('Highlight').click();
  await page.getByLabel('Fields', { exact: true }).fill('own*');
  await expect(app.grid.locator('mark')).toHaveCount(1);
  await page.getByRole('tab', { name: 'JSON' }).click();
  await expect(page.getByRole('region', { name: 'Request' })).toContainText('"highlight": ["own*"]');

  await app.button('Highlight').click();
  await page.getByLabel('Opening tag').fill('[');
  await page.getByLabel('Closing tag').fill(']');
  await expect(page.getByRole('region', { name: 'Response' })).toContainText('{"owner": ["[full] timer"]}');
  await page.getByLabel('Fragment size').fill('0');
  await expect(app.alert).toContainText('fragment_size must be a whole number, 1 or more');
  await page.getByLabel('Fragment size').fill('2');
  await expect(page.getByRole('region', { name: 'Response' })).toContainText('{"owner": ["[full]"]}');
  const highlight = { fields: { 'own*': {} }, pre_tags: ['['], post_tags: [']'], fragment_size: 2 };
  await app.button('Copy the request').click();
  await expect(page.getByText('Copied the request')).toBeVisible();
  expect(JSON.parse(await app.clipboard())).toEqual({ query, highlight });

  await app.button('Highlight').click();
  await page.getByRole('checkbox').uncheck();
  await expect(page.getByRole('tabpanel', { name: 'JSON' })).not.toContainText('highlight');
  await page.getByRole('tab', { name: 'Table' }).click();
  await expect(app.grid.locator('mark')).toHaveCount(0);
});

test('the examples show highlights and convert', async ({ app, page }) => {
  const shows = {
    'with highlights': app.grid.locator('mark').first(),
    Convert: app.grid.getByRole('columnheader', { name: 'waited_ms double' }),
  };
  for (const [name, sign] of Object.entries(shows)) {
    await app.button('Examples').click();
    await page.getByRole('menuitem', { name }).click();
    await expect(sign).toBeVisible();
  }
});
