import { PplError } from '../../../common/errors.ts';
import { LIMITS } from '../../../common/limits.ts';
import { quoteField } from '../../../language/names.ts';
import type { DataType } from '../../../table/types.ts';
import type { Plan } from '../../bind/plan.ts';
import { cast } from '../../expressions/cast.ts';
import { commonType, described } from '../../expressions/coercion.ts';
import { type LinkedValue, linked } from '../../expressions/linked.ts';
import { Frame } from '../../run/frame.ts';
import { batchesOf, checkGrowth, collect, sliced } from '../../run/stream.ts';

/** What to do when a field has two types: `append` refuses, and `union` converts. */
export type Clash = (a: DataType, b: DataType, name: string) => DataType;

export const refuseClash: Clash = (a, b, name) => {
  if (a === 'undefined' || b === 'undefined') return a === 'undefined' ? b : a;
  const message = `${quoteField(name)} is ${described(a)} in one part and ${described(b)} in another. Cast or rename one of them.`;
  throw new PplError('TYPE', message);
};

export const widenClash: Clash = (a, b) => commonType(a, b) ?? 'string';

/** The rows of the plans one after another, with fields matched by name. */
export function stackedPlan(plans: readonly Plan[], clash: Clash): Plan {
  const links = plans.map(() => Symbol('part'));
  const byName = new Map<string, LinkedValue[]>();
  for (const [index, { scope }] of plans.entries()) {
    for (const { name, value } of scope.fields)
      byName.set(name, [...(byName.get(name) ?? []), { link: links[index], value }]);
  }
  const fields = [...byName].map(([name, sources]) => {
    const type = sources.map(({ value }) => value.type).reduce((a, b) => (a === b ? a : clash(a, b, name)));
    return { name, value: linked(sources.map(({ link, value }) => ({ link, value: cast(value, type) }))) };
  });
  const projected = plans.some(({ scope }) => scope.isProjected);
  return {
    scope: plans[0].scope.with(fields, { projected }),
    async *rows(run, limit = Number.POSITIVE_INFINITY) {
      const parts: Frame[] = [];
      for (const plan of plans) parts.push(await collect(sliced(plan.rows(run, limit), 0, limit)));
      const length = parts.reduce((sum, part) => sum + part.length, 0);
      checkGrowth('Putting these rows together', length, fields.length, LIMITS.datasetRows);
      let [frame, start] = [Frame.of(length, new Map()), 0];
      for (const [index, part] of parts.entries()) {
        const rows = new Int32Array(length).fill(-1);
        for (let row = 0; row < part.length; row++) rows[start + row] = row;
        frame = frame.linked(new Map([[links[index], part]]), rows);
        start += part.length;
      }
      yield* batchesOf(frame, run);
    },
  };
}
