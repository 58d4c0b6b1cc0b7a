import { expect, test } from './playground.ts';

const FORMS = {
  'os> source=accounts | where gender=\\"F\\" and state=\\"TX\\"': 'source=accounts | where gender="F" and state="TX"',
  'source=iris_data | fields - species | kmeans 3': 'source=iris_data | fields - species | kmeans centroids=3',
  'source=accounts | match field=address query="Alder Street" operator=and': `source=accounts | where match(address, 'Alder Street', operator='and')`,
  'source=accounts | match field=address query=\\"Alder\\"': "source=accounts | where match(address, 'Alder')",
  'source=employees | graphLookup employees startField=reportsTo fromField=reportsTo toField=name direction=uni as up':
    'source=employees | graphLookup employees start=reportsTo edge=reportsTo-->name as up',
};

test("older syntax runs with a warning, and one click brings it to today's form", async ({ app, page }) => {
  for (const [older, today] of Object.entries(FORMS)) {
    await app.show(older);
    await expect(page.getByText('Older syntax.')).toBeVisible();
    const [rows] = (await app.summary.textContent()).split(' · ');
    await app.button('Update syntax').click();
    await expect(app.editor).toHaveText(today);
    await expect(page.getByText('Older syntax.')).toBeHidden();
    await expect(app.summary).toHaveText(new RegExp(`^${rows}`));
  }
});

test('the fix is not offered for a query that has been edited since', async ({ app }) => {
  await app.show('os> source=accounts');
  await expect(app.button('Update syntax')).toBeVisible();
  await app.editor.fill('source=accounts | head');
  await expect(app.button('Update syntax')).toBeHidden();
});
