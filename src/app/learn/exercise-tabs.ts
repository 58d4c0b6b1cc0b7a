import type { Exercise } from '../../learn/course/exercise.ts';
import { exercises } from '../../learn/course/index.ts';
import type { StoredTab } from '../../workspace/format.ts';
import type { Playground } from '../playground.ts';
import { answerTo } from './progress.ts';

export const tabIdOf = ({ id }: Exercise): string => `learn.${id}`;

/** Whether closing it would lose nothing of the user's. */
function isSpent({ id, title, query, edited }: StoredTab, { workspace }: Playground): boolean {
  const exercise = exercises.find((each) => tabIdOf(each) === id);
  return exercise?.title === title && (!edited || query === answerTo(exercise).get(workspace));
}

/** Each exercise has a tab of its own. Those of other exercises close, unless they hold an unfinished attempt. */
export function showTab(playground: Playground, exercise: Exercise): void {
  const { tabs, workspace } = playground;
  const id = tabIdOf(exercise);
  const query = answerTo(exercise).get(workspace) || exercise.starter;
  const now = Date.now();
  const fresh = { id, title: exercise.title, query, edited: false, createdAt: now, changedAt: now };
  tabs.select(workspace.tabs.get(id) ?? fresh);
  // An example may have been opened in the tab since.
  if (!tabs.active.holdsUsersWork && tabs.active.state.query !== query) tabs.offer(query, { view: 'table' });
  const spent = tabs.state.tabs.filter((tab) => tab.id !== id && isSpent(tab, playground)).map((tab) => tab.id);
  if (spent.length > 0) void workspace.tabs.change([], spent);
}
