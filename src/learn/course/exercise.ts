/** What an exercise requires of a result, beyond its values. Column order never counts. */
export interface Requirements {
  /** The columns that the task asks to sort by. Rows that tie in them may come in any order. */
  readonly orderedBy?: readonly string[];
  /** The columns that the task names. Any other may have any name. */
  readonly named?: readonly string[];
}

/** One exercise of the course. In its texts, backticks mark code. */
export interface Exercise extends Requirements {
  /** The exercise's identifier. Links and stored progress hold it, so it never changes. */
  readonly id: string;
  readonly title: string;
  readonly teaching: string;
  /** A query that shows the idea on another question. */
  readonly example: string;
  readonly task: string;
  readonly starter: string;
  readonly hint: string;
  readonly solution: string;
  /** What the answer adds to the story. */
  readonly finding: string;
  /** Pages of the reference, as `kind/name`. */
  readonly topics: readonly string[];
  /** Where the answer is best seen, if not in the table. */
  readonly view?: 'chart' | 'graph';
}

export interface Chapter {
  readonly title: string;
  readonly exercises: readonly Exercise[];
}
