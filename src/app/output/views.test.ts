import { expect, test } from 'vitest';
import { Views } from './views.ts';

const traversal = (identity) => ({ traversals: [{ identity }] }) as never;

test('a new traversal opens the graph, the same one does not, and none leaves it', () => {
  const views = new Views();
  views.noteResult(traversal('a'));
  expect(views.state.tab).toBe('Graph');
  views.openTab('JSON');
  views.noteResult(traversal('a'));
  expect(views.state.tab).toBe('JSON');
  views.noteResult(traversal('b'));
  views.noteResult({});
  expect(views.state.tab).toBe('Table');
});

test('a held tab outlasts one result', () => {
  const views = new Views();
  views.openTab('JSON', { hold: true });
  views.noteResult(traversal('a'));
  expect(views.state.tab).toBe('JSON');
  views.noteResult(traversal('b'));
  expect(views.state.tab).toBe('Graph');
});

test('what is not valid is ignored', () => {
  const views = new Views();
  views.openTab('Map');
  views.setChart({ kind: 'pie', x: 'a', y: [1], color: null, more: true });
  expect(views.state).toEqual({ tab: 'Table', chart: { x: 'a', color: null } });
});
