// Text so varied that its dictionary has a trigram index, against plain definitions.
import { expect, test } from 'vitest';
import { createEngine } from '../src/library/index.ts';

const ENDINGS = [
  '',
  ' TimeOut',
  ' timeout.',
  ' timeouts',
  ' a:timeout',
  ' (timeout)',
  ' größe timeout',
  ' \u212Aelvin',
  ' 東京',
  ' İZMIR',
  ' Über',
  ' and then a remark that is longer than any id',
];
const texts = Array.from({ length: 140_000 }, (_, id) =>
  id % 1000 === 7 ? null : id % 5000 === 9 ? 'ab' : `job ${(id * 7919).toString(36)}${ENDINGS[id % 211] ?? ' done'}`,
);
const engine = createEngine();
await engine.load('t', texts.map((text, id) => JSON.stringify({ id, text })).join('\n'));

async function idsOf(query) {
  return (await engine.query({ query: `${query} | sort id | fields id` })).datarows.flat().join();
}

const idsWhere = (pattern) => texts.flatMap((text, id) => (text !== null && pattern.test(text) ? id : [])).join();

test.each([
  ["source=t | where like(text, '%timeout%', true)", /timeout/],
  ["source=t | where ilike(text, '%TIMEOUT%')", /timeout/i],
  ["source=t | where like(text, '%öße ti%', true)", /öße ti/],
  ["source=t | where like(text, '%東京', true)", /東京/],
  ["source=t | where like(text, '%ab%', true)", /ab/],
  ["source=t | where like(text, '%zz1%', true)", /zz1/],
  ["source=t | where like(text, '% done', true)", / done$/],
  ["source=t | sort - id | rex field=text '(?<word>Time[A-Z]\\w+)' | where isnotnull(word)", /TimeOut/],
  ['source=t timeout', /[ (]timeout\b/i],
  ['source=t kelvin', /elvin/],
  ['source=t izmir', /ZMIR/],
  ['source=t "über"', /Über/],
  ["source=t | where ilike(text, '%ELVIN')", /elvin/],
  ['source=t | where length(text) < 10', /^.{0,9}$/],
])('trigrams lose no row of %s', async (query, pattern) => {
  const expected = idsWhere(pattern);
  expect(expected).not.toBe('');
  expect(await idsOf(query)).toBe(expected);
});

const present = texts.filter((text) => text !== null);
const rowsOf = async (query) => (await engine.query({ query })).datarows;

test('equal texts are one, although they have several codes', async () => {
  const distinct = new Set(present).size;
  expect(await idsOf("source=t | where text = 'ab'")).toBe(idsWhere(/^ab$/));
  expect(await rowsOf('source=t | stats dc(text)')).toEqual([[distinct]]);
  expect(await rowsOf('source=t | dedup text | stats count()')).toEqual([[distinct]]);
  expect(await rowsOf('source=t | top 2 text')).toEqual([
    [null, 140],
    ['ab', 28],
  ]);
});

test('they are also one with equal texts from elsewhere', async () => {
  const more = "append [ source=t | head 10 | eval text = concat(text, '') ]";
  expect(await rowsOf(`source=t | ${more} | stats dc(text)`)).toEqual([[new Set(present).size]]);
  expect(await rowsOf("makeresults | eval text = 'ab' | join text t | stats count()")).toEqual([[28]]);
});

test('they sort by UTF-16 units', async () => {
  const sorted = (await rowsOf('source=t | sort text | fields text')).flat();
  expect(sorted.join('|')).toBe([...Array(140).fill(null), ...present.toSorted()].join('|'));
});

test('the least and greatest are found where they lie', async () => {
  const sorted = present.toSorted();
  expect(await rowsOf('source=t | stats min(text), max(text)')).toEqual([[sorted[0], sorted.at(-1)]]);
  expect((await rowsOf('source=t | sort - text | head 3 | fields text')).flat()).toEqual(sorted.slice(-3).reverse());
  expect((await rowsOf('source=t | sort text | head 170 | fields text')).flat().slice(139)).toEqual([
    null,
    ...sorted.slice(0, 30),
  ]);
});
