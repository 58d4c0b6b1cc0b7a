// Subsearches inside expressions: `exists […]`, `x in […]` and `[…]` as a value.

import { decodeKey, gather } from '../../columnar/column.ts';
import { scratchIntegers, withAllocator, withArena } from '../../columnar/memory/arena.ts';
import { copyVectorOutOfArena, type Vector, valuesOf } from '../../columnar/vector.ts';
import { VectorBuilder } from '../../columnar/vector-builder.ts';
import { at, PplError, toPplError } from '../../common/errors.ts';
import { plural } from '../../common/wording.ts';
import type * as Ast from '../../language/ast/index.ts';
import type { DataType } from '../../values/types.ts';
import type { Value } from '../../values/value.ts';
import type { Batch } from '../exec/batch.ts';
import { oncePerExecution } from '../exec/context.ts';
import { collect } from '../exec/stream.ts';
import { comparable, compare } from '../expressions/comparison.ts';
import { columnRef, type Expression } from '../expressions/expression.ts';
import { and, truthsOf } from '../expressions/logic.ts';
import { singleValued } from '../expressions/multi-valued.ts';
import { Grouper } from '../kernels/hash/grouper.ts';
import { membershipTest } from '../operators/join/membership.ts';
import type { Binder } from './binder.ts';
import { Subsearch, type TupleRows } from './correlation.ts';
import type { Plan } from './plan.ts';
import { withClusterLimit } from './relation.ts';
import type { Scope } from './scope.ts';

interface AnswerSpec {
  readonly type: DataType;
  /** The answer for a tuple without rows. */
  readonly none: Value;
  readonly limit?: number;
  /** Folds some rows into the answers of their tuples, which are `undefined` before their first row. */
  fold(answers: (Value | undefined)[], rows: TupleRows): void;
}

function clusterLimit(at: Ast.SubsearchNode, binder: Binder): (plan: Plan) => Plan {
  const max = binder.settings.subsearchLimit;
  const limit = {
    id: 'subsearch-limit',
    max,
    what: 'the subsearch',
    setting: 'plugins.ppl.subsearch.maxout',
    at,
  } as const;
  return (plan) => withClusterLimit(plan, limit, binder);
}

/**
 * Builds an expression that runs the subsearch once for each distinct tuple of its parameters, and caches the answers.
 */
function cachedAnswers(node: Ast.SubsearchNode, subsearch: Subsearch, binder: Binder, spec: AnswerSpec): Expression {
  const { type, none, limit, fold } = spec;
  const { parameters } = subsearch;
  const slot = Symbol('subsearch');
  const state = oncePerExecution(({ pool }) => ({
    grouper: new Grouper(parameters.length, 'dense', pool),
    known: new VectorBuilder(type, pool),
    count: 0,
  }));
  binder.dependencies.preparations.push(async (batch, context) => {
    const own = state(context);
    const { grouper, known, count } = own;
    const groups = context.pool.integers(batch.length);
    const tuples = withArena(() => {
      const keys = parameters.map((parameter) => parameter.evaluate(batch, 'key'));
      groups.set(grouper.assign(keys, batch.length));
      const firstRows = scratchIntegers(grouper.count - count);
      for (let row = 0, found = 0; found < firstRows.length; row++) {
        if (groups[row] === count + found) firstRows[found++] = row;
      }
      const vectors = keys.map((key) => copyVectorOutOfArena(decodeKey(gather(key, firstRows))));
      return { vectors, length: firstRows.length };
    });
    const answers = new Array<Value | undefined>(tuples.length);
    try {
      if (tuples.length > 0) for await (const rows of subsearch.rowsFor(tuples, context, limit)) fold(answers, rows);
    } catch (error) {
      throw toPplError(error, node);
    }
    own.count += answers.length;
    known.reserve(own.count);
    for (let i = 0; i < answers.length; i++)
      known.set(count + i, answers[i] === undefined ? none : (answers[i] as Value));
    batch.setColumn(
      slot,
      withAllocator(context.pool, () => gather(known.vector, groups)),
    );
  });
  return columnRef(slot, type);
}

