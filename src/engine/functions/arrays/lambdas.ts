// A lambda's body is an ordinary expression, evaluated over a batch with one row for each array element.

import { scratchIntegers, scratchNumbers } from '../../../columnar/memory/arena.ts';
import { toSelectionVector } from '../../../columnar/selection.ts';
import { boxedVector, numberVector, type Vector, valueAt, valuesOf, vectorOf } from '../../../columnar/vector.ts';
import type * as Ast from '../../../language/ast/index.ts';
import type { Integer } from '../../../values/numbers.ts';
import { arrayOf, type DataType, fitsInteger } from '../../../values/types.ts';
import type { Value } from '../../../values/value.ts';
import type { Call } from '../../binder/call.ts';
import type { Batch, Slot } from '../../exec/batch.ts';
import { checkGrowth, MemoryTracker } from '../../exec/memory-tracker.ts';
import { cast } from '../../expressions/cast.ts';
import { commonType } from '../../expressions/coercion.ts';
import { columnRef, type Expression, memoized } from '../../expressions/expression.ts';
import { lift } from '../../expressions/lift.ts';
import { singleValued } from '../../expressions/multi-valued.ts';
import type { FunctionDefinition } from '../definition.ts';
import { type ArrayValue, arrayArgument } from './arguments.ts';
import { type ArraySource, readArrays } from './rows.ts';

/** What is known of a lambda's parameter at bind time. */
type LambdaParameter = Pick<Expression, 'type' | 'scale'>;

interface Lambda extends LambdaParameter {
  /** Evaluates the lambda for the given rows of the batch, with a vector for each parameter. */
  apply(batch: Batch, rows: Int32Array, values: readonly Vector[]): Vector;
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
      if (rows.length === 0) return boxedVector([]);
      const elements = batch.take(rows);
      for (const [index, slot] of slots.entries()) {
        const vector = values[index];
        elements.setColumn(slot, vector.kind === 'boxed' ? vectorOf(vector.values, parameters[index].type) : vector);
      }
      return body.evaluate(elements);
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

const everyRow = ({ length }: Batch): Int32Array => toSelectionVector({ start: 0, length });

function indexVector(indexes: Int32Array): Vector {
  const numbers = scratchNumbers(indexes.length);
  numbers.set(indexes);
  return numberVector(numbers);
}

/** Builds a row's value from its elements and their results, which lie from `start` up to `end`. */
type Finish = (results: Vector, start: number, end: number, elements: Vector) => Value;

/** Applies the lambda to each element and its index. */
function overElements(source: ArraySource, lambda: Lambda, type: DataType, finish: Finish): Expression {
  const evaluate: Expression['evaluate'] = (batch) => {
    const { lengths, elementsAt } = readArrays(source, batch);
    const count = lengths.reduce((sum, length) => sum + Math.max(0, length), 0);
    // Each element takes four values: itself, its row, its index and its result.
    checkGrowth('This lambda', count, 4);
    const [rows, indexes] = [scratchIntegers(count), scratchIntegers(count)];
    for (let row = 0, at = 0; row < lengths.length; row++) {
      for (let index = 0; index < lengths[row]; index++) {
        rows[at] = row;
        indexes[at++] = index;
      }
    }
    const elements = elementsAt(rows, indexes);
    const results = lambda.apply(batch, rows, [elements, indexVector(indexes)]);
    const tracker = new MemoryTracker();
    const values = new Array<Value>(lengths.length).fill(null);
    for (let row = 0, start = 0; row < lengths.length; row++) {
      if (lengths[row] < 0) continue;
      values[row] = finish(results, start, start + lengths[row], elements);
      tracker.addComputed(values[row]);
      start += lengths[row];
    }
    return vectorOf(values, type);
  };
  return { type, evaluate };
}

function countTrue(truths: Vector, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at++) if (valueAt(truths, at) === 1) count++;
  return count;
}

function keepTrue(truths: Vector, start: number, end: number, elements: Vector): Value[] {
  const kept: Value[] = [];
  for (let at = start; at < end; at++) if (valueAt(truths, at) === 1) kept.push(valueAt(elements, at));
  return kept;
}

function bindPredicate(returns: 'boolean' | 'array', finish: Finish): FunctionDefinition['bind'] {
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
  const source =
    lambda.captured.length === 0
      ? value
      : { array: lift(value.array.type, [value.array, ...lambda.captured], (elements: Value) => elements) };
  // Inside a lambda, a cluster does not widen the sum of two ints.
  const isNarrow =
    lambda.type === 'bigint' &&
    node.kind === 'lambda' &&
    node.body.kind === 'arithmetic' &&
    [value.element, ...lambda.captured.map(({ type }) => type)].every((type) => type !== 'bigint');
  const finish: Finish = (results, start, end) => {
    const values: Value[] = [];
    for (let at = start; at < end; at++) values.push(valueAt(results, at));
    return isNarrow ? values.map((x) => x && Number(x)) : values;
  };
  return {
    ...overElements(source, lambda, arrayOf(isNarrow ? 'int' : lambda.type), finish),
    scale: lambda.scale,
  };
}

/** Folds each row's elements into `start`. `step` takes the value so far, the element and its index. */
export function folded(array: Expression, start: Expression, step: Lambda, slot?: Slot): Expression {
  const first = singleValued(start);
  const evaluate: Expression['evaluate'] = (batch) => {
    const { lengths, elementsAt } = readArrays({ array, slot }, batch);
    const totals = valuesOf(first.evaluate(batch)).map((value, row) => (lengths[row] < 0 ? null : value));
    let rows = everyRow(batch);
    for (let index = 0; rows.length > 0; index++) {
      rows = rows.filter((row) => index < lengths[row]);
      const indexes = new Int32Array(rows.length).fill(index);
      const before = new Array<Value>(rows.length);
      for (let at = 0; at < rows.length; at++) before[at] = totals[rows[at]];
      const results = step.apply(batch, rows, [boxedVector(before), elementsAt(rows, indexes), indexVector(indexes)]);
      for (let at = 0; at < rows.length; at++) totals[rows[at]] = valueAt(results, at);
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
  const total = folded(value.array, cast(start, type), step, value.slot);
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
  const evaluate: Expression['evaluate'] = (batch) => finish.apply(batch, everyRow(batch), [total.evaluate(batch)]);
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
    bind: bindPredicate('boolean', (truths, start, end) => Number(countTrue(truths, start, end) === end - start)),
  },
  {
    name: 'exists',
    usage: 'exists(array, x -> condition)',
    summary: 'Whether a condition holds for some element.',
    example: ['exists(array(200, 503), x -> x >= 500)', true],
    bind: bindPredicate('boolean', (truths, start, end) => Number(countTrue(truths, start, end) > 0)),
  },
  {
    name: 'filter',
    usage: 'filter(array, x -> condition)',
    summary: 'The elements for which a condition holds.',
    example: ['filter(array(200, 404, 503), x -> x >= 400)', [404, 503]],
    bind: bindPredicate('array', keepTrue),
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
