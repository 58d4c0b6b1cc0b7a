import { expect, test, vi } from 'vitest';
import { piecesOf, startShowingMatch } from './marked-text.ts';
import { MatchCache } from './match-cache.ts';
import { placeMatches } from './row-matches.ts';

function found(field, text, word, column = undefined) {
  const from = text.indexOf(word);
  return { field, text, column, ranges: [{ from, to: from + word.length }] };
}

function drawn(marked, start = 0, end = undefined) {
  return piecesOf(marked, start, end)
    .map(({ text, marked }) => (marked ? `«${text}»` : text))
    .join('');
}

test('a cut keeps the part of a mark inside it, and whole characters', () => {
  expect(drawn(found('a', 'one two three', 'two'), 5, 9)).toBe('…«wo» t…');
  expect(drawn(found('a', '😀😀 x 😀😀', 'x'), 3, 10)).toBe('…😀 «x» 😀…');
});

test('the first match is brought within any room that can hold it', () => {
  const match = found('a', `${'word '.repeat(40)}needle${' word'.repeat(40)}`, 'needle');
  for (let room = 8; room < 420; room++) {
    const start = startShowingMatch(match, room);
    expect(drawn(match, start).slice(0, room + 1)).toContain('«needle»');
  }
  expect(startShowingMatch(match, 207)).toBe(0);
});

test('matches go to renamed, nested and array cells, after escapes', () => {
  const row = ['a cat', { bio: '"big"\ncat', age: 3 }, ['dog', 'cat']];
  const matches = [
    found('note', 'a cat', 'cat', 0),
    found('user.bio', '"big"\ncat', 'cat'),
    found('tags', 'cat', 'cat', 2),
  ];
  const { cells, hidden } = placeMatches(['renamed', 'user', 'tags'], row, matches);
  expect([...cells.values()].map((cell) => drawn(cell))).toEqual([
    'a «cat»',
    '{"bio": "\\"big\\"\\n«cat»", "age": 3}',
    '["dog", "«cat»"]',
  ]);
  expect(hidden).toEqual([]);
});

test('a match in a field that was changed or left out is hidden', () => {
  const matches = [found('note', 'a cat', 'cat'), found('tags', 'cat 1', 'cat'), found('tags', 'cat 2', 'cat')];
  const { cells, hidden } = placeMatches(['note'], ['A CAT'], matches);
  expect(cells.size).toBe(0);
  expect(hidden).toMatchObject([
    { field: 'note', value: 'a cat' },
    { field: 'tags', value: ['cat 1', 'cat 2'] },
  ]);
});

test('only rows that come on screen are highlighted, and only those on it are kept', async () => {
  const each = (value) => async (rows) => Array(rows.rowEnd - rows.rowStart).fill(value);
  const matches = vi.fn(each([found('note', 'cat', 'cat', 1)]));
  const highlighted = async () => ({ schema: [{ name: '_highlight' }, { name: 'renamed' }], matches });
  const cache = new MatchCache({ schema: [{ name: 'renamed' }], total: 1e6, cells: each(['cat']), highlighted });
  const all = ['*'];
  await Promise.all([0, 500, 1].map((rowStart) => cache.show({ rowStart, rowEnd: rowStart + 2 }, all)));
  expect(matches.mock.calls.flat()).toEqual([
    { rowStart: 0, rowEnd: 2 },
    { rowStart: 2, rowEnd: 3 },
  ]);
  expect([...cache.state.rows.keys()]).toEqual([1, 2]);
  expect(drawn(cache.state.rows.get(2).cells.get(0))).toBe('«cat»');
  await cache.show({ rowStart: 1, rowEnd: 3 }, undefined);
  expect(cache.state.rows.size).toBe(0);
});
