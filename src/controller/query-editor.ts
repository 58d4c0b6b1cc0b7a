import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { Fix, Range } from '../common/errors.ts';
import { applyFix, showRun } from '../editor/diagnostics.ts';
import { insertName, replaceQuery } from '../editor/edits.ts';
import { formatQuery } from '../editor/format.ts';
import { pplEditor } from '../editor/setup.ts';
import { quoteField } from '../language/names.ts';
import type { Assistant } from '../services/assist/answers.ts';
import type { QueryController } from './query-controller.ts';
import type { Failure, RunOutcome } from './runner.ts';
import { UndoHistories } from './undo-histories.ts';

/** An edit inside another is left out. If it is still needed, the next run offers it. */
function outermost(fixes: readonly Fix[]): Fix[] {
  const kept: Fix[] = [];
  for (const fix of fixes.toSorted((a, b) => a.from - b.from || b.to - a.to)) {
    const last = kept.at(-1);
    if (!last || (fix.from >= last.to && fix.from > last.from)) kept.push(fix);
  }
  return kept;
}

interface QueryEditorOptions {
  readonly assistant: Assistant;
  /** What the Run shortcut does, and what follows a fix. */
  readonly onRun: () => void;
  readonly root?: ShadowRoot;
  readonly extensions?: Extension;
}

/** An editor that shows the text of one controller at a time. It lives outside React, and so outlasts any layout. */
export class QueryEditor {
  readonly view: EditorView;
  readonly #onRun: () => void;
  readonly #histories: UndoHistories;
  #controller: QueryController;
  #unsubscribers: (() => void)[] = [];
  #underlined?: Failure;

  constructor(controller: QueryController, { assistant, onRun, root, extensions = [] }: QueryEditorOptions) {
    const { query } = controller.state;
    this.#controller = controller;
    this.#onRun = onRun;
    this.view = new EditorView({
      root,
      doc: query,
      selection: { anchor: query.length },
      extensions: [
        pplEditor({ assistant, onRun }),
        extensions,
        EditorView.contentAttributes.of({ 'aria-label': 'Query', tabindex: '0' }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (docChanged) this.#controller.setQuery(state.doc.toString());
        }),
      ],
    });
    this.#histories = new UndoHistories(this.view);
    this.#listen();
  }

  show(controller: QueryController): void {
    if (controller === this.#controller) return;
    this.#histories.leave(this.#controller);
    this.#controller = controller;
    this.#listen();
    this.#showText();
    this.#histories.enter(controller);
    this.recheck();
  }

  /** Checks the text again, as when its data has changed, and underlines what its last run found. */
  recheck(): void {
    const { failure, answer } = this.#controller.runner.state;
    const holds = (run?: Failure | RunOutcome): boolean =>
      run?.query === this.#controller.state.query && !run.dataChanged;
    this.#underlined = failure;
    void showRun(
      this.view,
      holds(failure) ? failure?.error : undefined,
      holds(answer) ? answer?.cache.result.warnings : [],
    );
  }

  /** Applies fixes to the present text as one undoable change, and runs the outcome. */
  fix(fixes: readonly Fix[]): void {
    if (fixes.length === 1) applyFix(this.view, fixes[0]);
    else this.view.dispatch({ changes: outermost(fixes), userEvent: 'input.fix' });
    this.view.focus();
    this.#onRun();
  }

  /** As `fix`, but it leaves the focus alone, so that a phone's keyboard does not cover the result. */
  edit(edit: Fix): void {
    this.view.dispatch({ changes: edit, userEvent: 'input.fix' });
    this.#onRun();
  }

  format(): void {
    formatQuery(this.view);
    this.view.focus();
  }

  insertField(name: string): void {
    this.view.dispatch(insertName(this.view.state, quoteField(name)));
    this.view.focus();
  }

  select({ from, to }: Range): void {
    const { length } = this.view.state.doc;
    const selection = { anchor: Math.min(from, length), head: Math.min(to, length) };
    this.view.dispatch({ selection, scrollIntoView: true });
    this.view.focus();
  }

  destroy(): void {
    for (const unsubscribe of this.#unsubscribers) unsubscribe();
    this.view.destroy();
  }

  #listen(): void {
    for (const unsubscribe of this.#unsubscribers) unsubscribe();
    const { runner, subscribe } = this.#controller;
    let { phase } = runner.state;
    const followRun = (): void => {
      const hasEnded = phase !== 'idle' && runner.state.phase === 'idle';
      phase = runner.state.phase;
      if (hasEnded || runner.state.failure !== this.#underlined) this.recheck();
    };
    this.#unsubscribers = [subscribe(() => this.#showText()), runner.subscribe(followRun)];
  }

  #showText(): void {
    const { query } = this.#controller.state;
    if (query !== this.view.state.doc.toString()) this.view.dispatch(replaceQuery(this.view.state, query));
  }
}
