import { copyOutOfArena, scratchIntegers, withAllocator, withArena } from '../../../columnar/memory/arena.ts';
import { toSelectionVector } from '../../../columnar/selection.ts';
import type { Vector } from '../../../columnar/vector.ts';
import { BATCH_ROWS, Batch, type Slot } from '../../exec/batch.ts';
import type { ExecutionContext } from '../../exec/context.ts';
import { checkGrowth } from '../../exec/memory-tracker.ts';
import type { Preparation } from '../../exec/preparation.ts';
import { batchesOf, collect, drain, type Stream } from '../../exec/stream.ts';
import type { Expression } from '../../expressions/expression.ts';
import { positionsOf, selectRows } from '../../expressions/logic.ts';
import { JoinHashTable, type JoinMatches } from '../../kernels/hash/join-hash-table.ts';

export type JoinType = 'inner' | 'left' | 'right' | 'full' | 'semi' | 'anti';

export interface Join {
  readonly type: JoinType;
  /** The slot under which the right side's rows are linked to the left side's. */
  readonly rightLink: Slot;
  /** The slot that links the left side, in right and full joins, which produce rows without one. */
  readonly leftLink: Slot;
  /** The equi-join keys. Each pair is evaluated over a left (probe) batch and over the right (build) side. */
  readonly keys: readonly (readonly [left: Expression, right: Expression])[];
  /** The rest of the join condition, evaluated over a left batch that is linked to the right side. */
  readonly residual?: { readonly condition: Expression; readonly preparations: readonly Preparation[] };
  /** The number of output columns, for the limit on the join's size. */
  readonly width: number;
}

/** Whether a join can produce rows without a left side, and so must read that side through a link too. */
export const linksLeft = (type: JoinType): boolean => type === 'right' || type === 'full';

/** Inserts a pair with no right row (-1) for each probe row from `from` to `to` that has no match. */
function withUnmatched({ probes, rows }: JoinMatches, from: number, to: number): JoinMatches {
  const out = { probes: scratchIntegers(probes.length + to - from), rows: scratchIntegers(probes.length + to - from) };
  let [count, next] = [0, from];
  for (let i = 0; i <= probes.length; i++) {
    for (const end = i < probes.length ? probes[i] : to; next < end; next++) {
      out.probes[count] = next;
      out.rows[count++] = -1;
    }
    if (i === probes.length) break;
    out.probes[count] = probes[i];
    out.rows[count++] = rows[i];
    next = probes[i] + 1;
  }
  return { probes: out.probes.subarray(0, count), rows: out.rows.subarray(0, count) };
}

/** Holds the build side's hash table, and probes it with batches of the left side. */
class HashJoiner {
  readonly link: ReadonlyMap<Slot, Batch>;
  readonly join: Join;
  readonly right: Batch;
  readonly context: ExecutionContext;
  readonly #table: JoinHashTable;
  readonly #isEmpty: boolean;

  constructor(join: Join, right: Batch, context: ExecutionContext) {
    this.join = join;
    this.right = right;
    this.context = context;
    this.link = new Map([[join.rightLink, right]]);
    const keys = right.length === 0 ? [] : join.keys.map(([, key]) => key.evaluate(right, 'key'));
    this.#table = new JoinHashTable(keys, right.length, context.pool);
    this.#isEmpty = right.length === 0;
  }

  /** Yields the matches of a left batch. `keepUnmatched` adds the rows that match nothing, for a left or full join. */
  async *pairs(batch: Batch, keepUnmatched: boolean): AsyncIterable<JoinMatches> {
    let next = 0;
    for (const candidates of this.#candidates(batch)) {
      await this.context.checkpoint();
      const pairs = await this.#applyResidual(batch, candidates);
      if (pairs.probes.length === 0) continue;
      const end = pairs.probes[pairs.probes.length - 1] + 1;
      yield keepUnmatched ? withUnmatched(pairs, next, end) : pairs;
      next = end;
    }
    const none = new Int32Array(0);
    if (keepUnmatched && next < batch.length) yield withUnmatched({ probes: none, rows: none }, next, batch.length);
  }

