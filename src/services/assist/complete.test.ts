import { expect, test } from 'vitest';
import { ask, assistant, edited, inFull } from '../../../test/assisting.ts';
import { functions } from '../../engine/builtins/functions.ts';
import { commands } from '../../engine/commands/registry.ts';

const labelsAt = async (marked) => (await ask('complete', marked))?.suggestions.map(({ label }) => label) ?? [];

// The query, what is offered, and what is not.
test.each([
  ['‸', 'source=pets source=people describe makeresults', 'where name'],
  ['so‸ | head', 'source=pets', 'sort'],
  ['source=pets ‸', 'kind earliest=', 'source=pets where'],
  ['| ‸', 'where stats rex graphLookup', 'search match describe name'],
  ['| st‸ats count()', 'stats streamstats', 'name'],
  ['| where ‸', 'name home.city upper match not', 'stats count id'],
  ['| eval x = ‸', 'age upper', 'match count'],
  ['| where age ‸', 'between in like', 'name upper'],
  ['| stats ‸', 'count avg bucket_nullable=', 'upper name'],
  ['| stats avg(‸)', 'age abs', 'count'],
  ['| stats count() ‸', 'as by', 'name'],
  ['| stats count() by ‸', 'kind span', 'count upper'],
  ['| rename name as n | fields ‸', 'n age', 'name'],
  ['| eval a = 1, b = ‸', 'a age', 'b'],
  ["| rex field=name '(?<initial>.)' | sort ‸", 'initial', ''],
  ['| where ‸ | eval later = 1', 'age', 'later'],
  ['| wher x | eval y = 1 | fields ‸', 'name y', ''],
  ['| dedup name keepempty=true ‸', 'consecutive=', 'keepempty='],
  ['| graphLookup people ‸', 'start= edge= maxDepth=', 'startField='],
  ['| graphLookup people start=‸', 'age', 'id'],
  ['| join left=l right=r on ‸ people', 'l.name r.id', 'r.name'],
  ['| where match(name, "x", ‸', 'operator= fuzziness=', 'name slop='],
  ['| eval a = cast(age as ‸', 'double string', 'name'],
  ['| eval a = date_add(born, interval 1 ‸', 'day hour', 'name'],
  ['| convert ‸', 'num rmunit timeformat=', 'upper'],
  ['| where age in [ ‸', 'source=people', 'where'],
  ["| where name = 'a | b' and ‸", 'age', 'stats'],
])('%s offers %s', async (marked, wanted, unwanted) => {
  const labels = await labelsAt(marked);
  expect(labels).toEqual(expect.arrayContaining(wanted.split(' ')));
  expect(labels.filter((label) => unwanted.split(' ').includes(label))).toEqual([]);
});

test.each([
  ['source=‸', ['people', 'pets']],
  ['| lookup ‸', ['people', 'pets']],
  ['| lookup people ‸', ['id', 'town', 'end']],
  ['| fields name, age | sort ‸', ['name', 'age']],
  ['| stats count() by kind | fields ‸', ['count()', 'kind']],
  ['| where age in [ source=people | fields ‸ ]', ['id', 'town', 'end']],
  ['| graphLookup people start=age edge=‸', ['id', 'town', 'end']],
  ['| sort name ‸', ['asc', 'desc']],
  ['| dedup name keepempty=‸', ['true', 'false']],
  ['| rex field=name mode=‸', ['extract', 'sed']],
  ['source=pets kind=‸', ['dog', 'cat']],
  ["| where kind = '‸'", ['dog', 'cat']],
  ["| where kind not in ('cat', ‸", ['dog', 'cat']],
  ["| rename kind as k | where k != 'd‸", ['dog', 'cat']],
  ["| stats count() by kind | where kind = '‸", ['dog', 'cat']],
  ["| eval kind = upper(name) | where kind = '‸", []],
  ["| eval x = '‸", []],
  ['| stats count() as ‸', []],
  ['| where age > 1‸', []],
  ['| // wh‸', []],
])('%s offers just %j', async (marked, labels) => expect(await labelsAt(marked)).toEqual(labels));

test.each([
  ['| wh‸', 'where', '| where ', undefined],
  ['| fields na‸me, age', 'age', '| fields age, age', 'bigint'],
  ['| fields fi‸', 'first owner', '| fields `first owner`', 'bigint'],
  ['| fields `fi‸`', 'first owner', '| fields `first owner`', 'bigint'],
  ['source=people | sort -e‸', 'end', 'source=people | sort -`end`', 'bigint'],
  ['| eval half = age / 2.0 | sort ‸', 'half', '| eval half = age / 2.0 | sort half', 'double'],
  ['| where kind = ‸', 'dog', "| where kind = 'dog'", '2 rows'],
  ['| where age = ‸', '3', '| where age = 3', '2 rows'],
  ['| where name = "O‸" | head', "O'Hare", "| where name = 'O\\'Hare' | head", '1 row'],
  ['| eval x = sub‸', 'substring', '| eval x = substring()', '(text, start[, length])'],
  ['| eval x = up‸(name)', 'upper', '| eval x = upper(name)', '(text)'],
])('in %s, %s gives %s', async (marked, label, result, detail) => {
  const { from, to, suggestions } = await ask('complete', marked);
  const { insert, closing = '', ...rest } = suggestions.find((suggestion) => suggestion.label === label);
  expect(edited(inFull(marked).replace('‸', ''), { from, to, insert: insert + closing })).toBe(inFull(result));
  expect(rest.detail).toBe(detail);
});

test.each([
  ['| ‸', true],
  ['| where ‸', true],
  ['| where kind = ‸', true],
  ['| stats count() by ‸', true],
  ['|‸', false],
  ['| head ‸', false],
  ['| fields name,‸', false],
  ['| where age > 1 ‸', false],
  ['| where age is null ‸', false],
])('the list opens unasked at %s: %s', async (marked, isRequired) =>
  expect(await ask('complete', marked)).toMatchObject({ isRequired }),
);

test('every command and function of the engine is offered somewhere', async () => {
  const offered = (await Promise.all(['‸', '| ‸', '| where ‸'].map(labelsAt))).flat();
  const entries = [...commands.entries, ...functions.entries].filter(({ isLegacy }) => !isLegacy);
  expect(entries.map(({ name }) => name).filter((name) => !offered.includes(name))).toEqual([]);
});

test.each(['| where isnull(‸)', '| stats count() by kind | sort ‸', '| join left=l right=r on isnull(‸) people'])(
  'every field that is offered in %s is valid there',
  async (marked) => {
    const fields = (await ask('complete', marked)).suggestions.filter(({ kind }) => kind === 'field');
    expect(fields).not.toEqual([]);
    for (const { insert } of fields) expect(await assistant.lint(inFull(marked).replace('‸', insert))).toEqual([]);
  },
);
