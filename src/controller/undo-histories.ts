import { history, historyField } from '@codemirror/commands';
import { Compartment, EditorState, StateEffect } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';

/** Gives each query an undo history of its own in the one editor, so that Undo never brings in another's text. */
export class UndoHistories {
  readonly #view: EditorView;
  readonly #compartment = new Compartment();
  readonly #left = new WeakMap<object, EditorState>();

  constructor(view: EditorView) {
    this.#view = view;
  }

  leave(owner: object): void {
    this.#left.set(owner, this.#view.state);
  }

  /** Call it once the editor holds the owner's text. */
  enter(owner: object): void {
    const { state } = this.#view;
    const left = this.#left.get(owner);
    const resumed = left?.doc.eq(state.doc) ? left : undefined;
    const past = (resumed ?? EditorState.create({ extensions: history() })).field(historyField);
    const start = historyField.init(() => past);
    const effects = this.#compartment.get(state)
      ? this.#compartment.reconfigure(start)
      : StateEffect.appendConfig.of(this.#compartment.of(start));
    this.#view.dispatch({ effects });
    if (resumed) this.#view.dispatch({ selection: resumed.selection, scrollIntoView: true });
  }
}
