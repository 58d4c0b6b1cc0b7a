import type { Range } from '../../common/errors.ts';
import { isObject, type Json, stringify } from '../../common/json.ts';
import type { TextMatch } from '../../engine/search/highlight/highlighter.ts';
import type { HighlightedText } from './marked-text.ts';

/** The search matches in one field of a row, and in the fields inside it. */
export class Marks {
  /** The matches by field, then by text. Equal texts of a field have equal matches, so array indices are not needed. */
  readonly #fields: ReadonlyMap<string, ReadonlyMap<string, TextMatch>>;
  readonly #path: string;

  constructor(fields: ReadonlyMap<string, ReadonlyMap<string, TextMatch>>, path: string) {
    this.#fields = fields;
    this.#path = path;
  }

  get isEmpty(): boolean {
    return ![...this.#fields.keys()].some((field) => field === this.#path || field.startsWith(`${this.#path}.`));
  }

  of(value: Json): TextMatch | undefined {
    return typeof value === 'string' ? this.#fields.get(this.#path)?.get(value) : undefined;
  }

  inside(key: string): Marks {
    return new Marks(this.#fields, `${this.#path}.${key}`);
  }
}

/** Writes a value as its cell shows it, and shifts its matches to allow for quotes and escapes. */
function markedCell(cell: Json, cellMarks: Marks, shown: Set<TextMatch>): HighlightedText {
  const own = cellMarks.of(cell);
  if (own) {
    shown.add(own);
    return own;
  }
  let text = '';
  const ranges: Range[] = [];

  function writeMatch(match: TextMatch): void {
    const escaped = (from: number, to?: number): string => JSON.stringify(match.text.slice(from, to)).slice(1, -1);
    shown.add(match);
    text += '"';
    let at = 0;
    for (const { from, to } of match.ranges) {
      text += escaped(at, from);
      const start = text.length;
      text += escaped(from, to);
      ranges.push({ from: start, to: text.length });
      at = to;
    }
    text += `${escaped(at)}"`;
  }

  function write(value: Json, marks: Marks): void {
    const match = marks.of(value);
    if (match) writeMatch(match);
    else if (typeof value !== 'object' || value === null) text += stringify(value);
    else {
      const hasKeys = isObject(value);
      text += hasKeys ? '{' : '[';
      for (const [index, [key, item]] of Object.entries(value).entries()) {
        text += (index > 0 ? ', ' : '') + (hasKeys ? `${stringify(key)}: ` : '');
        write(item, hasKeys ? marks.inside(key) : marks);
      }
      text += hasKeys ? '}' : ']';
    }
  }

  write(cell, cellMarks);
  return { text, ranges };
}

/** The matches of a row, split into those that its cells show and those that they do not. */
export interface RowMatches {
  /** The highlighted text of each cell that has a match, by column. */
  readonly cells: ReadonlyMap<number, HighlightedText>;
  readonly marks: readonly Marks[];
  /** The matches in fields that the result leaves out or has changed. */
  readonly hidden: readonly { readonly field: string; readonly value: Json; readonly marks: Marks }[];
}

export function placeMatches(names: readonly string[], row: readonly Json[], found: readonly TextMatch[]): RowMatches {
  const fields = new Map<string, Map<string, TextMatch>>();
  for (const match of found) fields.set(match.field, (fields.get(match.field) ?? new Map()).set(match.text, match));
  const storedNames = new Map(found.map(({ column, field }) => [column, field]));
  const marks = names.map((name, column) => new Marks(fields, storedNames.get(column) ?? name));

  const shown = new Set<TextMatch>();
  const cells = new Map<number, HighlightedText>();
  for (const [column, value] of row.entries()) {
    const cell = marks[column].isEmpty ? undefined : markedCell(value, marks[column], shown);
    if (cell?.ranges.length) cells.set(column, cell);
  }
  const hidden = [...fields].flatMap(([field, matches]) => {
    const texts = [...matches.values()].filter((match) => !shown.has(match)).map(({ text }) => text);
    const value = texts.length > 1 ? texts : texts[0];
    return texts.length > 0 ? [{ field, value, marks: new Marks(fields, field) }] : [];
  });
  return { cells, marks, hidden };
}
