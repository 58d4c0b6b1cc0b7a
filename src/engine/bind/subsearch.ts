// Subsearches inside expressions: `exists […]`, `x in […]` and `[…]` as a value.

import { at, PplError, toPplError } from '../../common/errors.ts';
import { plural } from '../../common/wording.ts';
import type * as Ast from '../../language/ast/index.ts';
import { computable, gather } from '../../table/columns.ts';
import { briefly, drawingOn, scratchIntegers } from '../../table/scratch.ts';
import type { DataType } from '../../table/types.ts';
import type { Value } from '../../table/values.ts';
import { lastingVector, type Vector, valuesOf } from '../../table/vectors.ts';
import { comparable, compare } from '../expressions/comparison.ts';
import { type Expression, stored } from '../expressions/expression.ts';
import { and, truthsOf } from '../expressions/logic.ts';
import { single } from '../expressions/multi-valued.ts';
import type { Frame } from '../run/frame.ts';
import { Grouper } from '../run/grouper.ts';
import { membershipTest } from '../run/membership.ts';
import { collect, oncePerRun } from '../run/stream.ts';
import { ValueColumn } from '../run/value-column.ts';
import { Subsearch, type TupleRows } from './correlation.ts';
import type { Binder, Plan } from './plan.ts';
import { cutByCluster } from './relation.ts';
import type { Scope } from './scope.ts';

interface Answering {
  readonly type: DataType;
  /** The answer for a tuple without rows. */
  readonly none: Value;
  readonly limit?: number;
  /** Folds some rows into the answers of their tuples, which are `undefined` before their first row. */
  fold(answers: (Value | undefined)[], rows: TupleRows): void;
}

const cutter =
  (binder: Binder) =>
  (plan: Plan): Plan =>
    cutByCluster(plan, binder.settings.subsearchLimit, 'the subsearch', 'plugins.ppl.subsearch.maxout', binder);

/** Runs the subsearch once for each distinct tuple of its parameters, as batches bring new ones. */
function answered(node: Ast.SubsearchNode, subsearch: Subsearch, binder: Binder, answering: Answering): Expression {
  const { type, none, limit, fold } = answering;
  const { parameters } = subsearch;
  const slot = Symbol('subsearch');
  const state = oncePerRun(({ memory }) => ({
    grouper: new Grouper(parameters.length, 'in order of appearance', memory),
    known: new ValueColumn(type, memory),
    count: 0,
  }));
  binder.needs.preparations.push(async (batch, run) => {
    const own = state(run);
    const { grouper, known, count } = own;
    const groups = run.memory.integers(batch.length);
    const tuples = briefly(() => {
      const keys = parameters.map((parameter) => parameter.evaluate(batch, 'key'));
      groups.set(grouper.assign(keys, batch.length));
      const firstRows = scratchIntegers(grouper.count - count);
      for (let row = 0, found = 0; found < firstRows.length; row++) {
        if (groups[row] === count + found) firstRows[found++] = row;
      }
      const vectors = keys.map((key) => lastingVector(computable(gather(key, firstRows))));
      return { vectors, length: firstRows.length };
    });
    const answers = new Array<Value | undefined>(tuples.length);
    try {
      if (tuples.length > 0) for await (const rows of subsearch.rowsFor(tuples, run, limit)) fold(answers, rows);
    } catch (error) {
      throw toPplError(error, node);
    }
    own.count += answers.length;
    known.reserve(own.count);
    for (let i = 0; i < answers.length; i++)
      known.set(count + i, answers[i] === undefined ? none : (answers[i] as Value));
    batch.keep(
      slot,
      drawingOn(run.memory, () => gather(known.vector, groups)),
    );
  });
  return stored(slot, type);
}

export function bindExists(node: Ast.SubsearchNode, scope: Scope, binder: Binder): Expression {
  return answered(node, new Subsearch(node, scope, binder, cutter(binder)), binder, {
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
  const value = answered(node, subsearch, binder, {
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
  const pairs = subsearch.columns.map((column, index) => comparable(subjects[index], single(column)));
  const slot = Symbol('in');
  const tester = oncePerRun(async (run) => {
    const frame = await collect(subsearch.plan.rows(run));
    return membershipTest(frame.length === 0 ? [] : pairs.map(([, column]) => column.evaluate(frame)), frame.length);
  });
  binder.needs.preparations.push(async (batch, run) => {
    const test = await tester(run);
    const keysIn = (frame: Frame): Vector[] => pairs.map(([subject]) => subject.evaluate(frame, 'key'));
    batch.keep(
      slot,
      drawingOn(run.memory, () => briefly(() => lastingVector(test(keysIn(batch), batch.length)))),
    );
  });
  return stored(slot, 'boolean');
}

export function bindInSubsearch(
  left: Ast.Expression,
  node: Ast.SubsearchNode,
  scope: Scope,
  binder: Binder,
): Expression {
  const subjects = (left.kind === 'tuple' ? left.items : [left]).map((item) => single(binder.expression(item, scope)));
  const subsearch = new Subsearch(node, scope, binder, cutter(binder));
  checkWidth(node, subsearch, subjects.length);
  if (subsearch.parameters.length === 0) return bindUncorrelatedIn(subjects, subsearch, binder);

  const inside = subjects.map((subject) => subsearch.parameter(subject));
  const equalTo = (columns: readonly Expression[]): Expression =>
    and(inside.map((subject, index) => compare('=', subject, columns[index])));
  at(node, () => equalTo(subsearch.columns));
  return answered(node, subsearch, binder, {
    type: 'boolean',
    none: 0,
    fold(answers, { batch, tuples, columns }) {
      for (const [row, truth] of truthsOf(equalTo(columns), batch).entries()) {
        if (truth !== 0 && answers[tuples[row]] !== 1) answers[tuples[row]] = truth === 1 ? 1 : null;
      }
    },
  });
}
