import { at, PplError } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import { type DataType, isOrdered } from '../../../values/types.ts';
import type { Binder } from '../../binder/binder.ts';
import { readInteger } from '../../binder/options.ts';
import type { Scope } from '../../binder/scope.ts';
import { cast } from '../../expressions/cast.ts';
import { describeType } from '../../expressions/coercion.ts';
import { type Expression, withRange } from '../../expressions/expression.ts';
import { sortValueOf } from '../../expressions/multi-valued.ts';
import { type SortOrder, sorted } from '../../operators/sort.ts';
import { defineCommand } from '../definition.ts';

/** The type as which each sort function reads its field, as in `sort num(field)`. */
const READ_AS = new Map<string, DataType | undefined>([
  ['auto', undefined],
  ['str', 'string'],
  ['num', 'double'],
  ['ip', 'ip'],
]);

function bindValue({ value, descending }: Ast.SortKey, scope: Scope, binder: Binder): Expression {
  if (value.kind === 'field') return sortValueOf(binder.field(value, scope).value, descending);
  const [field, extra] = value.args;
  if (!READ_AS.has(value.callee.name) || field?.kind !== 'field' || extra) {
    const message = 'sort takes a field, or auto, str, num or ip of one. Compute anything else with eval first.';
    throw new PplError('ARGUMENT', message, value);
  }
  const key = sortValueOf(binder.field(field, scope).value, descending);
  return at(value, () => withRange(cast(key, READ_AS.get(value.callee.name) ?? key.type), value));
}

export function bindSortKey(key: Ast.SortKey, scope: Scope, binder: Binder): SortOrder {
  const value = bindValue(key, scope, binder);
  if (isOrdered(value.type)) return { value, descending: key.descending };
  throw new PplError('TYPE', `Rows cannot be sorted by ${describeType(value.type)}.`, key.value);
}

export const sort = defineCommand({
  name: 'sort',
  shape: 'sort',
  usage: 'sort [<count>] [+|-] <field>, …  or  sort [<count>] <field> [asc|desc], …',
  summary: 'Orders the rows, and with a count keeps only the first. Nulls come first when ascending.',
  examples: [
    {
      query: 'source=accounts | sort 3 - balance | fields account_number, balance',
      rows: [
        [88, 48027],
        [21, 47128],
        [196, 46228],
      ],
    },
  ],
  bind({ count, keys }, input, binder) {
    const [first, ...others] = keys.filter(({ notation }) => notation);
    const mixed = others.find(({ notation }) => notation !== first.notation);
    if (mixed) throw new PplError('SYNTAX', 'One sort uses either + and -, or asc and desc, not both.', mixed);
    const order = keys.map((key) => bindSortKey(key, input.scope, binder));
    const asked = count ? readInteger(count, 'The count') : 0;
    const maxRows = asked > 0 ? asked : Number.POSITIVE_INFINITY;
    return {
      scope: input.scope,
      order,
      rows(context, limit = maxRows) {
        const { rows, keys } = input.unsorted ?? { rows: input.rows, keys: [] };
        return sorted(rows(context), [...order, ...keys], context, Math.min(limit, maxRows));
      },
    };
  },
});
