import { expect, ndjson, Playground } from './playground.ts';
import {
  addFile,
  downloaded,
  expectListed,
  expectRows,
  goToTab,
  newTab,
  plot,
  queryTab,
  restore,
  test,
  untilStored,
  view,
} from './workspace.ts';

test('each tab has its own rows, export, error, warnings and steps, also after a reload', async ({ app, page }) => {
  const warning = page.getByText('Older syntax.');
  const stepBar = page.getByRole('region', { name: 'Step' });
  const steps = page.getByRole('button', { name: /^Step \d/ });

  async function exported(): Promise<string> {
    await page.getByRole('button', { name: 'Export', exact: true }).click();
    const { buffer } = await downloaded(page, () => page.getByRole('menuitem', { name: 'CSV', exact: true }).click());
    return buffer.toString();
  }

  async function visitEach(): Promise<void> {
    await goToTab(app, 'Query 1');
    await expect(app.cells(1)).toHaveText(['40']);
    await expect(warning).toBeVisible();
    await expect(app.alert).toBeHidden();
    await expect(stepBar).toBeHidden();

    await goToTab(app, 'Query 2');
    await expect(app.cells(1)).toHaveText(['5']);
    await expect(steps).toHaveCount(2);
    await expect(warning).toBeHidden();
    expect(await exported()).toBe('people\r\n5\r\n');

    await goToTab(app, 'Query 3');
    await expect(stepBar).toContainText('Step 2 of 3');
    await expect(app.summary).toContainText('7 rows');

    await goToTab(app, 'Query 4');
    await expect(app.alert).toContainText('nowhere');
    await expect(app.grid).toBeHidden();
    await expect(stepBar).toBeHidden();
  }

  await app.show('os> source=accounts | stats count() as accounts');
  await newTab(app);
  await expect(app.grid).toBeHidden();
  await expect(warning).toBeHidden();
  await app.editor.fill('source=people | stats count() as people');
  await expect(app.cells(1)).toHaveText(['5']);
  await newTab(app);
  await app.show('source=accounts | head 7 | stats count()');
  await page.getByRole('button', { name: 'Step 2, head' }).click();
  await expect(stepBar).toBeVisible();
  await newTab(app);
  await app.run('source=nowhere');
  await expect(app.alert).toBeVisible();

  await visitEach();
  await page.reload();
  await visitEach();
});

test('each tab has its own graph and its own kind of chart, also after a reload', async ({ app, page }) => {
  const graph = page.getByRole('img', { name: /^Graph of/ });

  async function visitEach(): Promise<void> {
    await goToTab(app, 'Query 1');
    await expect(plot(app)).toHaveAccessibleName(/^Lines: .* by gender/);
    await goToTab(app, 'Query 2');
    await expect(plot(app)).toHaveAccessibleName(/^Bars: .* by state/);
    await goToTab(app, 'Query 3');
    await expect(graph).toBeVisible();
    await goToTab(app, 'Query 4');
    await expect(app.cells(1)).toHaveText(['5']);
    await expect(graph).toBeHidden();
  }

  await app.show('source=accounts | stats count() by gender');
  await view(app, 'Chart').click();
  await page.getByLabel('Kind').selectOption('Lines');
  await newTab(app);
  await app.show('source=accounts | stats count() by state');
  await view(app, 'Chart').click();
  await newTab(app);
  await app.show('source=employees | graphLookup employees start=reportsTo edge=reportsTo-->name as chain');
  await expect(graph).toBeVisible();
  await newTab(app);
  await app.show('source=people | stats count()');

  await visitEach();
  await page.reload();
  await visitEach();
});

test('a draft that an example replaced goes back to its own tab, wherever the user is', async ({ app, page }) => {
  async function pickExample(): Promise<void> {
    await app.button('Examples').click();
    await page.getByRole('menuitem', { name: 'Health of each service' }).click();
    await expect(app.editor).toContainText('eval failed');
  }

  await app.editor.fill('the first draft');
  await newTab(app);
  await app.editor.fill('the second draft');
  await goToTab(app, 'Query 1');
  await pickExample();
  await goToTab(app, 'Query 2');
  await expect(app.button('Bring it back')).toBeHidden();
  await goToTab(app, 'Query 1');
  await app.button('Bring it back').click();
  await expect(app.editor).toHaveText('the first draft');

  await pickExample();
  await goToTab(app, 'Query 2');
  await expect(app.editor).toHaveText('the second draft');
  await untilStored(page, 'tabs', 'eval failed');
  await page.reload();
  await restore(app, 'Query 1');
  await expect(queryTab(app, 'Query 1')).toHaveAttribute('aria-current', 'true');
  await expect(app.editor).toHaveText('the first draft');
  await goToTab(app, 'Query 2');
  await expect(app.editor).toHaveText('the second draft');
  await expect(queryTab(app, /^Query/)).toHaveCount(2);
});

