// A lambda's body is an ordinary expression, evaluated over a batch with one row for each array element.

import { valuesOf, vectorOf } from '../../../columnar/vector.ts';
import type * as Ast from '../../../language/ast/index.ts';
import type { Integer } from '../../../values/numbers.ts';
import { arrayOf, type DataType, fitsInteger } from '../../../values/types.ts';
import type { Value } from '../../../values/value.ts';
import type { Call } from '../../binder/call.ts';
import type { Batch } from '../../exec/batch.ts';
import { checkGrowth, MemoryTracker } from '../../exec/memory-tracker.ts';
import { cast } from '../../expressions/cast.ts';
import { commonType } from '../../expressions/coercion.ts';
import { columnRef, type Expression, memoized } from '../../expressions/expression.ts';
import { lift } from '../../expressions/lift.ts';
import { singleValued } from '../../expressions/multi-valued.ts';
import type { FunctionDefinition } from '../definition.ts';
import { type ArrayValue, arrayArgument } from './arguments.ts';

/** What is known of a lambda's parameter at bind time. */
type LambdaParameter = Pick<Expression, 'type' | 'scale'>;

interface Lambda extends LambdaParameter {
  /** Evaluates the lambda for the given rows of the batch, with a list of values for each parameter. */
  apply(batch: Batch, rows: readonly number[], values: readonly (readonly Value[])[]): readonly Value[];
}

export function makeLambda(
  parameters: readonly LambdaParameter[],
  bindBody: (parameters: Expression[]) => Expression,
): Lambda {
  const slots = parameters.map(() => Symbol('parameter'));
  const body = singleValued(
    bindBody(parameters.map(({ type, scale }, index) => ({ ...columnRef(slots[index], type), scale }))),
  );
  return {
    type: body.type,
    scale: body.scale,
    apply(batch, rows, values) {
      const elements = batch.take(Int32Array.from(rows));
      for (const [index, slot] of slots.entries())
        elements.setColumn(slot, vectorOf(values[index], parameters[index].type));
      return rows.length === 0 ? [] : valuesOf(body.evaluate(elements));
    },
  };
}

function bindLambda(
  call: Call,
  node: Ast.Expression,
  parameters: readonly LambdaParameter[],
  min: number,
  as?: DataType,
): Lambda & { readonly captured: readonly Expression[] } {
  if (node.kind !== 'lambda' || node.parameters.length < min || node.parameters.length > parameters.length) {
    throw call.misuse('needs a lambda here', node);
  }
  const captured: Expression[] = [];
  const lambda = makeLambda(parameters, (values) => {
    const scope = node.parameters.reduce((inner, { name }, index) => inner.assign(name, values[index]), call.scope);
    const [body, dependencies] = call.binder.isolated(() =>
      call.binder[as === 'boolean' ? 'condition' : 'expression'](node.body, scope),
    );
    if (dependencies.preparations.length > 0)
      throw call.misuse('cannot run a subsearch or rand() inside its lambda', node);
    call.binder.dependencies.fields.push(...dependencies.fields);
    captured.push(
      ...dependencies.fields
        .filter((field) => call.scope.find(field.name)?.value === field.value)
        .map(({ value }) => value),
    );
    return as ? cast(body, as) : body;
  });
  return { ...lambda, captured };
}

const elementParameter = ({ array, element }: ArrayValue): LambdaParameter => ({ type: element, scale: array.scale });

/**
 * Applies the lambda to each element and its index.
 * `finish` builds each row's value from its elements and their results.
 */
function overElements(
  { array }: ArrayValue,
  lambda: Lambda,
  type: DataType,
  finish: (elements: Value[], results: Value[]) => Value,
): Expression {
  const evaluate: Expression['evaluate'] = (batch) => {
    const arrays = valuesOf(array.evaluate(batch)) as readonly (Value[] | null)[];
    // Each element takes four values: itself, its row, its index and its result.
    checkGrowth(
      'This lambda',
      arrays.reduce((sum, elements) => sum + (elements?.length ?? 0), 0),
      4,
    );
    const each = <T>(pick: (element: Value, index: number, row: number) => T): T[] =>
      arrays.flatMap((elements, row) => elements?.map((element, index) => pick(element, index, row)) ?? []);
    const results = lambda.apply(
      batch,
      each((_, __, row) => row),
      [arrays.flatMap((elements) => elements ?? []), each((_, index) => index)],
    );
    let end = 0;
    const tracker = new MemoryTracker();
    const values = arrays.map((elements) => {
      end += elements?.length ?? 0;
      const value = elements && finish(elements, results.slice(end - elements.length, end));
      tracker.addComputed(value);
      return value;
    });
    return vectorOf(values, type);
  };
  return { type, evaluate };
}

function bindPredicate(
  returns: 'boolean' | 'array',
  finish: (elements: Value[], truths: Value[]) => Value,
): FunctionDefinition['bind'] {
  return (call) => {
    call.checkCount(2, 2);
    const value = arrayArgument(call);
    const lambda = bindLambda(call, call.node.args[1], [elementParameter(value)], 1, 'boolean');
    return {
      ...overElements(value, lambda, returns === 'array' ? value.array.type : returns, finish),
      scale: value.array.scale,
    };
  };
}

