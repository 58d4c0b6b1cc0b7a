import { PplError } from '../../../common/errors.ts';
import { LIMITS } from '../../../common/limits.ts';
import { quoteField } from '../../../language/names.ts';
import type { DataType } from '../../../values/types.ts';
import type { Plan } from '../../binder/plan.ts';
import { Batch } from '../../exec/batch.ts';
import { checkGrowth } from '../../exec/memory-tracker.ts';
import { batchesOf, collect, sliced } from '../../exec/stream.ts';
import { cast } from '../../expressions/cast.ts';
import { commonType, describeType } from '../../expressions/coercion.ts';
import { type LinkedValue, linked } from '../../expressions/linked.ts';

/** Decides the type of a field that has two different types: `append` refuses, and `union` converts. */
export type ConflictResolver = (a: DataType, b: DataType, name: string) => DataType;

export const refuseConflict: ConflictResolver = (a, b, name) => {
  if (a === 'undefined' || b === 'undefined') return a === 'undefined' ? b : a;
  const message = `${quoteField(name)} is ${describeType(a)} in one part and ${describeType(b)} in another. Cast or rename one of them.`;
  throw new PplError('TYPE', message);
};

export const widenConflict: ConflictResolver = (a, b) => commonType(a, b) ?? 'string';

/** Plans a UNION ALL: the rows of the plans one after another, with fields matched by name. */
export function stackedPlan(plans: readonly Plan[], resolveConflict: ConflictResolver): Plan {
  const links = plans.map(() => Symbol('part'));
  const byName = new Map<string, LinkedValue[]>();
  for (const [index, { scope }] of plans.entries()) {
    for (const { name, value } of scope.fields)
      byName.set(name, [...(byName.get(name) ?? []), { link: links[index], value }]);
  }
  const fields = [...byName].map(([name, sources]) => {
    const type = sources.map(({ value }) => value.type).reduce((a, b) => (a === b ? a : resolveConflict(a, b, name)));
    const converted = sources.map(({ link, value }) => ({ link, value: cast(value, type) }));
    return { name, value: { ...linked(converted), parts: sources.map(({ value }) => value) } };
  });
  const projected = plans.some(({ scope }) => scope.isProjected);
  return {
    scope: plans[0].scope.with(fields, { projected }),
    async *rows(context, limit = Number.POSITIVE_INFINITY) {
      const parts: Batch[] = [];
      for (const plan of plans) parts.push(await collect(sliced(plan.rows(context, limit), 0, limit)));
      const length = parts.reduce((sum, part) => sum + part.length, 0);
      checkGrowth('Putting these rows together', length, fields.length, LIMITS.datasetRows);
      let [batch, start] = [Batch.of(length, new Map()), 0];
      for (const [index, part] of parts.entries()) {
        const rows = new Int32Array(length).fill(-1);
        for (let row = 0; row < part.length; row++) rows[start + row] = row;
        batch = batch.linked(new Map([[links[index], part]]), rows);
        start += part.length;
      }
      yield* batchesOf(batch, context);
    },
  };
}
