import { replacing } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import { quoteField } from '../../../language/names.ts';
import { isInteger, isNumeric, isOrdered } from '../../../values/types.ts';
import type { Value } from '../../../values/value.ts';
import type { Field } from '../../binder/scope.ts';
import type { Batch } from '../../exec/batch.ts';
import type { Expression } from '../../expressions/expression.ts';
import type { BoundStage, InspectedQuery } from '../bound.ts';
import type { Difference, RuleFinding } from '../difference.ts';
import { eachStage, someNull, someRow } from '../matchers.ts';
import { survivingRows } from '../planner/conditions.ts';
import { isUsed, neededAfter } from '../planner/lineage.ts';
import { optionText, readsIndex } from '../planner/pushdown.ts';

const isNarrowInteger = ({ type }: Expression): boolean => isInteger(type) && type !== 'bigint';

function nullsCountedAsZero(stage: BoundStage<Ast.CommandOf<'plain'>>, query: InspectedQuery): RuleFinding[] {
  const { node, input, inputRows } = stage;
  const names = node.args.flatMap((arg) => (arg.kind === 'field' ? arg.name : []));
  const summed = input.fields.filter(
    ({ name, value }) => isNumeric(value.type) && (names.length === 0 || names.includes(name)),
  );
  const isShown = ({ name, value }: Field): boolean =>
    isNarrowInteger(value) && neededAfter(query, stage).some((field) => field.name === name);
  if (stage.traits.rows === 'adds') {
    const shown = summed.filter(isShown).map(({ value }) => value);
    if (shown.length > 0) return [{ at: node.command, when: someNull(inputRows, ...shown) }];
  }
  const values = summed.map(({ value }) => value);
  if (
    stage.command !== 'addtotals' ||
    optionText(stage, 'row') === 'false' ||
    !values.some(isNarrowInteger) ||
    !isUsed(query, stage)
  )
    return [];
  const onlyNarrowNulls = (...row: Value[]): boolean =>
    row.includes(null) && row.every((one, at) => one !== null || isNarrowInteger(values[at]));
  return [
    {
      at: node.command,
      when: someRow(stage.traits.rows === 'adds' ? inputRows : survivingRows(stage), values, onlyNarrowNulls),
    },
  ];
}

export const shapingDifferences: readonly Difference[] = [
  {
    id: 'totals-null-int',
    effect: 'differs',
    cluster: 'When it adds totals, a cluster turns a null `int` into 0, although it leaves other nulls alone.',
    advice: 'Use `fillnull` first, to get the same on both.',
    sample: 'source=deliveries | fields id, items | addtotals items',
    rule: eachStage('plain', ['addtotals', 'addcoltotals'], nullsCountedAsZero),
  },
  {
    id: 'totals-of-nothing',
    effect: 'differs',
    cluster: 'Without any rows, a cluster gives 0 as the totals, which are null here.',
    sample: 'source=accounts | where age > 200 | fields age | addcoltotals',
    rule: eachStage('plain', ['addtotals', 'addcoltotals'], (stage, query) => {
      // A full batch is followed by the totals alone, so only the first batch counts.
      let batches = 0;
      const isEmpty = (batch: Batch): boolean => batches++ === 0 && batch.length === 1;
      return (
        stage.traits.rows === 'adds' &&
        readsIndex(query, stage) && { at: stage.node.command, when: { rows: stage.outputRows, test: isEmpty } }
      );
    }),
  },
  {
    id: 'fillnull-metadata',
    effect: 'refuses',
    cluster:
      'Without a list of fields, a cluster also fills the metadata fields, and refuses because their types differ.',
    advice: 'List the fields, or choose them with `fields` first.',
    sample: 'source=series | fillnull value=0 | stats sum(n)',
    rule: eachStage('fillnull', ['fillnull'], ({ node, input }) => {
      if (!node.value || node.fields.length > 0 || !input.find('_score')) return false;
      const names = input.fields.map(({ name }) => quoteField(name)).join(', ');
      return { at: node.command, ...replacing(node.command, `fields ${names} | fillnull`) };
    }),
  },
  {
    id: 'transpose-objects',
    effect: 'fails',
    cluster: 'A cluster fails to transpose an object or an array.',
    advice: 'Choose the plain fields first, with `fields`.',
    sample: 'source=weblogs | head 2 | fields status, geo | transpose',
    rule: eachStage(
      'plain',
      ['transpose'],
      ({ node, input }) => input.visible.some(({ value }) => !isOrdered(value.type)) && { at: node.command },
    ),
  },
];
