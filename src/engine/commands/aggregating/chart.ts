import { PplError } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import type { Binder } from '../../binder/binder.ts';
import { type OptionSpec, option, readInteger, readOptions } from '../../binder/options.ts';
import type { Scope } from '../../binder/scope.ts';
import { bindSpan } from '../../binder/span.ts';
import type { GroupKey } from '../../operators/aggregate/hash-aggregate.ts';
import { defineCommand } from '../definition.ts';
import { SERIES_OPTIONS, seriesPlan, USE_OTHER_HELP } from './series.ts';

const limit: OptionSpec<{ limit: number; lowest: boolean }> = {
  help: 'How many series to show: 5 or top5 for the greatest totals, bottom5 for the least, 0 for all. The default is 10.',
  read(value, name) {
    const [, end, digits] = (value.kind === 'field' && /^(top|bottom)(\d{1,9})$/.exec(value.name.toLowerCase())) || [];
    return end
      ? { limit: Number(digits), lowest: end === 'bottom' }
      : { limit: readInteger(value, name, 0), lowest: false };
  },
};

const OPTIONS = {
  limit,
  useother: option.flag(USE_OTHER_HELP),
  otherstr: option.text("The name of the merged series. The default is 'OTHER'."),
  ...SERIES_OPTIONS,
};

/** The options of `bin`, which a split also takes. A cluster reads only `span`. */
const BIN_OPTIONS = ['span', 'bins', 'minspan', 'aligntime', 'start', 'end'];

const isBinOption = ({ key }: Ast.Option): boolean => BIN_OPTIONS.includes(key.name);

function bindSplit({ field, options }: Ast.Split, scope: Scope, binder: Binder): GroupKey {
  const { value } = binder.field(field, scope);
  for (const { key } of options.filter(isBinOption)) {
    if (key.name !== 'span') binder.warn('NO_EFFECT', `chart ignores ${key.name}, as on a cluster. Use bin before it.`);
  }
  const span = options.find(({ key }) => key.name === 'span');
  if (span) return { name: field.name, value: bindSpan(value, span.value) };
  // A cluster keeps the backticks in this name.
  return { name: binder.text.slice(field.from, field.to), value };
}

export const chart = defineCommand({
  name: 'chart',
  shape: 'chart',
  usage: 'chart [limit=top10] <aggregate> [over <field> [span=<width>]] [by <field> [span=<width>]]',
  summary: 'Sums up by one field, or by two: rows and series. The smaller series are merged into OTHER.',
  options: OPTIONS,
  examples: [
    {
      query: 'source=accounts | chart count() over age span=20 by gender',
      rows: [
        [20, 'F', 15],
        [20, 'M', 11],
        [40, 'F', 5],
        [40, 'M', 9],
      ],
    },
    {
      query: 'source=weblogs | where status >= 500 | chart limit=1 count() over level by status',
      rows: [
        ['ERROR', '504', 135],
        ['ERROR', 'OTHER', 118],
      ],
    },
  ],
  bind(node, input, binder) {
    const splits = node.over ? [node.over, ...node.by] : node.by;
    if (splits.length > 2) throw new PplError('SYNTAX', 'chart splits by at most two fields.', splits[2].field);
    const early = splits.slice(0, -1).flatMap(({ options }) => options.filter((each) => !isBinOption(each)));
    if (early.length > 0)
      throw new PplError('SYNTAX', `${early[0].key.name} goes before the aggregate or at the end.`, early[0].key);
    const trailing = splits.at(-1)?.options.filter((each) => !isBinOption(each)) ?? [];
    const options = readOptions({ ...node, options: [...node.options, ...trailing] }, OPTIONS);
    const keys = splits.map((split) => bindSplit(split, input.scope, binder));
    return seriesPlan(input, node.aggregate, keys, { ...options, limit: undefined, ...options.limit }, binder);
  },
});
