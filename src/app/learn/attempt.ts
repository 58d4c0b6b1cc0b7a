import { datasetsRead } from '../../language/datasets-read.ts';
import { type CheckResult, Examiner } from '../../learn/course/examiner.ts';
import type { Exercise } from '../../learn/course/exercise.ts';
import { Store } from '../../ui/store.ts';
import { createClient } from '../../worker/client.ts';
import type { Playground } from '../playground.ts';
import { showTab, tabIdOf } from './exercise-tabs.ts';
import { answerTo } from './progress.ts';

interface AttemptState {
  readonly isChecking?: boolean;
  readonly checked?: { readonly query: string; readonly verdict: CheckResult };
}

/** Checks the answers of all exercises. Its worker starts with the first check. */
const examiner = new Examiner(createClient());

/** The user's work on one exercise. */
export class Attempt extends Store<AttemptState> {
  readonly #playground: Playground;
  readonly #exercise: Exercise;
  #checking?: AbortController;
  #hasPassed = false;

  constructor(playground: Playground, exercise: Exercise) {
    super({});
    this.#playground = playground;
    this.#exercise = exercise;
  }

  /** Opens the exercise's tab, and checks what is run there until `signal` aborts. */
  async begin(signal: AbortSignal): Promise<void> {
    const { tabs, data, target } = this.#playground;
    await tabs.restored;
    if (signal.aborted) return;
    target.useBrowser();

    showTab(this.#playground, this.#exercise);
    for (const name of datasetsRead(this.#exercise.solution).patterns) data.setOpen(name, true);

    let before = tabs.active.runner.state;
    const unsubscribe = tabs.subscribeToActive(() => {
      const { id, runner, holdsUsersWork } = tabs.active;
      if (id !== tabIdOf(this.#exercise)) return;
      const { phase, answer } = runner.state;
      const wasAsked = phase === 'waiting' && before.phase !== 'waiting';
      const wasTyped = answer?.asTyped && answer.cache !== before.answer?.cache;
      before = runner.state;
      if (!holdsUsersWork) return;
      if (wasAsked || wasTyped) void this.#check({ quietly: !wasAsked });
    });
    signal.addEventListener('abort', () => {
      unsubscribe();
      this.#checking?.abort();
    });
  }

  /** Runs and checks whatever the editor holds. */
  submit(): void {
    this.#playground.data.dismissMessages();
    this.#playground.tabs.active.dismissNotice();
    void this.#playground.tabs.active.start();
    void this.#check();
  }

  /** Puts a query in the exercise's tab. What it displaces is offered back. */
  offer(query: string): void {
    showTab(this.#playground, this.#exercise);
    this.#playground.tabs.offer(query);
    this.#checking?.abort();
    this.update({ checked: undefined, isChecking: false });
    if (query === this.#exercise.solution) void this.#check();
  }

  /** `quietly` is for a query that is still being typed, which is not told that it is wrong. */
  async #check({ quietly = false } = {}): Promise<void> {
    const { workspace, tabs } = this.#playground;
    const { active } = tabs;
    const { query } = active.state;
    this.#checking?.abort();
    this.#checking = new AbortController();
    const { signal } = this.#checking;
    this.update({ isChecking: !quietly });
    const verdict = await examiner.check(this.#exercise, query, signal);
    if (signal.aborted) return;
    const isRight = verdict.kind === 'right';
    this.update({ isChecking: false, ...((isRight || !quietly) && { checked: { query, verdict } }) });
    if (!isRight) return;
    answerTo(this.#exercise).set(workspace, query);
    if (!this.#hasPassed) active.look({ view: this.#exercise.view ?? 'table' });
    this.#hasPassed = true;
  }
}