function transform(call: Call, node: Ast.Expression): Expression {
  const value = arrayArgument(call);
  const lambda = bindLambda(call, node, [elementParameter(value), { type: 'int' }], 1);
  // A cluster passes the fields that a lambda reads as further arguments, so a null in one makes the result null.
  const array =
    lambda.captured.length === 0
      ? value.array
      : lift(value.array.type, [value.array, ...lambda.captured], (elements: Value) => elements);
  // Inside a lambda, a cluster does not widen the sum of two ints.
  const isNarrow =
    lambda.type === 'bigint' &&
    node.kind === 'lambda' &&
    node.body.kind === 'arithmetic' &&
    [value.element, ...lambda.captured.map(({ type }) => type)].every((type) => type !== 'bigint');
  const finish = (_: Value[], results: Value[]): Value => (isNarrow ? results.map((x) => x && Number(x)) : results);
  return {
    ...overElements({ ...value, array }, lambda, arrayOf(isNarrow ? 'int' : lambda.type), finish),
    scale: lambda.scale,
  };
}

/** Folds each row's elements into `start`. `step` takes the value so far, the element and its index. */
export function folded(array: Expression, start: Expression, step: Lambda): Expression {
  const first = singleValued(start);
  const evaluate: Expression['evaluate'] = (batch) => {
    const arrays = valuesOf(array.evaluate(batch)) as readonly (Value[] | null)[];
    const totals = valuesOf(first.evaluate(batch)).map((value, row) => (arrays[row] ? value : null));
    let rows = [...arrays.keys()];
    for (let index = 0; rows.length > 0; index++) {
      rows = rows.filter((row) => index < (arrays[row]?.length ?? 0));
      const values = [
        rows.map((row) => totals[row]),
        rows.map((row) => arrays[row]?.[index] ?? null),
        rows.map(() => index),
      ];
      for (const [at, result] of step.apply(batch, rows, values).entries()) totals[rows[at]] = result;
    }
    return vectorOf(totals, start.type);
  };
  return { type: start.type, evaluate };
}

/** Returns the type that a fold's total needs to hold both its start value and the result of a step. */
export function totalType(start: DataType, step: DataType): DataType {
  const type = commonType(start, step) ?? step;
  return type === 'decimal' ? 'double' : type;
}

function reduce(call: Call): Expression {
  call.checkCount(3, 4);
  const [, startNode, stepNode, finishNode] = call.node.args;
  const value = arrayArgument(call);
  const start = call.arg(startNode, 'any');
  const bindStep = (total: LambdaParameter, as?: DataType): Lambda =>
    bindLambda(call, stepNode, [total, elementParameter(value)], 2, as);
  const tried = bindStep(start);
  const type = totalType(start.type, tried.type);
  const step = type === start.type && type === tried.type ? tried : bindStep({ type }, type);
  const total = folded(value.array, cast(start, type), step);
  const result = finishNode ? finished(total, bindLambda(call, finishNode, [total], 1)) : total;
  if (result.type !== 'bigint' || start.type === 'bigint' || value.element === 'bigint') return result;
  // As in `transform`, the total of ints is an int.
  const once = memoized(result);
  return {
    ...once,
    rowType: lift('string', [once], (x: Integer | null) => (fitsInteger(x ?? 0, 'int') ? 'int' : 'bigint'), {
      takesNulls: true,
    }),
  };
}

function finished(total: Expression, finish: Lambda): Expression {
  const evaluate: Expression['evaluate'] = (batch) => {
    const totals = valuesOf(total.evaluate(batch));
    return vectorOf(finish.apply(batch, [...totals.keys()], [totals]), finish.type);
  };
  return { type: finish.type, scale: finish.scale, evaluate };
}

/** Finds the field that stands for each element in `mvmap`, which is the first field in its first argument. */
function firstField(node: Ast.Expression | undefined): Ast.FieldNode | undefined {
  return node?.kind === 'field' ? node : node?.kind === 'call' ? firstField(node.args[0]) : undefined;
}

export const lambdaFunctions: readonly FunctionDefinition[] = [
  {
    name: 'forall',
    usage: 'forall(array, x -> condition)',
    summary: 'Whether a condition holds for every element.',
    example: ['forall(array(200, 204), x -> x < 300)', true],
    bind: bindPredicate('boolean', (_, truths) => Number(truths.every((truth) => truth === 1))),
  },
  {
    name: 'exists',
    usage: 'exists(array, x -> condition)',
    summary: 'Whether a condition holds for some element.',
    example: ['exists(array(200, 503), x -> x >= 500)', true],
    bind: bindPredicate('boolean', (_, truths) => Number(truths.includes(1))),
  },
  {
    name: 'filter',
    usage: 'filter(array, x -> condition)',
    summary: 'The elements for which a condition holds.',
    example: ['filter(array(200, 404, 503), x -> x >= 400)', [404, 503]],
    bind: bindPredicate('array', (elements, truths) => elements.filter((_, index) => truths[index] === 1)),
  },
  {
    name: 'transform',
    usage: 'transform(array, x -> value) or transform(array, (x, index) -> value)',
    summary: 'An array of what a lambda makes of each element.',
    example: ['transform(array(10, 20), (x, i) -> x + i)', [10, 21]],
    bind(call) {
      call.checkCount(2, 2);
      return transform(call, call.node.args[1]);
    },
  },
  {
    name: 'reduce',
    usage: 'reduce(array, start, (total, x) -> value[, total -> value])',
    summary: 'Folds the elements into one value, and perhaps finishes it with a second lambda.',
    example: ['reduce(array(1, 2, 3), 0, (total, x) -> total + x)', 6],
    bind: reduce,
  },
  {
    name: 'mvmap',
    usage: 'mvmap(field, expression)',
    summary: "An array of what an expression makes of each element. In it, the field's name stands for the element.",
    example: ["mvmap(split(firstname, ''), length(firstname))", [1, 1, 1, 1, 1, 1, 1, 1]],
    bind(call) {
      call.checkCount(2, 2);
      const [array, body] = call.node.args;
      const field = firstField(array);
      if (!field) throw call.misuse('needs a field in its first argument', array);
      return transform(call, { kind: 'lambda', parameters: [field], body, from: body.from, to: body.to });
    },
  },
];
