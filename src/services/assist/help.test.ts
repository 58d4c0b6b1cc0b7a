import { expect, test } from 'vitest';
import { ask, assistant } from '../../../test/assisting.ts';

test.each([
  ['source=pe‸ts', 'pets: 3 rows', 'name, kind'],
  ['| so‸rt age', 'sort [<count>]', 'Orders the rows'],
  ['| dedup name keep‸empty=true', 'keepempty=true|false', 'null'],
  ['| where ki‸nd = 1', 'kind: text', "'dog' (2 rows), 'cat' (1 row)"],
  ['| eval ‸age = age * 1.5', 'age: double', ''],
  ['| eval age = a‸ge * 1.5', 'age: bigint', '3 (2 rows)'],
  ['| stats count() as ‸n', 'n: bigint', ''],
  ['| stats m‸ax(age)', 'max(value)', 'greatest number'],
  ['| eval x = m‸ax(age, 1)', 'max(value, …)', 'within one row'],
  ['| stats p‸90(age)', 'percentile(', 'percent'],
  ['| stats count() by sp‸an(age, 2)', 'span(field, width)', 'buckets'],
])('hovering in %s explains %s', async (marked, title, text) => {
  const help = await ask('hover', marked);
  expect(help.title).toContain(title);
  expect(help.text ?? '').toContain(text);
});

test.each([
  ['| ta‸ble age', 'command/fields'],
  ['| stats m‸ax(age)', 'aggregate/max'],
  ['| eval x = m‸ax(age, 1)', 'function/max'],
  ['| stats p‸90(age)', 'aggregate/percentile'],
  ['| stats count() by sp‸an(age, 2)', 'command/stats'],
  ['| where ki‸nd = 1', undefined],
])('a hover in %s leads to the page %s', async (marked, topic) => {
  expect((await ask('hover', marked)).topic).toBe(topic);
});

test.each(['| where nos‸uch = 1', "| where name = 'so‸rt'", '| head // so‸rt', '| wh‸er x'])(
  'hovering in %s explains nothing',
  async (marked) => expect(await ask('hover', marked)).toBeUndefined(),
);

test.each([
  ['| eval x = substring(‸', 'substring(«text», start[, length])'],
  ['| eval x = substring(name, 1, ‸)', 'substring(text, start[, «length»])'],
  ['| eval x = substring(upper(‸', 'upper(«text»)'],
  ['| eval x = substring(concat(name, kind), ‸', 'substring(text, «start»[, length])'],
  ["| eval x = substring('a, b‸", 'substring(«text», start[, length])'],
  ['| eval x = concat(name, kind, ‸', 'concat(«text», …)'],
  ['| eval x = cast(age as ‸', 'cast(value as «type»)'],
  ['| eval x = case(a, 1, ‸', 'case(«condition», value, … [else value])'],
  ['| eval x = case(a, 1 else ‸', 'case(condition, value, … [else «value»])'],
  ['| where multi_match([a, b], ‸', "multi_match([field ^ boost, …], «'words'», option=value, …)"],
  ['| stats max(‸', 'max(«value»)'],
  ['| where ‸', 'where <condition>'],
  ['| eval x = upper(name) ‸', undefined],
  ['| eval x = nosuch(‸', undefined],
])('the signature in %s is %s', async (marked, shown) => {
  const { title, active } = (await ask('signature', marked)) ?? {};
  const { from, to } = active ?? {};
  expect(active ? `${title.slice(0, from)}«${title.slice(from, to)}»${title.slice(to)}` : title).toBe(shown);
});

test('no half-typed query makes the assistant fail', async () => {
  const query = `source=pets kind="a|b" /* [ */ | where age in [ source=people | fields \`id\` ] and match(name, 'x')
    | left join left=l right=r on l.age = r.id people | eval x = cast(age as int) | stats count() by span(x, 2)`;
  for (let position = 0; position <= query.length; position++) {
    for (const text of [query, query.slice(0, position)]) {
      await Promise.all(['complete', 'hover', 'signature'].map((question) => assistant[question](text, position)));
    }
    const remarks = await assistant.lint(query.slice(0, position));
    expect(remarks.filter(({ message, from, to }) => message.includes('bug') || from > to || to > position)).toEqual(
      [],
    );
  }
});
