// Where each column of a query comes from, and how long it is needed. A cluster's planner drops the columns that
// nothing reads, and with them the work that would have failed.

import type { Field } from '../../binder/scope.ts';
import type { Expression } from '../../expressions/expression.ts';
import type { BoundStage, InspectedQuery } from '../bound.ts';

interface Lineage {
  readonly positions: ReadonlyMap<BoundStage, number>;
  /** The stage that made each column, and the field as that stage gave it. */
  readonly origins: ReadonlyMap<Expression, Origin>;
  /** The position of the last stage that reads each column. The result reads after every stage. */
  readonly lastReads: ReadonlyMap<Expression, number>;
}

interface Origin {
  readonly stage: BoundStage;
  readonly field: Field;
}

/** The commands that read all their input's columns without naming them. */
const READ_ALL = ['addtotals', 'addcoltotals', 'mvcombine', 'timewrap', 'transpose'];

function inputsOf(stage: BoundStage, needed: readonly Field[]): Field[] {
  const { command, traits, input, expressions } = stage;
  if (traits.rows === 'keeps' && traits.order === 'keeps' && needed.length === 0) return [];
  if (READ_ALL.includes(command)) return [...input.fields];
  const named = expressions.flatMap(({ field }) => {
    if (!field) return [];
    const parent = !input.has(field.name) && input.findLocal(field.name.split('.')[0]);
    return parent ? [field, parent] : field;
  });
  const carried = traits.rows === 'adds' ? needed.flatMap(({ name }) => input.findLocal(name) ?? []) : [];
  return [...named, ...carried];
}

/** Lists the columns of a pipeline's last stage that the query, or the command around it, takes. */
function resultOf({ outer, output }: BoundStage, lastReads: Lineage['lastReads']): readonly Field[] {
  if (outer?.command === 'foreach') return [];
  if (!outer || !['append', 'appendpipe', 'multisearch', 'union'].includes(outer.command)) return output.visible;
  return output.fields.filter(({ name }) => lastReads.has(outer.output.findLocal(name)?.value as Expression));
}

function trace({ stages }: InspectedQuery): Lineage {
  const origins = new Map<Expression, Origin>();
  for (const stage of stages) {
    // The body of a `foreach` is only a part of that command.
    if (stage.outer?.command === 'foreach') continue;
    for (const field of stage.output.fields) if (!origins.has(field.value)) origins.set(field.value, { stage, field });
  }
  const lastReads = new Map<Expression, number>();
  const read = (fields: readonly Field[], position: number): void => {
    for (const { value } of fields) if (!lastReads.has(value)) lastReads.set(value, position);
  };
  for (const [position, stage] of [...stages.entries()].reverse()) {
    if (!stage.next) read(resultOf(stage, lastReads), position + 1);
    const needed = stage.output.fields.filter(
      ({ value }) => origins.get(value)?.stage === stage && lastReads.has(value),
    );
    read(inputsOf(stage, needed), position);
  }
  return { positions: new Map(stages.map((stage, position) => [stage, position])), origins, lastReads };
}

const traced = new WeakMap<InspectedQuery, Lineage>();

function lineageOf(query: InspectedQuery): Lineage {
  const lineage = traced.get(query) ?? trace(query);
  traced.set(query, lineage);
  return lineage;
}

export const originOf = (query: InspectedQuery, value: Expression): Origin | undefined =>
  lineageOf(query).origins.get(value);

/** Returns how the index holds a column that is read straight from it, under whatever name. */
export const indexOf = (query: InspectedQuery, value: Expression): Field['index'] =>
  originOf(query, value)?.field.index;

/** Whether a column is neither stored nor constant. */
export const isComputed = (query: InspectedQuery, value: Expression): boolean =>
  value.constant === undefined && !indexOf(query, value);

/** Whether a later stage, or the result, reads a column. */
export function isNeededAfter(query: InspectedQuery, stage: BoundStage, value: Expression): boolean {
  const { positions, lastReads } = lineageOf(query);
  return (lastReads.get(value) ?? -1) > (positions.get(stage) ?? 0);
}

export const neededAfter = (query: InspectedQuery, stage: BoundStage): Field[] =>
  stage.output.fields.filter(({ value }) => isNeededAfter(query, stage, value));

/** Whether anything reads a column that the stage makes. */
export const isUsed = (query: InspectedQuery, stage: BoundStage): boolean =>
  neededAfter(query, stage).some(({ value }) => originOf(query, value)?.stage === stage);