test('a refused time limit leaves the old one, and a query pasted outside the editor runs', async ({ app, page }) => {
  const limit = page.getByLabel('Time limit');
  await app.button('Settings').click();
  await limit.selectText();
  await limit.pressSequentially('5000');
  await expect(app.alert).toContainText('It is still 30');
  await page.keyboard.press('Escape');

  await page.evaluate(() => navigator.clipboard.writeText('describe weblogs'));
  await page.getByRole('tree').press('ControlOrMeta+v');
  await expect(app.editor).toHaveText('describe weblogs');
  await expect(app.grid).toContainText('COLUMN_NAME');
  await expectListed(app, { pasted: undefined });

  await page.reload();
  await expect(app.grid).toContainText('COLUMN_NAME');
  await app.button('Settings').click();
  await expect(limit).toHaveValue('30');
});

test('Format leaves the result current, and running again keeps the scroll and the row detail', async ({
  app,
  page,
}) => {
  const detail = page.getByRole('region', { name: 'Row detail' });
  const scrolled = (): Promise<number> => app.grid.evaluate((grid) => grid.scrollLeft);
  const wide = (mark: string): string =>
    ndjson(3, (row) => Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`field_${n}`, `${mark} ${row} ${n}`])));

  // Running as you type would hide a result that is wrongly stale.
  await app.button('Settings').click();
  await page.getByLabel('Run as you type').uncheck();
  await page.keyboard.press('Escape');
  await addFile(app, 'wide.json', wide('old'));
  await app.show('source=wide|where   isnotnull(field_0)|head 3');
  await app.cells(2).first().dblclick();
  await app.grid.evaluate((grid) => grid.scrollTo(600, 0));

  await app.button('Format').click();
  await expect(app.editor).toContainText('| head 3');
  await expect(app.summary).toHaveText(/^3 rows/);

  // New values show when the second result has arrived.
  await addFile(app, 'wide.json', wide('new'));
  await app.button('Run').click();
  await expect(detail).toContainText('new 1 0');
  await expect(detail.getByRole('heading')).toHaveText('Row 2');
  expect(await scrolled()).toBe(600);
});

test('a database of version 1 is upgraded with all it holds, and the browser is asked to keep it', async ({
  bare: app,
  page,
}) => {
  await page.route('**/empty.html', (route) => route.fulfill({ contentType: 'text/html', body: '' }));
  await page.goto('./empty.html');
  await page.evaluate(async () => {
    const records = {
      tabs: [
        { id: 't', title: 'Old tab', query: 'source=old | stats sum(n)', edited: true, createdAt: 1, changedAt: 1 },
      ],
      datasets: [{ id: 'd', name: 'old', fileName: 'old.json', options: {}, createdAt: 1, rowCount: 2, fields: [] }],
      files: [{ id: 'd', data: new Blob(['{"n":3}{"n":4}']) }],
    };
    const request = indexedDB.open('ppl-playground', 1);
    request.onupgradeneeded = () => {
      for (const name of ['tabs', 'saved', 'history', 'settings', 'datasets', 'files', 'unfinished']) {
        const store = request.result.createObjectStore(name, { keyPath: 'id' });
        for (const record of records[name] ?? []) store.put(record);
      }
    };
    await new Promise((resolve) => request.addEventListener('success', resolve));
    request.result.close();
  });
  await page.addInitScript(() => {
    navigator.storage.persist = async () => {
      document.body.dataset.askedToPersist = '';
      return true;
    };
  });

  await page.goto('./');
  await expect(queryTab(app, 'Old tab')).toHaveAttribute('aria-current', 'true');
  await expectRows(app, 'source=old | stats sum(n)', ['7']);
  await addFile(app, 'old.json', '{"n":1}');
  await expect(page.locator('body')).toHaveAttribute('data-asked-to-persist');
  await restore(app, 'old');
  await expectRows(app, 'source=old | stats sum(n)', ['7']);
});

test('a query that never ends in a hidden tab gives way to the open tab, and says so', async ({ app, page }) => {
  await app.startRunaway();
  await newTab(app);
  await expectRows(app, 'source=accounts | stats count()', ['40']);
  await goToTab(app, 'Query 1');
  await expect(page.getByText('This run was stopped, because it held up')).toBeVisible();
});

test('a tab that another window closes is offered back', async ({ app, page, context }) => {
  await app.show('source=accounts | head 1');
  await newTab(app);
  await app.show('source=people | head 2');
  await untilStored(page, 'tabs', 'source=people');
  const other = new Playground(await context.newPage());
  await other.page.goto('./');
  await other.button('Close Query 2').click();
  await expect(page.getByText('Query 2 was closed in another window.')).toBeVisible();
  await app.button('Undo').click();
  await expect(app.editor).toHaveText('source=people | head 2');
});
