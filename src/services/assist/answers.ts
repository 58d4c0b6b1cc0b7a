// What an editor can ask about a query. The answers are plain data, so that they can leave the worker.

import type { Diagnostic } from '../../common/diagnostics.ts';
import type { Range } from '../../common/errors.ts';

export type { Diagnostic };

/** An explanation of one thing. */
export interface Help {
  /** How it is written. */
  readonly title: string;
  readonly text?: string;
  readonly example?: string;
}

export interface Suggestion {
  readonly kind: 'command' | 'option' | 'function' | 'keyword' | 'dataset' | 'field' | 'value';
  /** What is shown, and matched against what has been typed. */
  readonly label: string;
  readonly insert: string;
  /** Goes after the cursor. */
  readonly closing?: string;
  /** A few words beside the label, such as a field's type. */
  readonly detail?: string;
  readonly help?: Help;
}

/** The range is what a suggestion replaces: the whole word at the cursor, with its quotes. */
export interface Completions extends Range {
  /** Where the text to match begins, which is after an opening quote. */
  readonly matchFrom: number;
  /** The likeliest first. */
  readonly suggestions: readonly Suggestion[];
  /** Something has to come here, so the list is welcome before a letter is typed. */
  readonly isAwaited: boolean;
}

export interface Hover extends Range, Help {
  /** Its page in the reference, as in `command/stats`. */
  readonly topic?: string;
}

export interface Signature extends Help {
  /** Where the name is in the query. */
  readonly from: number;
  /** The part of the title that the cursor is at. */
  readonly active?: Range;
}

/** All that the editor knows of the engine and the data. */
export interface Assistant {
  complete(query: string, position: number): Promise<Completions | undefined>;
  hover(query: string, position: number): Promise<Hover | undefined>;
  signature(query: string, position: number): Promise<Signature | undefined>;
  lint(query: string): Promise<readonly Diagnostic[]>;
}
