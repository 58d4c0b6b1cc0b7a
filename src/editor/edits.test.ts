import { EditorState } from '@codemirror/state';
import { expect, test } from 'vitest';
import { insertName } from './edits.ts';
import { positionOf } from './position.ts';

test.each([
  ['^', 'age'],
  ['fields^', 'fields age'],
  ['fields ^', 'fields age'],
  ['fields a,^| head', 'fields a, age | head'],
  ['avg(^)', 'avg(age)'],
  ['where ^=1', 'where age=1'],
])('inserting a name into %j gives %j', (marked, expected) => {
  const state = EditorState.create({ doc: marked.replace('^', ''), selection: { anchor: marked.indexOf('^') } });
  expect(state.update(insertName(state, 'age')).state.doc.toString()).toBe(expected);
});

test('a position counts lines and characters from 1', () => {
  expect(positionOf('a', 0)).toEqual({ line: 1, column: 1 });
  expect(positionOf('a\n😀b', 4)).toEqual({ line: 2, column: 2 });
});
