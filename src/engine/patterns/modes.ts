import { type Vector, vectorOf } from '../../columnar/vector.ts';
import { arrayOf, type DataType } from '../../values/types.ts';
import type { Value } from '../../values/value.ts';
import { newRows, type Plan } from '../binder/plan.ts';
import type { Batch } from '../exec/batch.ts';
import { batchesOf } from '../exec/stream.ts';
import { memoized } from '../expressions/expression.ts';
import { lift } from '../expressions/lift.ts';
import { singleValued } from '../expressions/multi-valued.ts';
import { sortIndices } from '../kernels/sort/sort-indices.ts';
import type { Method, PatternInput } from './methods.ts';
import type { Summary } from './summary.ts';
import { numbered, tokensOf } from './tokens.ts';

interface Output {
  /** The name of the field that holds the pattern. */
  readonly name: string;
  readonly isNumbered: boolean;
  /** Whether the method is the simple one, which groups by the pattern and so makes it the first key. */
  readonly isSimple: boolean;
}

/** Plans `mode=label`, which gives each row its pattern. */
export function labelled({ input, text }: PatternInput, method: Method, { name, isNumbered }: Output): Plan {
  const { rows } = method.labelled;
  const pattern = memoized(method.labelled.pattern);
  if (!isNumbered) return { scope: input.scope.assign(name, pattern), rows };
  const tokensIn = (shape: string, message: string | null): Value => tokensOf(shape, message ? [message] : []);
  const scope = input.scope
    .assign(name, lift('string', [pattern], numbered))
    .assign('tokens', lift('struct', [pattern, text], tokensIn, { takesNulls: true }));
  return { scope, rows };
}

interface ResultColumn {
  readonly name: string;
  readonly type: DataType;
  /** Computes the column. `members` has one row from each summary's group. */
  read(summaries: readonly Summary[], members: Batch): Vector;
}

function column(name: string, type: DataType, valueFor: (summary: Summary) => Value): ResultColumn {
  return { name, type, read: (summaries) => vectorOf(summaries.map(valueFor), type) };
}

/** Plans `mode=aggregation`, which gives a row for each pattern of each group. */
export function aggregated(
  { input, keys }: PatternInput,
  method: Method,
  { name, isNumbered, isSimple }: Output,
): Plan {
  const shape = column(name, 'string', ({ pattern }) => pattern);
  const by = keys.map(
    ({ name, value }): ResultColumn => ({
      name,
      type: value.type,
      read: (_, members) => singleValued(value).evaluate(members),
    }),
  );
  const sortKeys = isSimple ? [shape, ...by] : by;
  const count = column('pattern_count', 'bigint', ({ count }) => count);
  const samples = column('sample_logs', arrayOf('string'), ({ samples }) =>
    samples.length > 0 || isNumbered ? samples : null,
  );
  const tokens = column('tokens', 'struct', ({ pattern, samples }) => tokensOf(pattern, samples));
  const columns = isNumbered
    ? [...by, column(name, 'string', ({ pattern }) => numbered(pattern)), count, tokens, samples]
    : [...(isSimple ? [shape, ...by] : [...by, shape]), count, samples];
  const { fields, batchOf } = newRows(columns);
  return {
    scope: input.scope.with(fields),
    async *rows(context) {
      const { batch, groups } = await method.summarize(context);
      const summaries = groups.flatMap((group) => group.summaries);
      if (summaries.length === 0) return;
      const members = batch.take(Int32Array.from(groups.flatMap((group) => group.summaries.map(() => group.rows[0]))));
      const orderKeys = sortKeys.map(({ type, read }) => ({ type, vector: read(summaries, members) }));
      const order = await sortIndices(orderKeys, summaries.length, context);
      const vectors = columns.map(({ read }) => read(summaries, members));
      yield* batchesOf(batchOf(summaries.length, vectors).take(order), context);
    },
  };
}
