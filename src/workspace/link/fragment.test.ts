import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import fixtures from '../../../test/fixtures/v1.links.json' with { type: 'json' };
import version2 from '../../../test/fixtures/v2.links.json' with { type: 'json' };
import withSettings from '../../../test/fixtures/v2.settings.links.json' with { type: 'json' };
import { PplError } from '../../common/errors.ts';
import { isLink } from './format.ts';
import { readLink, writeLink } from './fragment.ts';

const pack = (...parts) =>
  `#v1=${gzipSync(Buffer.concat(parts.map((part) => Buffer.from(part)))).toString('base64url')}`;
const linkOf = (header, data = '') => pack(JSON.stringify({ query: 'q', datasets: [], ...header }), '\n', data);
const inside = (size, more) => ({ name: 'a', from: 'link', fileName: 'a', size, options: {}, ...more });
const remote = (url) => ({ datasets: [{ name: 'a', from: 'url', url, options: {} }] });

async function plain(link) {
  const withText = async (dataset) => (dataset.data ? { ...dataset, data: await dataset.data.text() } : dataset);
  return { ...link, datasets: await Promise.all(link.datasets.map(withText)) };
}

describe('links of version 1 open whole', () => {
  test('with a sample', async () => {
    expect(await readLink(fixtures.sample)).toEqual({
      query: 'source=accounts | where account_number = 1 | fields account_number, age',
      datasets: [{ name: 'accounts', from: 'sample' }],
    });
  });

  test('with data inside, and every choice', async () => {
    expect(await plain(await readLink(fixtures.inside))).toEqual({
      query: 'source=orders | eval half = id / 2 | fields day, total, half',
      settings: { matchCluster: true, legacyPreferred: false, timeLimitSeconds: 45 },
      highlight: { on: true, preTag: '<b>', postTag: '</b>' },
      view: 'chart',
      chart: { kind: 'scatter', x: 'half', y: ['total'], color: null },
      datasets: [
        {
          name: 'orders',
          from: 'link',
          fileName: 'orders.csv',
          data: 'id;day;total\n1;03/04/2026;1,5\n2;05/04/2026;2,25\n',
          options: { dateOrder: 'dayFirst', decimalMark: ',' },
        },
      ],
    });
  });

  test('with data elsewhere', async () => {
    const mapping = { mappings: { properties: { host: { type: 'keyword' } } } };
    expect((await readLink(fixtures.elsewhere)).datasets).toEqual([
      { name: 'logs', from: 'url', url: 'https://example.com/logs.ndjson', options: { mapping } },
      { name: 'hosts', from: 'reader' },
    ]);
  });
});

