import { useSyncExternalStore } from 'react';
import type { Exercise } from '../../learn/course/exercise.ts';
import { exercises } from '../../learn/course/index.ts';
import type { Playground } from '../playground.ts';
import { Setting } from '../workspace/setting.ts';
import type { Workspace } from '../workspace/workspace.ts';

const keyOf = ({ id }: Exercise): string => `learn.${id}`;

/** The setting that holds the query that last passed an exercise, or `''`. */
export function answerTo(exercise: Exercise): Setting<string> {
  return new Setting<string>(keyOf(exercise), '');
}

export function useSolved(workspace: Workspace): ReadonlySet<Exercise> {
  useSyncExternalStore(workspace.settings.subscribe, () => workspace.settings.state);
  return new Set(exercises.filter((exercise) => answerTo(exercise).get(workspace)));
}

export function startOver(playground: Playground): void {
  const { settings } = playground.workspace;
  const stored = exercises.flatMap((exercise) => settings.get(keyOf(exercise)) ?? []);
  const ids = stored.map(({ id }) => id);
  void settings.change([], ids);
  const action = { label: 'Undo', act: () => void settings.change(stored) };
  playground.tabs.active.notify({ tone: 'info', text: 'Cleared your progress in the course.', action });
}
