import { cp, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import links from '../test/fixtures/v1.links.json' with { type: 'json' };
import { cells, example, looks, run, test } from './embedding.ts';
import { expect, expectAccessible, Playground } from './playground.ts';
import { serve } from './serve.ts';

const COUNT = '<ppl-example sample="accounts"><pre>source=accounts | stats count()</pre></ppl-example>';
const PETS = `
  <ppl-example>
    source=pets
    | where age &gt; 3
    | fields name
    <script type="application/json">[{"name": "Miso <b>é", "age": 7}, {"name": "Rex", "age": 2}]</script>
  </ppl-example>`;
const GRAPH = `<ppl-example sample="employees">source=employees | graphLookup employees start=reportsTo edge=reportsTo--&gt;name as chain</ppl-example>`;

test('an example runs, takes edits, resets and opens in the playground', async ({ host, page }) => {
  const hotkey = "addEventListener('keydown', (event) => event.key === '/' && event.preventDefault())";
  await host.visit(`${host.script}<script src="keys.js"></script>${PETS}`, { files: { 'keys.js': hotkey } });
  const pets = example(page);
  const editor = pets.getByRole('textbox', { name: 'Query' });
  await expect(cells(pets)).toHaveText(['Miso <b>é']);
  await expect(editor.locator('.cm-line')).toHaveText(['source=pets', '| where age > 3', '| fields name']);
  await expectAccessible(page);

  await run(pets, 'source=pets | fields nmae');
  await expect(pets.getByRole('alert')).toContainText('Line 1, column 22');
  await pets.getByRole('button', { name: 'Apply fix' }).click();
  await expect(cells(pets)).toHaveText(['Miso <b>é', 'Rex']);
  await pets.getByRole('button', { name: 'Reset' }).click();
  await expect(cells(pets)).toHaveText(['Miso <b>é']);

  await editor.fill('source=pets | stats sum(ag');
  await page.keyboard.press('Control+Space');
  await expect(pets.getByRole('option', { name: /^age/ })).toBeVisible();
  await editor.fill('source=pets | stats sum(age ');
  await page.keyboard.type('/ 2.0)');
  await page.keyboard.press('Control+Enter');
  await expect(cells(pets)).toHaveText(['4.5']);

  const opening = page.context().waitForEvent('page');
  await pets.getByRole('link', { name: 'Open in the playground' }).click();
  await expect(new Playground(await opening).cells(1)).toHaveText(['4.5']);
});

test('the loader is small, and the rest waits until an example is in view', async ({ host, page }) => {
  expect(gzipSync(await readFile('dist/site/embed.js')).length).toBeLessThan(10_000);
  const fetched: string[] = [];
  page.on('request', (request) => request.url().startsWith(host.site) && fetched.push(new URL(request.url()).pathname));
  await host.visit(`${host.script}${'<p>Text</p>'.repeat(100)}${COUNT}`);
  await page.evaluate(async () => {
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  });
  expect(fetched).toEqual(['/play/embed.js']);
  await example(page).scrollIntoViewIfNeeded();
  await expect(cells(example(page))).toHaveText(['40']);
  expect(fetched).toEqual(['/play/embed.js', '/play/embed/runtime.js']);
});

test('twenty examples share one worker, and each sees only its own data', async ({ host, page }) => {
  let workers = 0;
  page.on('worker', () => workers++);
  const one = (_: unknown, n: number) =>
    `<ppl-example>source=t<script type="text/csv" data-name="t">n\n${n}</script><script type="application/json" data-name="only${n}">{"n": ${n}}</script></ppl-example>`;
  await host.visit(host.script + Array.from({ length: 20 }, one).join(''));
  for (let n = 0; n < 20; n++) {
    await example(page, n).evaluate((element) => element.scrollIntoView());
    await expect(cells(example(page, n))).toHaveText([`${n}`]);
  }
  const last = example(page, 19);
  await run(last, 'source=* | stats count(), sum(n)');
  await expect(cells(last)).toHaveText(['2', '38']);
  await run(last, 'source=`1/t`');
  await expect(last.getByRole('alert')).toContainText('The datasets are only19 and t.');
  expect(workers).toBe(1);

  await run(last, `source=t | eval s = concat('${'a'.repeat(60)}!b', cast(n as string)) | parse s '(?<x>(a+)+)b.*'`);
  await last.getByRole('button', { name: 'Cancel' }).click();
  await run(example(page, 18), 'source=only18 | eval n = n + 100');
  await expect(cells(example(page, 18))).toHaveText(['118']);
});

test('a row’s detail, which the page fetches on first use, is in the one runtime', async ({ host, page }) => {
  await host.visit(host.script + COUNT);
  await example(page).getByRole('button', { name: 'Row detail' }).click();
  const detail = example(page).getByRole('region', { name: 'Row detail' });
  await expect(detail).toContainText('40');
  await expect(detail.locator('.row-detail-values')).toHaveCSS('overflow-y', 'auto');
});

test('hostile CSS changes nothing inside an example, and an example nothing outside', async ({ host, page }) => {
  const css = `
    *, ::before, ::after { color: red !important; font: italic 31px/3 cursive !important; letter-spacing: 5px !important;
      text-transform: uppercase !important; text-align: center !important; text-decoration: underline !important;
      white-space: pre !important; direction: rtl !important; --text: red !important; --surface: lime !important }
    ppl-example { padding: 30px !important; border: 9px solid red !important; display: inline !important }
    ppl-example::before { content: "!" }
    div, span, button, fieldset, .button, .grid, .cm-editor { display: none !important }`;
  const pinned = 'ppl-example { position: absolute; top: 0; left: 0; width: 700px; margin: 0 } h1 { display: none }';
  // Not pixels: two pictures of one page differ by a shade at the round corners, with the order of painting.
  const looksUnder = async (sheet: string) => {
    await host.visit(`<link rel="stylesheet" href="a.css">${host.script}${COUNT}`, { files: { 'a.css': sheet } });
    await expect(cells(example(page))).toHaveText(['40']);
    await expect(example(page).getByRole('link')).toBeVisible();
    return looks(example(page));
  };
  expect(await looksUnder(pinned + css)).toEqual(await looksUnder(pinned));
  // An underline reaches descendants without a trace in their styles, unless they are in an inline block.
  await expect(example(page).locator('.embedded')).toHaveCSS('display', 'inline-block');
  expect(await page.evaluate(() => [document.styleSheets.length, document.adoptedStyleSheets.length])).toEqual([1, 0]);
});

test('charts and graphs draw under the policy, and follow the host’s theme', async ({ host, page }) => {
  const chart =
    '<ppl-example src="data/sales.csv" view="chart" theme="light">source=shop | stats sum(total) by city</ppl-example>';
  const files = {
    'a.css': '.dark { background: oklch(0.2 0 0); color: #eee }',
    'data/sales.csv': 'city,total\nOslo,3\nRome,5',
  };
  await page.emulateMedia({ colorScheme: 'dark' });
  await host.visit(`<link rel="stylesheet" href="a.css">${host.script}${GRAPH}${chart}`, { files });
  const canvas = example(page).locator('canvas');
  const paper = () =>
    canvas.evaluate((drawn: HTMLCanvasElement) => drawn.getContext('2d')?.getImageData(0, 0, 1, 1).data[0]);
  await expect.poll(paper).toBe(255);
  await expect(example(page, 1).getByRole('img', { name: /bar/i })).toContainText('Rome');
  await example(page).getByTitle('Choose the source row').click();
  await example(page).getByRole('textbox', { name: 'Find a row' }).fill('3');
  await example(page).getByRole('dialog').getByRole('button').first().click();
  await expect(example(page).getByTitle('Choose the source row')).toContainText('Row 3');

  const saving = page.waitForEvent('download');
  await example(page, 1).getByRole('button', { name: 'Save as PNG' }).click();
  expect((await saving).suggestedFilename()).toBe('chart.png');

  await page.evaluate(() => document.body.classList.add('dark'));
  await expect.poll(paper).toBe(20);
  await expect(example(page, 1).getByRole('group', { name: 'PPL example' })).toHaveCSS(
    'background-color',
    'rgb(255, 255, 255)',
  );
  await expectAccessible(page);
});

test('the code blocks of Markdown tools become examples, also when they come later', async ({ host, page }) => {
  const lines = ['source=accounts', '| stats count()'];
  const text = lines.join('\n');
  const blocks = [
    `<pre><code class="language-ppl">${text}</code></pre>`,
    `<div class="language-ppl highlighter-rouge"><div class="highlight"><pre><code>${text}</code></pre></div></div>`,
    `<div class="highlight-ppl"><pre>${text}</pre></div>`,
    `<pre class="language-ppl"><code>${lines.map((line) => `<span>${line}<br></span>`).join('')}</code></pre>`,
  ];
  const others = `<pre><code class="language-sql">a</code></pre><div data-ppl-static>${blocks[0]}</div>`;
  await host.visit(host.script + others + blocks.slice(1).join(''));
  await page.locator('main').evaluate((main, html) => main.insertAdjacentHTML('beforeend', html), blocks[0]);
  await expect(page.locator('ppl-example')).toHaveCount(4);
  for (const index of blocks.keys()) {
    await example(page, index).evaluate((element) => element.scrollIntoView());
    await expect(example(page, index).locator('.cm-line')).toHaveText(lines);
    await expect(cells(example(page, index))).toHaveText(['40']);
  }
});

test('a nonce can stand for the playground’s origin, and several files go by their names', async ({ host, page }) => {
  const files = { 'app.logs.json': '{"a": 1}', 'b.csv': 'a,b\n1,2' };
  const script = host.script.replace('src=', 'nonce="abc" src=');
  const joined = '<ppl-example src="b.csv app.logs.json">source=app.logs | lookup b a</ppl-example>';
  await host.visit(script + joined, { files, policy: "script-src 'nonce-abc'; worker-src blob:" });
  await expect(cells(example(page))).toHaveText(['1', '2']);
});

test('it loads as a module too, and follows changes to its markup', async ({ host, page, baseURL }) => {
  const policy = `script-src ${baseURL}; worker-src blob:`;
  await host.visit(`<script type="module" src="${baseURL}embed.js"></script>${COUNT}`, { policy });
  await expect(cells(example(page))).toHaveText(['40']);
  await example(page).evaluate((element) => element.replaceChildren('source=people | stats count()'));
  await expect(cells(example(page))).toHaveText(['5']);
  await example(page).evaluate((element) => element.setAttribute('view', 'json'));
  await expect(example(page).getByRole('region', { name: 'Response' })).toBeVisible();
});

test('a mistake in the markup or the policy is named in the example', async ({ host, page }) => {
  const mistakes = [
    ['sample="acounts"', 'There is no sample acounts'],
    ['view="pie"', 'must be table, chart, graph or json'],
    ['src="gone.json"', 'gone.json answered 404'],
    ['link="#v1=abc"', 'This link is damaged'],
  ];
  await host.visit(host.script + mistakes.map(([given]) => `<ppl-example ${given}>source=a</ppl-example>`).join(''));
  await expect(page.getByRole('alert')).toContainText(mistakes.map(([, message]) => message));
  await host.visit(host.script + COUNT, { policy: "worker-src 'none'" });
  await expect(page.getByRole('alert')).toContainText('worker-src blob:');

  await page.route('**/runtime.js*', (route) => route.abort(), { times: 1 });
  await host.visit(host.script + COUNT);
  await expect(page.getByText('could not be fetched')).toBeVisible();
  await expect(page.locator('pre')).toBeVisible();
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect(cells(example(page))).toHaveText(['40']);
  host.problems.length = 0;
});

test('both snippets of the Share dialog replay on another site, and one reads without JavaScript', async ({
  host,
  page,
  browser,
}) => {
  async function snippets(fragment: string): Promise<string> {
    await page.goto(host.site + fragment);
    await expect(page.locator('.output-summary')).toContainText('row');
    await page.getByRole('button', { name: 'Share' }).click();
    const boxes = ['Script tag', 'Iframe'].map((name) => page.getByRole('textbox', { name }));
    return (await Promise.all(boxes.map((box) => box.inputValue()))).join('\n');
  }
  const query = "source=accounts\n\n| where age < 99 and firstname != '</pre>&amp;'\n| stats count()";
  const plain = await snippets(`#q=${encodeURIComponent(query)}`);
  expect(plain).toContain('<ppl-example sample="accounts" view="table">');
  await host.visit(plain, { policy: '' });
  const framed = page.frameLocator('iframe').locator('ppl-example');
  for (const shown of [example(page), framed]) await expect(cells(shown)).toHaveText(['40']);

  const still = await browser.newPage({ javaScriptEnabled: false });
  await still.goto(page.url());
  expect(await still.locator('ppl-example pre').innerText()).toBe(query);
  await still.close();

  await host.visit(await snippets(links.inside), { policy: '' });
  for (const shown of [example(page), framed]) {
    await expect(shown.getByRole('img', { name: /scatter/i })).toBeVisible();
    await shown.getByRole('tab', { name: 'Table' }).click();
    await expect(cells(shown)).toContainText(['2026-04-03', '1.5', '0.5']);
  }
});

test('the iframe asks before it fetches from another site, and follows the system’s theme', async ({ host, page }) => {
  let requests = 0;
  const other = await serve((_, response) => {
    requests++;
    response.writeHead(200, { 'access-control-allow-origin': '*' }).end('{"a": 7}');
  });
  const header = { query: 'source=a', datasets: [{ name: 'a', from: 'url', url: other.url, options: {} }] };
  await page.goto(`${host.site}embed.html#v1=${gzipSync(`${JSON.stringify(header)}\n`).toString('base64url')}`);
  await expect(page.getByRole('button', { name: 'Fetch the data' })).toBeVisible();
  await page.getByRole('button', { name: 'Run' }).click();
  expect(requests).toBe(0);
  await page.getByRole('button', { name: 'Fetch the data' }).click();
  await expect(cells(example(page))).toHaveText(['7']);
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect(page.locator('.embedded')).toHaveAttribute('data-theme', 'dark');
  other.close();
});

test('the package’s ./embed works from a bundler, and does nothing on a server', async ({ host, page }) => {
  const root = await mkdtemp(join(tmpdir(), 'ppl-embed-'));
  for (const path of ['package.json', 'dist/lib', 'dist/site/embed'])
    await cp(path, join(root, 'node_modules/ppl-playground', path), { recursive: true });
  const input = join(root, 'main.mjs');
  await writeFile(
    input,
    "import { upgradeCodeBlocks } from 'ppl-playground/embed';\nif (globalThis.document) upgradeCodeBlocks();",
  );
  await import(input);
  const rolldownOptions = { input, output: { entryFileNames: 'main.js' } };
  const { output } = await build({
    root,
    configFile: false,
    logLevel: 'error',
    build: { write: false, minify: false, rolldownOptions },
  });
  await rm(root, { recursive: true });

  const files = Object.fromEntries(output.map(({ fileName, code }) => [fileName, code]));
  const block = '<pre><code class="language-ppl">source=people | stats count()</code></pre>';
  const meta = `<meta name="ppl-playground" content="${host.site}">`;
  await host.visit(`${meta}<script type="module" src="main.js"></script>${block}`, {
    files,
    policy: "default-src 'self'; worker-src blob:",
  });
  await expect(cells(example(page))).toHaveText(['5']);
  await expect(example(page).getByRole('link')).toHaveAttribute('href', new RegExp(`^${host.site}#v1=`));
});
