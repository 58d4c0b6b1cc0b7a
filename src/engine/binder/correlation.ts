// Decorrelation. A correlated subsearch has an answer for each distinct tuple of the outer fields that it uses. Its
// first `where` that uses them becomes a hash join with the tuples. If only row-by-row commands follow, or a `stats`
// without `by`, the rows of all tuples go through them together. Otherwise the rest runs once for each tuple.

import { gather } from '../../columnar/column.ts';
import { toSelectionVector } from '../../columnar/selection.ts';
import { numberVector, type Vector } from '../../columnar/vector.ts';
import type * as Ast from '../../language/ast/index.ts';
import { traitsOf } from '../../language/traits.ts';
import { Batch } from '../exec/batch.ts';
import { type ExecutionContext, oncePerExecution } from '../exec/context.ts';
import { collect, sliced } from '../exec/stream.ts';
import { columnRef, type Expression } from '../expressions/expression.ts';
import { JoinHashTable } from '../kernels/hash/join-hash-table.ts';
import type { Binder } from './binder.ts';
import { containsSubsearch, type SplitCondition, splitCondition } from './equalities.ts';
import type { Plan } from './plan.ts';
import { bindSubsearch } from './relation.ts';
import type { Field, Scope } from './scope.ts';

const isRowByRow = (node: Ast.Command): boolean => traitsOf(node).isRowByRow === true;
const onlyComputes = (node: Ast.Command): boolean => isRowByRow(node) && traitsOf(node).rows === 'keeps';

/** The column that says which tuple a row belongs to. Where it is absent there is only one. */
const TUPLE = Symbol('tuple');
/** The field name of the tuple column, chosen so that no query can write it. */
const TUPLE_NAME = '\\`tuple';

/** Tuples of outer values, stored as one vector per parameter. */
interface Tuples {
  readonly vectors: readonly Vector[];
  readonly length: number;
}

export interface TupleRows {
  readonly batch: Batch;
  /** The tuple of each row. */
  readonly tuples: Int32Array;
  /** The subsearch's columns in this batch. */
  readonly columns: readonly Expression[];
}

function tuplesOf(batch: Batch): Int32Array {
  const vector = batch.read(TUPLE);
  return vector?.kind === 'numbers' ? new Int32Array(vector.values) : new Int32Array(batch.length);
}

function withTuples(batch: Batch, tuples: Int32Array): Batch {
  batch.setColumn(TUPLE, numberVector(new Float64Array(tuples)));
  return batch;
}

const columnsOf = ({ scope }: Plan): Expression[] => scope.visible.map(({ value }) => value);

const asWhere = (where: Ast.CommandOf<'where'>, conditions: readonly Ast.Expression[]): Ast.Command[] =>
  conditions.map((condition) => ({ ...where, condition }));

/** Binds `commands` with the tuple as a group key, if they are a `stats` that gives exactly one row. */
function groupedByTuple(commands: readonly Ast.Command[], input: Plan, binder: Binder): Plan | undefined {
  const [stats, ...rest] = commands;
  if (stats?.shape !== 'stats' || !traitsOf(stats).groups || stats.by.length > 0) return undefined;
  if (containsSubsearch(commands) || !rest.every(onlyComputes)) return undefined;
  const key = { value: { kind: 'field' as const, name: TUPLE_NAME, from: stats.from, to: stats.to }, text: '' };
  const scope = input.scope.assign(TUPLE_NAME, columnRef(TUPLE, 'int'));
  const groups = binder.commands([{ ...stats, by: [key] }], { ...input, scope });
  const [tuple] = groups.scope.fields.slice(-1);
  return binder.commands(rest, {
    scope: groups.scope.with(groups.scope.fields.slice(0, -1)),
    async *rows(context) {
      for await (const batch of groups.rows(context)) {
        batch.setColumn(TUPLE, tuple.value.evaluate(batch));
        yield batch;
      }
    },
  });
}

/** A bound subsearch inside an expression, which may be correlated with the query around it. */
export class Subsearch {
  /** The outer query's values that the subsearch depends on. It is uncorrelated if there are none. */
  readonly parameters: Expression[] = [];
  /** The plan that gives the subsearch's rows for a single tuple. */
  readonly plan: Plan;
  readonly #decorrelated?: Plan;
  readonly #outerFields = new Map<string, Field | undefined>();
  #current: Tuples = { vectors: [], length: 1 };

