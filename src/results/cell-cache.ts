import { type PplError, toPplError } from '../common/errors.ts';
import { Store } from '../ui/store.ts';
import type { CellWindow, RemoteResult } from '../worker/types.ts';
import { type Cell, toCell } from './cell-text.ts';

const TILE_ROWS = 32;
const TILE_COLUMNS = 16;
export const MAX_TILES = 128;

export type CellBlock = Required<CellWindow>;

function tileKey(row: number, column: number): string {
  return `${Math.floor(row / TILE_ROWS)}:${Math.floor(column / TILE_COLUMNS)}`;
}

/** An LRU cache of the cells of a result that have been on screen. It fetches them from the worker in tiles. */
export class CellCache extends Store<{ readonly error?: PplError }> {
  readonly result: RemoteResult;
  /** The cached tiles, with the least recently shown first. */
  readonly #tiles = new Map<string, Cell[][]>();
  #wanted: CellBlock | undefined;
  #fetching = false;

  constructor(result: RemoteResult) {
    super({});
    this.result = result;
  }

  /** Creates a cache and fetches its top left corner, so that a table first appears filled and with fitted columns. */
  static async open(result: RemoteResult): Promise<CellCache> {
    const cache = new CellCache(result);
    await cache.show({ rowStart: 0, rowEnd: TILE_ROWS, columnStart: 0, columnEnd: 4 * TILE_COLUMNS });
    return cache;
  }

  cell(row: number, column: number): Cell | undefined {
    return this.#tiles.get(tileKey(row, column))?.[row % TILE_ROWS]?.[column % TILE_COLUMNS];
  }

  /** Fetches the tiles of `block` that are not cached. Blocks that scroll past during a fetch are skipped. */
  async show(block: CellBlock): Promise<void> {
    this.#wanted = block;
    if (this.#fetching) return;
    this.#fetching = true;
    try {
      while (this.#wanted) {
        const missing = this.#tilesOf(this.#wanted).filter((tile) => !this.#touch(tile));
        this.#wanted = undefined;
        if (missing.length === 0) break;
        await Promise.all(missing.map((tile) => this.#fetch(tile)));
        this.update({ error: undefined });
      }
    } catch (error) {
      this.update({ error: toPplError(error) });
    } finally {
      this.#fetching = false;
    }
  }

  #tilesOf({ rowStart, rowEnd, columnStart, columnEnd }: CellBlock): CellBlock[] {
    const { total, schema } = this.result;
    const tiles: CellBlock[] = [];
    for (let row = rowStart - (rowStart % TILE_ROWS); row < Math.min(rowEnd, total); row += TILE_ROWS) {
      const first = columnStart - (columnStart % TILE_COLUMNS);
      for (let column = first; column < Math.min(columnEnd, schema.length); column += TILE_COLUMNS) {
        tiles.push({
          rowStart: row,
          rowEnd: Math.min(row + TILE_ROWS, total),
          columnStart: column,
          columnEnd: Math.min(column + TILE_COLUMNS, schema.length),
        });
      }
    }
    return tiles;
  }

  /** Marks a tile as the most recently shown, and returns whether it is cached. */
  #touch({ rowStart, columnStart }: CellBlock): boolean {
    const key = tileKey(rowStart, columnStart);
    const cells = this.#tiles.get(key);
    if (!cells) return false;
    this.#tiles.delete(key);
    this.#tiles.set(key, cells);
    return true;
  }

  async #fetch(tile: CellBlock): Promise<void> {
    const cells = (await this.result.cells(tile)).map((row) => row.map(toCell));
    this.#tiles.set(tileKey(tile.rowStart, tile.columnStart), cells);
    for (const oldest of this.#tiles.keys()) {
      if (this.#tiles.size <= MAX_TILES) break;
      this.#tiles.delete(oldest);
    }
  }
}