  async matched(batch: Batch): Promise<Float64Array> {
    if (!this.join.residual && !this.#isEmpty) return this.#table.matches(this.#keysOf(batch), batch.length);
    const matched = new Float64Array(batch.length);
    for await (const { probes } of this.pairs(batch, false)) for (const probe of probes) matched[probe] = 1;
    return matched;
  }

  /**
   * Whether each left row gives at most one output row and there is no residual condition, so `probeSimple` applies.
   */
  get isSimple(): boolean {
    const { type, residual } = this.join;
    return !residual && !this.#isEmpty && (type === 'semi' || type === 'anti' || this.#table.isUnique);
  }

  /** Joins one left batch synchronously. It requires `isSimple`. */
  probeSimple(batch: Batch): Batch {
    const { type } = this.join;
    if (type === 'semi' || type === 'anti') {
      return batch.filter(positionsOf(this.#table.matches(this.#keysOf(batch), batch.length), type === 'semi' ? 1 : 0));
    }
    const found = this.#table.firstPairs(this.#keysOf(batch), batch.length);
    const { probes, rows } = type === 'left' ? withUnmatched(found, 0, batch.length) : found;
    return batch.filter(probes).linked(this.link, rows);
  }

  #candidates(batch: Batch): Iterable<JoinMatches> {
    if (this.#isEmpty) return [];
    if (!this.#table.isUnique) return this.#table.pairs(this.#keysOf(batch), batch.length);
    return withArena(() => {
      const { probes, rows } = this.#table.firstPairs(this.#keysOf(batch), batch.length);
      return probes.length === 0 ? [] : [{ probes: copyOutOfArena(probes), rows: copyOutOfArena(rows) }];
    });
  }

  #keysOf(batch: Batch): Vector[] {
    return this.join.keys.map(([key]) => key.evaluate(batch, 'key'));
  }

  async #applyResidual(batch: Batch, candidates: JoinMatches): Promise<JoinMatches> {
    const { residual } = this.join;
    if (!residual) return candidates;
    const paired = batch.take(candidates.probes).linked(this.link, candidates.rows);
    for (const preparation of residual.preparations) await preparation(paired, this.context);
    const kept = selectRows(residual.condition, paired);
    return { probes: kept.map((i) => candidates.probes[i]), rows: kept.map((i) => candidates.rows[i]) };
  }
}

/** Runs a right or full join. The right rows that match nothing come last. */
async function* outerJoined(left: Batch, joiner: HashJoiner): Stream {
  const { join, right, context } = joiner;
  const leftLink = new Map([[join.leftLink, left]]);
  const paired = (probes: Int32Array, rows: Int32Array): Batch =>
    Batch.of(rows.length, new Map()).linked(leftLink, probes).linked(joiner.link, rows);
  const matched = new Uint8Array(right.length);
  let start = 0;
  for await (const batch of batchesOf(left, context)) {
    for await (const { probes, rows } of joiner.pairs(batch, join.type === 'full')) {
      for (const row of rows) if (row >= 0) matched[row] = 1;
      yield paired(
        probes.map((probe) => start + probe),
        rows,
      );
    }
    start += batch.length;
  }
  const unmatched = toSelectionVector({ start: 0, length: right.length }).filter((row) => matched[row] === 0);
  for (let from = 0; from < unmatched.length; from += BATCH_ROWS) {
    const rows = unmatched.subarray(from, from + BATCH_ROWS);
    yield paired(new Int32Array(rows.length).fill(-1), rows);
  }
}

async function* streamJoined(left: Stream, joiner: HashJoiner): Stream {
  const { join } = joiner;
  for await (const batch of left) {
    if (join.type === 'semi' || join.type === 'anti') {
      yield batch.filter(positionsOf(await joiner.matched(batch), join.type === 'semi' ? 1 : 0));
      continue;
    }
    for await (const { probes, rows } of joiner.pairs(batch, join.type === 'left')) {
      yield batch.take(probes).linked(joiner.link, rows);
    }
  }
}

async function* probeAll(left: Stream, joiner: HashJoiner): Stream {
  const { join, right } = joiner;
  let [inputRows, outputRows] = [right.length, 0];
  async function* counted(): Stream {
    for await (const batch of left) {
      inputRows += batch.length;
      yield batch;
    }
  }
  const output = linksLeft(join.type) ? outerJoined(await collect(counted()), joiner) : streamJoined(counted(), joiner);
  for await (const batch of output) {
    outputRows += batch.length;
    checkGrowth('This join', outputRows, join.width, inputRows);
    if (batch.length > 0) yield batch;
  }
}

/** Runs a hash join that builds on the right side and probes with the left, whose order it keeps. */
export function hashJoin(left: Stream, right: Stream, join: Join, context: ExecutionContext): Stream {
  const build = async (): Promise<HashJoiner> => {
    const buildSide = await collect(right);
    return withAllocator(context.pool, () => new HashJoiner(join, buildSide, context));
  };
  return {
    async *[Symbol.asyncIterator]() {
      yield* probeAll(left, await build());
    },
    async drain(visit) {
      const joiner = await build();
      if (linksLeft(join.type) || !joiner.isSimple) return drain(probeAll(left, joiner), visit);
      return drain(left, (batch) => {
        const output = joiner.probeSimple(batch);
        if (output.length > 0) visit(output);
      });
    },
  };
}
