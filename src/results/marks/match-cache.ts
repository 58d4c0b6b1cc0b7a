import { type PplError, toPplError } from '../../common/errors.ts';
import { Store } from '../../ui/store.ts';
import type { CellWindow, Highlight, HighlightedResult, RemoteResult } from '../../worker/types.ts';
import { placeMatches, type RowMatches } from './row-matches.ts';

/** Fetches the search matches of some rows, and assigns them to the result's columns. */
export async function fetchMatches(
  result: RemoteResult,
  highlight: Highlight,
  rows: CellWindow,
): Promise<RowMatches[]> {
  const highlighted: HighlightedResult | undefined = highlight && (await result.highlighted?.(highlight));
  if (!highlighted) return [];
  const [values, found] = await Promise.all([result.cells(rows), highlighted.matches(rows)]);
  const names = result.schema.map(({ name }) => name);
  // The matches count `_highlight` among the columns, and the table does not.
  const added = highlighted.schema.findIndex(({ name }, column) => name !== names[column]);
  const inTable = (column?: number): number | undefined => (column && column > added ? column - 1 : column);
  return values.map((row, index) => {
    const matches = (found[index] ?? []).map((match) => ({ ...match, column: inTable(match.column) }));
    return placeMatches(names, row, matches);
  });
}

interface MatchState {
  readonly rows: ReadonlyMap<number, RowMatches>;
  readonly error?: PplError;
}

/** Caches the search matches of the rows that are on screen. */
export class MatchCache extends Store<MatchState> {
  readonly #result: RemoteResult;
  #highlight: Highlight;
  #wanted: [CellWindow, Highlight] | undefined;
  #fetching = false;

  constructor(result: RemoteResult) {
    super({ rows: new Map() });
    this.#result = result;
  }

  /**
   * Fetches the matches of these rows, and keeps the old ones until they arrive. Rows that scroll past meanwhile are
   * skipped.
   */
  async show(rows: CellWindow, highlight: Highlight): Promise<void> {
    this.#wanted = [rows, highlight];
    if (this.#fetching || !this.#result.highlighted) return;
    this.#fetching = true;
    while (this.#wanted) {
      const wanted = this.#wanted;
      this.#wanted = undefined;
      await this.#fetch(...wanted).catch((error) => this.update({ error: toPplError(error) }));
    }
    this.#fetching = false;
  }

  async #fetch({ rowStart, rowEnd }: CellWindow, highlight: Highlight): Promise<void> {
    const cached = highlight === this.#highlight ? [...this.state.rows] : [];
    const rows = new Map(cached.filter(([row]) => row >= rowStart && row < rowEnd));
    let [from, to] = [rowStart, rowEnd];
    while (rows.has(from)) from++;
    while (rows.has(to - 1)) to--;
    const fetched = from < to ? await fetchMatches(this.#result, highlight, { rowStart: from, rowEnd: to }) : [];
    for (const [index, matches] of fetched.entries()) rows.set(from + index, matches);
    this.#highlight = highlight;
    this.update({ rows, error: undefined });
  }
}