  /** `applyLimit` limits the rows as a cluster does: before the join if there is one, and otherwise at the end. */
  constructor(node: Ast.SubsearchNode, outer: Scope, binder: Binder, applyLimit: (plan: Plan) => Plan) {
    const rest = node.pipeline.commands.slice(1);
    let plan = bindSubsearch(
      { ...node, pipeline: { ...node.pipeline, commands: node.pipeline.commands.slice(0, 1) } },
      binder,
    );
    plan = { ...plan, scope: plan.scope.with(plan.scope.fields, { outer: (name) => this.#outerField(name, outer) }) };
    let isJoined = false;
    while (rest.length > 0 && this.parameters.length === 0) {
      const [next] = rest.splice(0, 1);
      const where = next.shape === 'where' && next.command.name === 'where' ? next : undefined;
      const split = where && splitCondition(where.condition, plan.scope, binder);
      if (split && this.parameters.length > 0) {
        plan = this.#joinedWithTuples(applyLimit(binder.commands(asWhere(where, split.local), plan)), split);
        rest.unshift(...asWhere(where, split.others));
        isJoined = true;
      } else plan = binder.commands([next], plan);
    }
    const end = rest.findIndex((command) => !isRowByRow(command));
    const rows = binder.commands(rest.splice(0, end < 0 ? rest.length : end), plan);
    const whole = binder.commands(rest, rows);
    this.plan = this.parameters.length === 0 ? applyLimit(whole) : whole;
    if (isJoined) this.#decorrelated = rest.length === 0 ? whole : groupedByTuple(rest, rows, binder);
  }

  get columns(): Expression[] {
    return columnsOf(this.plan);
  }

  /** Makes a value of the outer query visible to the subsearch's rows. */
  parameter(value: Expression): Expression {
    const index = this.parameters.push(value) - 1;
    const { type, scale, multiValued } = value;
    return { type, scale, multiValued, evaluate: (batch) => gather(this.#current.vectors[index], tuplesOf(batch)) };
  }

  /**
   * Yields the rows for all the tuples, of which none needs more than `limit`.
   * Use each batch before asking for the next.
   */
  async *rowsFor(
    tuples: Tuples,
    context: ExecutionContext,
    limit = Number.POSITIVE_INFINITY,
  ): AsyncIterable<TupleRows> {
    const { plan, columns } = this;
    const decorrelated = this.#decorrelated;
    if (!decorrelated) {
      for (let tuple = 0; tuple < tuples.length; tuple++) {
        await context.checkpoint();
        this.#choose(tuples, tuple);
        for await (const batch of sliced(plan.rows(context, limit), 0, limit)) {
          yield { batch, tuples: new Int32Array(batch.length).fill(tuple), columns };
        }
      }
      return;
    }
    this.#current = tuples;
    const answered = new Uint8Array(tuples.length);
    for await (const batch of decorrelated.rows(context)) {
      const own = tuplesOf(batch);
      for (const tuple of own) answered[tuple] = 1;
      yield { batch, tuples: own, columns: columnsOf(decorrelated) };
    }
    // stats over no rows still gives one, and it is the same for every such tuple.
    const empty = toSelectionVector({ start: 0, length: tuples.length }).filter((tuple) => answered[tuple] === 0);
    if (decorrelated === plan || empty.length === 0) return;
    this.#choose(tuples, empty[0]);
    const row = await collect(plan.rows(context));
    this.#current = tuples;
    yield { batch: withTuples(row.take(new Int32Array(empty.length)), empty), tuples: empty, columns };
  }

  #choose({ vectors }: Tuples, tuple: number): void {
    this.#current = { vectors: vectors.map((vector) => gather(vector, { start: tuple, length: 1 })), length: 1 };
  }

  #outerField(name: string, outer: Scope): Field | undefined {
    if (!this.#outerFields.has(name)) {
      const field = outer.findLocal(name);
      this.#outerFields.set(name, field && { name: field.name, value: this.parameter(field.value), foreign: true });
    }
    return this.#outerFields.get(name);
  }

  /**
   * Hash-joins `input` with the current tuples:
   * each row comes out once per tuple with which it satisfies the equalities.
   */
  #joinedWithTuples(input: Plan, { equalities }: SplitCondition): Plan {
    const indexed = oncePerExecution(async (context) => {
      const batch = await collect(input.rows(context));
      const keys = batch.length === 0 ? undefined : equalities.map(([local]) => local.evaluate(batch));
      return { batch, index: keys && new JoinHashTable(keys, batch.length, context.pool) };
    });
    const current = (): Tuples => this.#current;
    return {
      scope: input.scope,
      async *rows(context) {
        const { batch, index } = await indexed(context);
        const { length } = current();
        const probe = withTuples(Batch.of(length, new Map()), toSelectionVector({ start: 0, length }));
        const keys = equalities.map(([, foreign]) => foreign.evaluate(probe));
        for (const { probes, rows } of index?.pairs(keys, length) ?? []) {
          await context.checkpoint();
          yield withTuples(batch.take(rows), probes);
        }
      },
    };
  }
}
