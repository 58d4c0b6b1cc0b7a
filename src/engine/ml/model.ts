import { nullMask, numberVector, valuesOf } from '../../columnar/vector.ts';
import { PplError } from '../../common/errors.ts';
import { quoteField } from '../../language/names.ts';
import { type DataType, isNumeric } from '../../values/types.ts';
import type { Plan } from '../binder/plan.ts';
import type { Field } from '../binder/scope.ts';
import type { Batch } from '../exec/batch.ts';
import type { ExecutionContext } from '../exec/context.ts';
import { batchesOf, collect, filtered } from '../exec/stream.ts';
import { describeType } from '../expressions/coercion.ts';
import { columnRef, type Expression } from '../expressions/expression.ts';
import { singleValued } from '../expressions/multi-valued.ts';
import { groupRows } from '../operators/aggregate/group-rows.ts';
import { type Points, pointsOf } from './points.ts';

export interface Model {
  /** The command's name, for messages. */
  readonly name: string;
  /** A field whose values each get a model of their own. */
  readonly category?: Field;
  /** The field that orders the rows, and its value as a number. */
  readonly time?: { readonly field: Field; readonly order: Expression };
  readonly outputs: Readonly<Record<string, DataType>>;
  /** Fits the model to the points, and returns a column for each output. */
  fit(points: Points, context: ExecutionContext): Promise<Float64Array[]>;
}

/** The largest magnitude allowed in a feature, so that sums of squares stay finite. */
const MAX_MAGNITUDE = 1e70;

function featuresOf(fields: readonly Field[], { name, category, time }: Model): Field[] {
  const own = [category, time?.field].flatMap((field) => field?.name ?? []);
  const features = fields.filter((field) => !own.includes(field.name));
  const numeric = features.filter(({ value }) => isNumeric(value.type));
  if (numeric.length === 0) throw new PplError('TYPE', `${name} needs at least one numeric field to learn from.`);
  const other = features.find(({ value }) => !isNumeric(value.type));
  if (!other) return features;
  const kept = [...own, ...numeric.map((field) => field.name)].map(quoteField).join(', ');
  const problem = `${name} learns from every field, and ${quoteField(other.name)} is ${describeType(other.value.type)}`;
  throw new PplError('TYPE', `${problem}. Choose numbers before it, as in | fields ${kept}.`);
}

function numbersOf(value: Expression, batch: Batch): Float64Array {
  const vector = singleValued(value).evaluate(batch);
  return vector.kind === 'numbers' ? vector.values : Float64Array.from(valuesOf(vector), Number);
}

function columnOf({ name, value }: Field, batch: Batch): Float64Array {
  const numbers = numbersOf(value, batch);
  if (numbers.every((number) => Math.abs(number) <= MAX_MAGNITUDE)) return numbers;
  throw new PplError(
    'EVALUATION',
    `${quoteField(name)} holds a number beyond ${MAX_MAGNITUDE}. Scale it down with eval.`,
  );
}

/** The positions of the rows that have a value in every field. A cluster drops the others. */
function completeRows(fields: readonly Field[], batch: Batch): Int32Array {
  const masks = fields.map(({ value }) => nullMask(singleValued(value).evaluate(batch)));
  return Int32Array.from(masks[0].keys()).filter((row) => masks.every((mask) => mask[row] === 0));
}

/** Lists the rows of each category, in order of time. */
function seriesOf(batch: Batch, { category, time }: Model): number[][] {
  const series = groupRows(batch, category ? [category] : []);
  const times = time && numbersOf(time.order, batch);
  return times ? series.map((rows) => rows.sort((a, b) => times[a] - times[b])) : series;
}

/** Fits the model to all of the input's fields, and adds its outputs to each row. */
export function withModel(input: Plan, model: Model): Plan {
  const fields = input.scope.visible;
  const features = featuresOf(fields, model);
  const needed = [...features, ...[model.category, model.time?.field].flatMap((field) => field ?? [])];
  let { scope } = input;
  const slots = Object.entries(model.outputs).map(([name, type]) => {
    const slot = Symbol(name);
    scope = scope.assign(scope.has(name) ? `${name}1` : name, columnRef(slot, type));
    return slot;
  });
  return {
    scope,
    async *rows(context) {
      const complete = await collect(filtered(input.rows(context), (batch) => completeRows(needed, batch)));
      if (complete.length === 0) return;
      const columns = features.map((field) => columnOf(field, complete));
      const outputs = slots.map(() => new Float64Array(complete.length));
      for (const rows of seriesOf(complete, model)) {
        await context.checkpoint();
        for (const [index, results] of (await model.fit(pointsOf(columns, rows), context)).entries()) {
          for (let i = 0; i < rows.length; i++) outputs[index][rows[i]] = results[i];
        }
      }
      const whole = complete.take({ start: 0, length: complete.length });
      for (const [index, slot] of slots.entries()) whole.setColumn(slot, numberVector(outputs[index]));
      yield* batchesOf(whole, context);
    },
  };
}
