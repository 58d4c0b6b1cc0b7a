import { type Extension, StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from '@codemirror/view';
import type { Range } from '../common/errors.ts';
import { formatCount, plural } from '../common/wording.ts';
import { stepsTheme } from './steps-theme.ts';

export interface StepLabel extends Range {
  readonly command: string;
  /** The step's row count, which is absent until it is counted. */
  readonly rows?: number;
}

interface StepSource {
  readonly state: {
    /** The text that the steps' ranges are in. */
    readonly query: string;
    readonly steps: readonly StepLabel[];
    readonly open?: number;
    readonly waitsForUser?: boolean;
  };
  subscribe(listener: () => void): () => void;
  close(): void;
}

type Toggle = (index: number) => void;

const MOVES: Readonly<Record<string, number>> = { ArrowUp: -1, ArrowLeft: -1, ArrowDown: 1, ArrowRight: 1 };

const setMarked = StateEffect.define<Range | undefined>();
const openStage = Decoration.mark({ class: 'cm-step-stage' });

const marked = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, docChanged }) {
    for (const effect of effects) {
      if (effect.is(setMarked))
        return Decoration.set(effect.value ? openStage.range(effect.value.from, effect.value.to) : []);
    }
    return docChanged ? Decoration.none : marks;
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** The steps that still hold for `text`: those before the first edit. */
export function stepsOf(text: string, { query, steps }: StepSource['state']): readonly StepLabel[] {
  if (text === query) return steps;
  return steps.filter(({ to }) => text.startsWith(query.slice(0, to)) && /^\s*(\||$)/.test(text.slice(to)));
}

/** A column of buttons beside the text. It is outside the text, so it is never copied and never moves the cursor. */
class StepRail {
  readonly #view: EditorView;
  readonly #source: StepSource;
  readonly #toggle: Toggle;
  readonly #rail = Object.assign(document.createElement('div'), { className: 'cm-steps', role: 'toolbar' });
  readonly #buttons: HTMLButtonElement[] = [];
  readonly #unsubscribe: () => void;
  #shown: readonly StepLabel[] = [];
  #tabStop = 0;

  constructor(view: EditorView, source: StepSource, toggle: Toggle) {
    this.#toggle = toggle;
    this.#view = view;
    this.#source = source;
    this.#rail.ariaLabel = 'Steps';
    this.#rail.ariaOrientation = 'vertical';
    this.#rail.addEventListener('keydown', (event) => this.#onKeyDown(event));
    view.scrollDOM.append(this.#rail);
    this.#unsubscribe = source.subscribe(() => {
      this.#draw();
      this.#markOpenStage();
    });
    this.#draw();
  }

  update({ docChanged, geometryChanged }: ViewUpdate): void {
    if (docChanged || geometryChanged) this.#draw();
  }

  destroy(): void {
    this.#unsubscribe();
    this.#rail.remove();
  }

  #onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Escape') this.#source.close();
    if (!Object.hasOwn(MOVES, event.key)) return;
    event.preventDefault();
    const index = this.#tabStop + MOVES[event.key];
    if (!this.#buttons[index]) return;
    this.#buttons[index].focus();
    if (this.#source.state.open !== undefined && this.#source.state.open !== index) this.#toggle(index);
  }

  #markOpenStage(): void {
    const { open } = this.#source.state;
    const stage = open === undefined ? undefined : this.#shown[open];
    const mark = this.#view.state.field(marked).iter();
    if (stage?.from !== (mark.value ? mark.from : undefined)) this.#view.dispatch({ effects: setMarked.of(stage) });
  }

  #addButton(index: number): HTMLButtonElement {
    const button = Object.assign(document.createElement('button'), { type: 'button', className: 'cm-step' });
    button.title = 'Show the table at this step';
    button.addEventListener('click', () => this.#toggle(index));
    button.addEventListener('focus', () => {
      this.#tabStop = index;
      this.#draw();
    });
    this.#buttons.push(this.#rail.appendChild(button));
    return button;
  }

  #draw(): void {
    const { state } = this.#source;
    this.#shown = stepsOf(this.#view.state.doc.toString(), state);
    for (const button of this.#buttons.splice(this.#shown.length)) button.remove();
    if (this.#tabStop >= this.#shown.length) this.#tabStop = 0;
    for (const [index, { command, rows }] of this.#shown.entries()) {
      const button = this.#buttons[index] ?? this.#addButton(index);
      // The theme shows these, and leaves some out on a narrow screen.
      button.dataset.command = command;
      const pending = state.waitsForUser ? '?' : '…';
      button.dataset.count = rows === undefined ? pending : formatCount(rows);
      button.dataset.rows = rows === undefined ? pending : plural(rows, 'row');
      button.ariaLabel = `Step ${index + 1}, ${command}${rows === undefined ? '' : `, ${plural(rows, 'row')}`}`;
      button.ariaPressed = String(index === state.open);
      button.tabIndex = index === this.#tabStop ? 0 : -1;
    }
    this.#view.requestMeasure({ key: this, read: () => this.#measure(), write: (tops) => this.#setTops(tops) });
  }

  /** Computes each button's top: level with its stage, or under the button before if they share a line. */
  #measure(): number[] {
    const view = this.#view;
    const height = view.defaultLineHeight;
    let free = 0;
    return this.#shown.map(({ from }) => {
      const line = view.lineBlockAt(from).top;
      const wrapped = (view.coordsAtPos(from)?.top ?? 0) - view.documentTop - line;
      const top = Math.max(free, view.documentPadding.top + line + Math.max(0, Math.round(wrapped / height)) * height);
      free = top + height;
      return top;
    });
  }

  #setTops(tops: readonly number[]): void {
    for (const [index, button] of this.#buttons.entries()) button.style.top = `${tops[index]}px`;
  }
}

/** Shows each stage's row count beside it, as a button that opens that step. */
export function pplSteps(source: StepSource, toggle: Toggle): Extension {
  return [marked, stepsTheme, ViewPlugin.define((view) => new StepRail(view, source, toggle))];
}
