import { describe, expect, test } from 'vitest';
import { readDataset, Session } from '../../session.ts';

const session = new Session();
const documents = [
  { id: 1, name: 'Otter', note: 'An <b>otter</b> and a sea otter', tags: ['river', 'sea otter'] },
  { id: 2, name: 'Heron', note: 'One fish. Two birds sat here. Fish, fish! The end.' },
  { id: 4, note: 'Xa and xb. Then xa xa xa.' },
  { id: 3, name: 'Vole', note: 'aa bb cc dd ee ff gg hh ii jj' },
];
session.datasets.set('zoo', await readDataset('zoo', JSON.stringify(documents)));

const run = (search, highlight?) => session.run({ query: `source=zoo ${search}`, highlight });
const entry = async (search, highlight) => (await run(`${search} | fields id`, highlight)).cells(0, 1)[0][1];
const note = async (search, options) => (await entry(search, { fields: { note: options } })).note;

describe('the _highlight column', () => {
  test('has each field that matched, .keyword and arrays included', async () => {
    expect(await entry('Otter', ['*'])).toEqual({
      name: ['<em>Otter</em>'],
      'name.keyword': ['<em>Otter</em>'],
      note: ['An <b><em>otter</em></b> and a sea <em>otter</em>'],
      tags: ['sea <em>otter</em>'],
    });
  });

  test('marks only the words of a phrase, with the nearest tags', async () => {
    const fields = { note: { post_tags: ['}'] } };
    expect(await entry('"sea otter"', { fields, pre_tags: ['['], post_tags: [']'] })).toEqual({
      note: ['An <b>otter</b> and a [sea} [otter}'],
    });
  });

  test('follows relevance functions, and not what is excluded', async () => {
    const search = "| where match(name, 'herin', fuzziness=1) or not match(note, 'fish')";
    expect(await entry(search, ['*'])).toEqual({ name: ['<em>Heron</em>'] });
  });

  test('is null without a match', async () => {
    expect(await entry('fish', ['name'])).toBeNull();
    expect(await entry('', ['*'])).toBeNull();
  });

  test('stands before later computed fields, and is gone after stats', async () => {
    const names = async (search) => (await run(search, ['*'])).schema.map(({ name }) => name);
    expect(await names('fish | fields id | eval x = 1')).toEqual(['id', '_highlight', 'x']);
    expect(await names('fish | stats count()')).toEqual(['count()']);
  });

  test.each([
    ['fish', { fragment_size: 15 }, ['One <em>fish</em>.', '<em>Fish</em>, <em>fish</em>!']],
    ['fish', { fragment_size: 15, order: 'score' }, ['<em>Fish</em>, <em>fish</em>!', 'One <em>fish</em>.']],
    ['fish', { fragment_size: 15, number_of_fragments: 1 }, ['<em>Fish</em>, <em>fish</em>!']],
    ['ff', { fragment_size: 6 }, ['dd ee <em>ff</em>']],
    ['ff', { fragment_size: 6, number_of_fragments: 0 }, ['aa bb cc dd ee <em>ff</em> gg hh ii jj']],
    ['ff', { fragment_size: 10, type: 'plain' }, [' dd ee <em>ff</em>']],
    [
      "| where match(note, 'aa ii jj')",
      { fragment_size: 10, type: 'plain' },
      [' gg hh <em>ii</em> <em>jj</em>', '<em>aa</em> bb cc'],
    ],
    [
      "| where match_phrase(note, 'sea otter', slop=4)",
      {},
      ['An <b><em>otter</em></b> and a <em>sea</em> <em>otter</em>'],
    ],
    ['x*', { fragment_size: 15, number_of_fragments: 1 }, ['Then <em>xa</em> <em>xa</em> <em>xa</em>.']],
    ['Vole', { no_match_size: 4 }, ['aa bb']],
    ['tags=sea', { require_field_match: false }, ['An <b>otter</b> and a <em>sea</em> otter']],
  ])('fragments of %s with %j', async (search, options, fragments) => {
    expect(await note(search, options)).toEqual(fragments);
  });

  test.each([
    ['LIMIT', Array(101).fill('note')],
    ['LIMIT', { fields: { note: {} }, pre_tags: Array(11).fill('<i>') }],
    ['ARGUMENT', { fields: { note: {} }, fragment_size: 0 }],
    ['ARGUMENT', { fields: { note: { fragmentsize: 5 } } }],
    ['ARGUMENT', [' ']],
    ['ARGUMENT', '*'],
    ['UNSUPPORTED', { fields: { note: { type: 'fvh' } } }],
  ])('a bad request is refused with %s', async (code, highlight) => {
    await expect(run('fish', highlight)).rejects.toMatchObject({ code });
  });
});

describe('matches', () => {
  test('are offsets, with the column that shows the value unchanged', async () => {
    const result = await run(
      'Otter OR Vole | sort - id | rename name as n | eval note = upper(note) | fields note, n, tags',
    );
    const ranges = [
      { from: 6, to: 11 },
      { from: 26, to: 31 },
    ];
    expect(result.matches(1, 9)).toEqual([
      [
        { field: 'name', column: 1, text: 'Otter', ranges: [{ from: 0, to: 5 }] },
        { field: 'note', text: documents[0].note, ranges },
        { field: 'tags', index: 1, column: 2, text: 'sea otter', ranges: [{ from: 4, to: 9 }] },
      ],
    ]);
  });

  test.each(['| head 1', 'fish | stats count()', 'fish | top name'])('are empty for %s', async (search) => {
    expect((await run(search)).matches(0, 5)).toEqual([[]]);
  });

  test.each(['| join left=l right=r on l.id = r.id zoo', '| dedup name', '| appendcol [stats count()]'])(
    'survive %s',
    async (command) => {
      const result = await run(`Vole ${command}`, ['name']);
      expect(result.matches(0, 1)[0].map(({ text }) => text)).toEqual(['Vole']);
      expect(result.toResponse().datarows).toHaveLength(result.total);
    },
  );
});
