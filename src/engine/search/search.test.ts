import fc from 'fast-check';
import { expect, test } from 'vitest';
import { quoteString } from '../../language/names.ts';
import { STANDARD } from '../../text/analysis/analyzer.ts';
import { ALL_BUILTINS } from '../builtins/all.ts';
import { readDataset, Session } from '../session.ts';

async function sessionWith(texts) {
  const session = new Session({}, { builtins: ALL_BUILTINS });
  session.datasets.set('t', await readDataset('t', texts.map((text, n) => JSON.stringify({ n, text })).join('\n')));
  return session;
}

const wordsOf = (text) => STANDARD.tokens(text).map(({ word }) => word);
const textsOf = (...parts) => fc.string({ unit: fc.constantFrom(...parts), maxLength: 12 });

test('the standard analyzer', () => {
  expect(wordsOf("It's 3.5 a.b c-d __ x_1 ΟΔΟΣ İz 東京タワー 👍🏽")).toEqual(
    "it's 3.5 a.b c d x_1 οδοσ iz 東 京 タワー 👍🏽".split(' '),
  );
});

test.each([
  ['a run of Thai is one word, apart from Latin', 'ภาษาไทยabc', ['ภาษาไทย', 'abc']],
  ['an invisible character splits nothing', 'data\u00adbase a\u200cb', ['data\u00adbase', 'a\u200cb']],
  ['a zero-width space does', 'a\u200bb', ['a', 'b']],
  ['an accent alone is no word', '\u0301a', ['a']],
  ['Hebrew keeps its quotes', 'צה"ל ג\' a"b', ['צה"ל', "ג'", 'a', 'b']],
  ['wide signs join as narrow ones do', '１，２ ａ．ｂ', ['１，２', 'ａ．ｂ']],
  ['a low line joins Katakana', 'データ_1 データ1', ['データ_1', 'データ', '1']],
  ['keycaps and stars are words', '#\ufe0f\u20e3 ★ #', ['#\ufe0f\u20e3', '★']],
])('%s', (_, text, words) => {
  expect(wordsOf(text)).toEqual(words);
});

async function scoresOf(texts, condition) {
  const result = await (await sessionWith(texts)).run({
    query: `source=t | where ${condition} | eval s = _score | fields n, s`,
  });
  return result.cells(0, result.total);
}

test.each([
  ["match(text.keyword, 'a') or match(text.keyword, 'b')", [0, 1, 2]],
  ["match(text, '--', zero_terms_query='all')", [0, 1, 2]],
  ["query_string('*')", [0, 1, 2]],
  ["simple_query_string([text], '-b')", [0, 1]],
])('%s scores 1, and keeps the order', async (condition, rows) => {
  expect(await scoresOf(['a', 'a', 'b'], condition)).toEqual(rows.map((n) => [n, 1]));
});

test('a lone prefix puts the rarer word first', async () => {
  const scores = await scoresOf(['abc', 'abc', 'abd'], "match_phrase_prefix(text, 'ab')");
  expect(scores.map(([n]) => n)).toEqual([2, 0, 1]);
});

test('a simple phrase scores by its best field alone', async () => {
  const scoresIn = (fields) => scoresOf(['a', 'b'], `simple_query_string([${fields}], '"a"')`);
  expect(await scoresIn('text, text.keyword')).toEqual(await scoresIn('text.keyword'));
});

test('a sloppy phrase counts only its narrowest place', async () => {
  const [[, twice], [, once]] = await scoresOf(['a a b', 'c a b'], "match_phrase(text, 'a b', slop=3)");
  expect(twice).toBe(once);
});

test.each([
  ["match_bool_prefix(text, 'disk')", [0, 1]],
  ["match_bool_prefix(text, 'disk ')", [0]],
  ["query_string([text], 'disk-*', analyze_wildcard=true)", [0, 1]],
  ["query_string([text], '+disk', minimum_should_match=1)", []],
])('%s finds %j', async (condition, rows) => {
  expect((await scoresOf(['disk', 'disks'], condition)).map(([n]) => n)).toEqual(rows);
});

test('the fast path for ASCII finds the same words', () => {
  fc.assert(
    fc.property(textsOf(..."aB1_.,:;' -"), (text) => {
      expect(wordsOf(`${text} é`)).toEqual([...wordsOf(text), 'é']);
    }),
  );
});

test('the prefilter loses no match, over several pages of text', async () => {
  const texts = fc.sample(textsOf('a', 'B', 'c', 'c', ' ', 'É'), { numRuns: 6000, seed: 1 });
  const session = await sessionWith(texts);
  for (const word of ['a', 'ab', 'ccb', 'éa']) {
    const result = await session.run({ query: `source=t text="${word}" | sort n | fields n` });
    const expected = [...texts.keys()].filter((n) => wordsOf(texts[n]).includes(word));
    expect(result.cells(0, result.total).flat()).toEqual(expected);
  }
});

test('lengths that an index stores alike score alike', async () => {
  const session = await sessionWith([42, 41, 40, 39].map((length) => `hit${' x'.repeat(length - 1)}`));
  const result = await session.run({ query: 'source=t hit | fields n' });
  expect(result.cells(0, 4).flat()).toEqual([3, 1, 2, 0]);
});

test('any search text gives rows or a plain refusal', async () => {
  const session = await sessionWith(['a b', ['b', 'c a'], null, '']);
  const text = textsOf(...'ab1 +-|!()[]{}"~^*?:/\\<>=', ' AND ', ' TO ', 'n:', 'text:');
  await fc.assert(
    fc.asyncProperty(text, async (typed) => {
      const literal = quoteString(typed);
      await session.run({ query: `source=t | where simple_query_string(${literal})` });
      for (const query of [`source=t ${literal}`, `source=t | where query_string(${literal})`]) {
        const outcome = await session.run({ query, highlight: ['*'] }).then(
          (result) => result.toResponse(),
          (error) => error,
        );
        expect(outcome).not.toHaveProperty('code', 'INTERNAL');
      }
    }),
    { numRuns: 300 },
  );
});

test.each([
  ['match field=text query="a b" operator=and boost=2', "where match(text, 'a b', operator='and', boost=2)"],
  ["where match(text, 'a', operator=OR)", "where match(text, 'a', operator='OR')"],
])("the fix for %s gives today's form", async (older, today) => {
  const query = `source=t | ${older} | head`;
  const [{ fix }] = (await sessionWith(['a'])).bind(query).oldSyntax;
  expect(query.slice(0, fix.from) + fix.insert + query.slice(fix.to)).toBe(`source=t | ${today} | head`);
});
