import { gather } from '../../../columnar/column.ts';
import { scratchIntegers, withArena } from '../../../columnar/memory/arena.ts';
import type { BufferPool } from '../../../columnar/memory/buffer-pool.ts';
import { selectionKernel } from '../../../columnar/selection-kernel.ts';
import { lengthOf, sliceOf, type Vector } from '../../../columnar/vector.ts';
import { hotLoop } from '../../../common/hot-loop.ts';
import type { DataType } from '../../../values/types.ts';
import { BATCH_ROWS } from '../../exec/batch.ts';
import { remapInBulk } from '../remap-codes.ts';
import { CodePacker } from './code-packer.ts';
import type { KeyPacker, KeyWords } from './key-packer.ts';
import { numberPackerFor } from './number-packers.ts';
import { suitsPerfectHash } from './perfect-hash-encoder.ts';
import { bitsFor, TupleTable } from './tuple-table.ts';

const MAX_GRID_BITS = 20;
const CELLS_PER_ROW = 32;
/** A grid of several keys is given up once it has this many groups, if they have fewer than `MIN_ROWS_PER_GROUP` rows each. */
const [MAX_SPARSE_GROUPS, MIN_ROWS_PER_GROUP] = [1 << 13, 4];
const MIN_ID_VALUES = 1 << 12;

const idDictionarySize = (key: Vector): number =>
  key.kind === 'dictionary' && (key.dictionary.kind === 'text' || key.dictionary.kind === 'longs')
    ? key.dictionary.size
    : 0;

const appendBits = hotLoop((cells: Int32Array, ids: Int32Array, bits: number): Int32Array => {
  const longer = scratchIntegers(cells.length);
  for (let i = 0; i < longer.length; i++) longer[i] = (cells[i] << bits) | ids[i];
  return longer;
});

/** Selects the first row of each id from `first` on, among ids that appear in order. */
const firstRowsFrom = selectionKernel((positions, ids: Int32Array, first: number): number => {
  let count = 0;
  for (let i = 0; i < ids.length; i++) if (ids[i] === first + count) positions[count++] = i;
  return count;
});

/**
 * Numbers the groups of any keys with one hash table over the whole key. While the keys have few values, a grid with a
 * cell for each combination caches the numbers, and only the rows of new groups are hashed.
 */
export class HashedGroups {
  readonly #packers: readonly KeyPacker[];
  readonly #offsets: readonly number[];
  readonly #table: TupleTable;
  /** Each cell has its group's number plus one. It is absent once the keys have too many values. */
  #grid?: Int32Array = new Int32Array(1);
  readonly #pool: BufferPool;

  /** The key with the largest dictionary, by whose codes most groups are found without hashing. It is -1 if none. */
  readonly #idKey: number;
  #rows = 0;

  /** `first` is the first batch of keys, which decides how each is packed. `isDense` numbers groups as they appear. */
  constructor(first: readonly Vector[], isDense: boolean, pool: BufferPool) {
    const sizes = first.map((key) => (isDense || !suitsPerfectHash(key) ? 0 : idDictionarySize(key)));
    this.#idKey = sizes.indexOf(Math.max(MIN_ID_VALUES, ...sizes));
    this.#pool = pool;
    this.#packers = first.map((vector) => numberPackerFor(vector, pool) ?? new CodePacker(pool));
    const widthOf = (packers: readonly KeyPacker[]): number => packers.reduce((sum, { width }) => sum + width, 0);
    this.#offsets = first.map((_, key) => widthOf(this.#packers.slice(0, key)));
    this.#table = new TupleTable(widthOf(this.#packers), pool);
  }

  get count(): number {
    return this.#table.count;
  }

  /** Returns each row's group. Unless it `adds` new groups, their rows get `count` or a group with a null key. */
  groupsOf(keys: readonly Vector[], adds: boolean): Int32Array {
    const length = lengthOf(keys[0]);
    if (length <= BATCH_ROWS) return this.#groupsOfBatch(keys, adds);
    const groups = scratchIntegers(length);
    for (let start = 0; start < length; start += BATCH_ROWS) {
      const batch = keys.map((key) => sliceOf(key, start, Math.min(length, start + BATCH_ROWS)));
      withArena(() => groups.set(this.#groupsOfBatch(batch, adds), start));
    }
    return groups;
  }

  mayBeNull(key: number): boolean {
    return this.#packers[key].hasNull;
  }

  isNull(group: number, key: number): boolean {
    return this.#packers[key].isNull(this.#wordsOf(key, this.#table.tuples), group);
  }

  keysOf(groups: Int32Array, key: number, type: DataType): Vector {
    return this.#packers[key].read(this.#wordsOf(key, this.#table.tuples), groups, type);
  }

  #wordsOf(key: number, words: Int32Array): KeyWords {
    return { words, offset: this.#offsets[key], stride: this.#table.width };
  }

  #groupsOfBatch(keys: readonly Vector[], adds: boolean): Int32Array {
    const repeats =
      keys.length === 1 || this.count <= MAX_SPARSE_GROUPS || this.count * MIN_ROWS_PER_GROUP <= this.#rows;
    this.#rows += lengthOf(keys[0]);
    const cells = this.#grid && repeats && this.#cellsOf(keys, adds);
    if (!cells) this.#grid = undefined;
    if (cells && adds && keys.length === 1 && this.#packers[0].hasDenseIds) {
      // These ids are the group numbers already, so only the first row of each new one need go into the table.
      if (this.#packers[0].idCount > this.count) this.#hash([gather(keys[0], firstRowsFrom(cells, this.count))], true);
      return cells;
    }
    if (!cells || !this.#grid?.length) return this.#hash(keys, adds);
    return remapInBulk(cells, this.#grid, (misses) =>
      this.#hash(
        keys.map((key) => gather(key, misses)),
        adds,
      ),
    );
  }

  #hash(keys: readonly Vector[], adds: boolean): Int32Array {
    const words = scratchIntegers(lengthOf(keys[0]) * this.#table.width);
    for (const [key, packer] of this.#packers.entries()) packer.write(keys[key], this.#wordsOf(key, words), adds);
    if (this.#idKey < 0) return this.#table.idsOf(words, adds);
    const code = { offset: this.#offsets[this.#idKey], count: this.#packers[this.#idKey].idCount };
    return this.#table.idsByCode(words, code, adds);
  }

  /** Finds each row's cell, and starts a larger grid if a key has outgrown its bits. */
  #cellsOf(keys: readonly Vector[], adds: boolean): Int32Array | undefined {
    let cells: Int32Array | undefined;
    let total = 0;
    for (const [key, packer] of this.#packers.entries()) {
      const ids = packer.idsOf(keys[key], adds);
      const bits = bitsFor(packer.idCount);
      total += bits;
      if (!ids || total > MAX_GRID_BITS) return undefined;
      cells = cells ? appendBits(cells, ids, bits) : ids;
    }
    // A large grid is not worth clearing for few rows, so it waits, empty, for more.
    const size = 1 << total > CELLS_PER_ROW * this.#rows ? 0 : 1 << total;
    if (this.#grid?.length !== size) this.#grid = this.#pool.integers(size);
    return cells;
  }
}
