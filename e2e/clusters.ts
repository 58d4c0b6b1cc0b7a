import { expect, type Playground } from './playground.ts';
import { standIn } from './stand-in.ts';

export const basic = (text: string) => `Basic ${Buffer.from(text).toString('base64')}`;
export const STAFF = `{"id":9007199254740993,"name":"Ada","boss":null,"note":"<img src=x> disk full","hired":"2020-01-02T03:04:05Z"}
{"id":2,"name":"Bo","boss":"Ada","note":"all is well","hired":"2021-01-02T03:04:05Z"}
{"id":3,"name":"Cy","boss":"Bo","note":"a new disk","hired":"2022-01-02T03:04:05Z"}`;
const types = { id: 'long', name: 'keyword', boss: 'keyword', note: 'text', hired: 'date' };
export const MAPPING = {
  mappings: { properties: Object.fromEntries(Object.entries(types).map(([name, type]) => [name, { type }])) },
};

export async function withStaff(options?: Parameters<typeof standIn>[0]) {
  const cluster = await standIn(options);
  await cluster.add('staff', MAPPING, STAFF);
  return cluster;
}

export const targetMenu = ({ page }: Playground) =>
  page
    .getByRole('banner')
    .getByRole('button', { name: /^(In this browser|On )/ })
    .first();

export async function choose(app: Playground, name: string | RegExp): Promise<void> {
  await targetMenu(app).click();
  await app.page.getByRole('dialog', { name: 'Where queries run' }).getByRole('button', { name }).click();
}

/** Fills in the open dialog, and submits it. */
export async function submit({ page }: Playground, fields: Record<string, string>): Promise<void> {
  const signIn =
    'Password' in fields ? 'basic' : 'Token' in fields ? 'bearer' : 'API key' in fields ? 'apiKey' : 'none';
  await page.getByLabel('Sign in with').selectOption(signIn);
  for (const [label, value] of Object.entries(fields)) await page.getByLabel(label, { exact: true }).fill(value);
  await page.getByRole('button', { name: 'Connect', exact: true }).click();
}

export async function connect(app: Playground, fields: Record<string, string>): Promise<void> {
  await choose(app, /^Connect to a\w* cluster/);
  await submit(app, fields);
  await expect(targetMenu(app)).toContainText('On ');
}