export function bindExists(node: Ast.SubsearchNode, scope: Scope, binder: Binder): Expression {
  return cachedAnswers(node, new Subsearch(node, scope, binder, clusterLimit(node, binder)), binder, {
    type: 'boolean',
    none: 0,
    limit: 1,
    fold(answers, { tuples }) {
      for (const tuple of tuples) answers[tuple] = 1;
    },
  });
}

function checkWidth(node: Ast.SubsearchNode, { columns }: Subsearch, wanted: number): void {
  if (columns.length === wanted) return;
  const message = `This subsearch must give ${plural(wanted, 'column')}, but gives ${columns.length}. End it with | fields ….`;
  throw new PplError('ARGUMENT', message, node);
}

export function bindScalarSubsearch(node: Ast.SubsearchNode, scope: Scope, binder: Binder): Expression {
  const subsearch = new Subsearch(node, scope, binder, (plan) => plan);
  checkWidth(node, subsearch, 1);
  const [{ type, scale, multiValued }] = subsearch.columns;
  const value = cachedAnswers(node, subsearch, binder, {
    type,
    none: null,
    limit: 2,
    fold(answers, { batch, tuples, columns }) {
      for (const [row, value] of valuesOf(columns[0].evaluate(batch)).entries()) {
        if (answers[tuples[row]] !== undefined) {
          throw new PplError(
            'EVALUATION',
            'A subsearch used as a value gave several rows. End it with stats or head 1.',
          );
        }
        answers[tuples[row]] = value;
      }
    },
  });
  return { ...value, scale, multiValued };
}

function bindUncorrelatedIn(subjects: readonly Expression[], subsearch: Subsearch, binder: Binder): Expression {
  const pairs = subsearch.columns.map((column, index) => comparable(subjects[index], singleValued(column)));
  const slot = Symbol('in');
  const tester = oncePerExecution(async (context) => {
    const members = await collect(subsearch.plan.rows(context));
    return membershipTest(
      members.length === 0 ? [] : pairs.map(([, column]) => column.evaluate(members)),
      members.length,
    );
  });
  binder.dependencies.preparations.push(async (batch, context) => {
    const test = await tester(context);
    const keysIn = (probe: Batch): Vector[] => pairs.map(([subject]) => subject.evaluate(probe, 'key'));
    batch.setColumn(
      slot,
      withAllocator(context.pool, () => withArena(() => copyVectorOutOfArena(test(keysIn(batch), batch.length)))),
    );
  });
  return columnRef(slot, 'boolean');
}

export function bindInSubsearch(
  left: Ast.Expression,
  node: Ast.SubsearchNode,
  scope: Scope,
  binder: Binder,
): Expression {
  const subjects = (left.kind === 'tuple' ? left.items : [left]).map((item) =>
    singleValued(binder.expression(item, scope)),
  );
  const subsearch = new Subsearch(node, scope, binder, clusterLimit(node, binder));
  checkWidth(node, subsearch, subjects.length);
  if (subsearch.parameters.length === 0) return bindUncorrelatedIn(subjects, subsearch, binder);

  const inside = subjects.map((subject) => subsearch.parameter(subject));
  const equalTo = (columns: readonly Expression[]): Expression =>
    and(inside.map((subject, index) => compare('=', subject, columns[index])));
  at(node, () => equalTo(subsearch.columns));
  return cachedAnswers(node, subsearch, binder, {
    type: 'boolean',
    none: 0,
    fold(answers, { batch, tuples, columns }) {
      for (const [row, truth] of truthsOf(equalTo(columns), batch).entries()) {
        if (truth !== 0 && answers[tuples[row]] !== 1) answers[tuples[row]] = truth === 1 ? 1 : null;
      }
    },
  });
}
