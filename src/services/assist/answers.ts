// What an editor can ask about a query. The answers are plain data, so that they can leave the worker.

import type { Diagnostic } from '../../common/diagnostics.ts';
import type { Range } from '../../common/errors.ts';

export type { Diagnostic };

/** The help that an editor shows for a command, function, option, field or dataset. */
export interface Help {
  /** The heading, which is usually the syntax. */
  readonly title: string;
  readonly text?: string;
  readonly example?: string;
  /** The first version of OpenSearch that has it. */
  readonly since?: string;
}

export interface Suggestion {
  readonly kind: 'command' | 'option' | 'function' | 'keyword' | 'dataset' | 'field' | 'value';
  /** What is shown, and matched against what has been typed. */
  readonly label: string;
  readonly insert: string;
  /** Text that is inserted after the cursor, such as a closing bracket. */
  readonly closing?: string;
  /** A few words beside the label, such as a field's type. */
  readonly detail?: string;
  readonly help?: Help;
  /** Whether choosing it inserts nothing, and asks for the suggestions again with `isAsked`. */
  readonly asksAgain?: boolean;
}

/** The suggestions at a cursor. The range is what one replaces: the whole word at the cursor, with its quotes. */
export interface Completions extends Range {
  /** Where the text to match begins, which is after an opening quote. */
  readonly matchFrom: number;
  /** The suggestions, the likeliest first. */
  readonly suggestions: readonly Suggestion[];
  /** Whether something must come here, so that the list should open before a letter is typed. */
  readonly isRequired: boolean;
  /** The field whose values belong here, if its rows are elsewhere. `isQuoted` says that a quote has been typed. */
  readonly lacksValuesOf?: { readonly dataset: string; readonly field: string; readonly isQuoted: boolean };
}

export interface Hover extends Range, Help {
  /** The page in the reference, such as `command/stats`. */
  readonly topic?: string;
}

export interface Signature extends Help {
  /** Where the call's or command's name starts in the query. */
  readonly from: number;
  /** The part of the title that the cursor is at. */
  readonly active?: Range;
}

/** The language service through which an editor learns about the engine and the data. */
export interface Assistant {
  /** `isAsked` says that the user chose a suggestion that `asksAgain`. */
  complete(query: string, position: number, isAsked?: boolean): Promise<Completions | undefined>;
  hover(query: string, position: number): Promise<Hover | undefined>;
  signature(query: string, position: number): Promise<Signature | undefined>;
  lint(query: string): Promise<readonly Diagnostic[]>;
}