test('any query and any bytes come back as they went', () => {
  const file = fc.uint8Array().filter((bytes) => bytes[0] !== 0x1f);
  return fc.assert(
    fc.asyncProperty(fc.string({ unit: 'binary' }), fc.array(file, { maxLength: 3 }), async (query, files) => {
      const datasets = files.map((bytes, index) => ({
        name: `d${index}`,
        from: 'link',
        fileName: 'f',
        options: {},
        data: new Blob([bytes]),
      }));
      const fragment = await writeLink({ query, datasets });
      expect(fragment).toMatch(/^#v1=[\w-]+$/);
      const link = await readLink(fragment);
      expect(link.query).toBe(query);
      expect(
        await Promise.all(link.datasets.map(async ({ data }) => new Uint8Array(await data.arrayBuffer()))),
      ).toEqual(files);
    }),
  );
});

test('a gzip file goes in unpacked', async () => {
  const dataset = {
    name: 'a',
    from: 'link',
    fileName: 'a.json.gz',
    options: {},
    data: new Blob([gzipSync('{"a":1}')]),
  };
  const link = await plain(await readLink(await writeLink({ query: 'q', datasets: [dataset] })));
  expect(link.datasets[0].data).toBe('{"a":1}');
});

test.each([
  ['#q=source=a%20%7C%20head%201', 'source=a | head 1'],
  [
    "#q=source=a | eval b = x + 1 | where like(c, '%ab%') or d = 'R&D#1'",
    "source=a | eval b = x + 1 | where like(c, '%ab%') or d = 'R&D#1'",
  ],
  ['#q=%22%C3%A9%F0%9F%99%82%22%0A100%25', '"é🙂"\n100%'],
])('%s is a query written by hand', async (fragment, query) => {
  expect(await readLink(fragment)).toEqual({ query, datasets: [] });
});

test.each(['.', ').', ',', '%3E', '!"'])('a link followed by %s opens', async (punctuation) => {
  expect(await readLink(fixtures.sample + punctuation)).toEqual(await readLink(fixtures.sample));
});

describe('links of version 2', () => {
  test('open whole', async () => {
    expect(await readLink(version2.step)).toEqual({
      query: 'source=accounts | where age > 30 | head 2',
      step: 1,
      datasets: [{ name: 'accounts', from: 'sample' }],
    });
    expect(await readLink(version2.graph)).toMatchObject({
      view: 'graph',
      graph: { traversal: 0, source: 3, layout: 'force', labelField: 'name' },
    });
    expect((await plain(await readLink(version2.nullInOneField))).datasets[0]).toMatchObject({
      data: 'a,b\n1,2\nx,3\n',
      options: { types: { a: 'bigint', b: 'double' }, unfitAsNull: ['a'] },
    });
  });

  test('are written only for what version 1 cannot hold', async () => {
    const versions = async (fragments) =>
      Promise.all(Object.values(fragments).map(async (each) => (await writeLink(await readLink(each))).slice(0, 4)));
    expect(new Set(await versions(fixtures))).toEqual(new Set(['#v1=']));
    expect(new Set(await versions(version2))).toEqual(new Set(['#v2=']));
  });
});

test('a fragment without = is a place in the page', () => {
  expect(['', '#', '#learn', '#reference/stats', '#learn/1?a=b'].filter(isLink)).toEqual([]);
  expect(['#q=a', '#v1=a', '#v1', '#query=a'].every(isLink)).toBe(true);
});

test.each([
  ['newer', '#v3=abc', 'format version 3, from a newer playground'],
  ['cut off', fixtures.inside.slice(0, -9), 'cut off'],
  ['empty', '#v1', 'damaged'],
  ['broken by a full stop', `${fixtures.sample}.a`, `character ${fixtures.sample.length - 3} of its data`],
  ['of no known form', '#query=a', 'should start with #v1=, #v2= or #q='],
  ['without a query', '#q=%20', 'no query'],
  ['not JSON', pack('hello\n'), 'line of JSON'],
  ['choosing a cluster', linkOf({ cluster: 'https://example.com' }), 'unknown member "cluster"'],
  ['with an unknown setting', linkOf({ settings: { target: 'x' } }), 'no valid "settings"'],
  ['with a password', linkOf(remote('https://me:secret@example.com/a')), 'dataset 1 has no valid "url"'],
  ['with a script for an address', linkOf(remote('javascript:alert(1)')), 'no valid "url"'],
  ['with a wildcard for a name', linkOf({ datasets: [inside(0, { name: '*' })] }), 'no valid "name"'],
  ['with an unknown type', linkOf({ datasets: [inside(0, { options: { types: { a: 'b' } } })] }), 'no valid "options"'],
  ['with a name twice', linkOf({ datasets: [inside(0), inside(0)] }), 'two datasets called "a"'],
  ['short of data', linkOf({ datasets: [inside(5)] }, 'abc'), 'it should hold'],
  ['with a long query', linkOf({ query: 'a'.repeat(300_000) }), 'at most 256 KB'],
])('a link that is %s gets a clear message', async (_, fragment, message) => {
  await expect(readLink(fragment)).rejects.toMatchObject({
    name: 'PplError',
    message: expect.stringContaining(message),
  });
});

describe('the limit of 10 MB', () => {
  const tooBig = { code: 'LIMIT', message: expect.stringContaining('10 MB') };
  const zeros = gzipSync(Buffer.alloc(20_000_000));

  test('lets through a link just under it', async () => {
    const link = await readLink(linkOf({ datasets: [inside(9_999_000)] }, Buffer.alloc(9_999_000)));
    expect(link.datasets[0].data.size).toBe(9_999_000);
  });

  test('stops a bomb before its end', async () => {
    // Were it read to the end, the complaint would be that it is cut off.
    await expect(readLink(`#v1=${zeros.subarray(0, -8).toString('base64url')}`)).rejects.toMatchObject(tooBig);
  });

  test('cannot be passed by a dataset that is itself compressed', async () => {
    await expect(readLink(linkOf({ datasets: [inside(zeros.length)] }, zeros))).rejects.toThrow('compressed twice');
  });

  test.each([zeros, Buffer.alloc(10_000_000)])('holds when writing (%#)', async (bytes) => {
    const datasets = [{ name: 'a', from: 'link', fileName: 'a', options: {}, data: new Blob([bytes]) }];
    await expect(writeLink({ query: 'q', datasets })).rejects.toMatchObject(tooBig);
  });
});

describe('a corrupted link', () => {
  const isClear = (error) => error instanceof PplError && error.code === 'DATA' && /^This link/.test(error.message);
  const edit = fc.tuple(fc.nat(), fc.nat(400), fc.string({ maxLength: 3 }));
  const apply = (text, [at, removed, put]) =>
    text.slice(0, at % text.length) +
    put +
    text.slice((at % text.length) + (removed > 300 ? text.length : removed % 3));

  test('is refused clearly, or opens as it was sent', () =>
    fc.assert(
      fc.asyncProperty(fc.constantFrom(...Object.values(fixtures)), edit, async (fragment, change) => {
        const outcome = await readLink(`#v${apply(fragment.slice(2), change)}`).then(plain, (error) => error);
        if (outcome instanceof Error) expect(outcome).toSatisfy(isClear);
        else expect(outcome).toEqual(await plain(await readLink(fragment)));
      }),
      { numRuns: 500 },
    ));

  test('with any value anywhere in its header is refused clearly, or can be written again', () =>
    fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...Object.values(fixtures)),
        fc.array(fc.nat(), { minLength: 1, maxLength: 4 }),
        fc.jsonValue(),
        async (fragment, path, value) => {
          const [line, ...data] = String(gunzipSync(Buffer.from(fragment.slice(4), 'base64url'))).split('\n');
          const put = (node, [step, ...rest]) => {
            const keys = step !== undefined && node && typeof node === 'object' ? Object.keys(node) : [];
            const key = keys[step % keys.length];
            return key === undefined ? value : Object.assign(node, { [key]: put(node[key], rest) });
          };
          const outcome = await readLink(
            pack(JSON.stringify(put(JSON.parse(line), path)), '\n', data.join('\n')),
          ).catch((error) => error);
          if (outcome instanceof Error) expect(outcome).toSatisfy(isClear);
          else expect(await writeLink(outcome)).toMatch(/^#v1=/);
        },
      ),
      { numRuns: 500 },
    ));
});

test('a cluster version or a silenced warning makes a link version 2, and their absence does not', async () => {
  const link = await readLink(withSettings.versioned);
  expect(link.settings).toEqual({ version: '3.3', silence: 'result-limit' });
  expect(await writeLink(link)).toMatch(/^#v2=/);
  const plainLink = await writeLink({ ...link, settings: { matchCluster: true, version: '', silence: '' } });
  expect(plainLink).toMatch(/^#v1=/);
  expect((await readLink(plainLink)).settings).toEqual({ matchCluster: true });
});
