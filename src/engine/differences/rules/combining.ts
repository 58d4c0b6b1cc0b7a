import { replacing } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import { quoteField } from '../../../language/names.ts';
import { isNumeric, isOrdered, widerNumeric } from '../../../values/types.ts';
import { conjunctsOf } from '../../binder/equalities.ts';
import type { Field } from '../../binder/scope.ts';
import type { Expression } from '../../expressions/expression.ts';
import type { BoundExpression, BoundStage, InspectedQuery } from '../bound.ts';
import { boundAt, stagesAfter } from '../bound.ts';
import type { Difference, Rule, RuleFinding } from '../difference.ts';
import { allOf, eachStage, optionOf, someNull } from '../matchers.ts';
import { outOfOrder, sortKeysOf, survivingRows } from '../planner/conditions.ts';
import { isTextPair } from '../planner/grouping.ts';
import { isComputed, isNeededAfter, isUsed, originOf } from '../planner/lineage.ts';
import { fieldsNamed, isPerRow, isPlainSort, isScan, nearest, optionText } from '../planner/pushdown.ts';

interface KeyPair {
  readonly left: BoundExpression;
  readonly right: BoundExpression;
}

const joinTypeOf = (stage: BoundStage): string =>
  stage.node.shape === 'join' ? (stage.node.type?.name ?? optionText(stage, 'type') ?? 'inner') : 'left';

const isLeftJoin = (stage: BoundStage): boolean => /^(left|outer|left outer)$/.test(joinTypeOf(stage));

/** Lists the pairs of fields that a join or a lookup matches. */
function keyPairsOf(stage: BoundStage): KeyPair[] {
  const { node, input, expressions } = stage;
  const fields = expressions.filter(({ field }) => field);
  const own = new Set(input.fields.map(({ value }) => value));
  const pair = (a?: BoundExpression, b?: BoundExpression): KeyPair[] => {
    if (!a || !b) return [];
    return own.has(a.value) ? [{ left: a, right: b }] : own.has(b.value) ? [{ left: b, right: a }] : [];
  };
  const at = (part: Ast.Expression): BoundExpression | undefined => fields.find((field) => field.node === part);
  if (node.shape === 'join' && node.criteria && node.criteria.kind !== 'field') {
    return conjunctsOf(node.criteria)
      .flatMap((part) =>
        part.kind === 'comparison' && part.operator === '=' ? pair(at(part.left), at(part.right)) : [],
      )
      .filter(({ right }) => !own.has(right.value));
  }
  // Each name is bound on the left, and then on the right.
  const count = node.shape === 'lookup' ? node.keys.length : fields.length / 2;
  return Array.from({ length: count }, (_, index) => pair(fields[2 * index], fields[2 * index + 1])).flat();
}

/** Whether a cluster expects so many rows on the left that it sorts both sides and merges them, and does not hash. */
function mergesSides(stage: BoundStage): boolean {
  const shrinks = ({ command, traits }: BoundStage): boolean =>
    command === 'dedup' || ['limits', 'replaces'].includes(traits.rows);
  return !nearest(stage, 'previous', (other) => !shrinks(other));
}

function isCalculated(query: InspectedQuery, value: Expression): boolean {
  const origin = originOf(query, value)?.stage;
  return origin !== undefined && isPerRow(origin) && isComputed(query, value);
}

/** Finds a computed field of a stage's input that is needed, if only by a filter before it. */
const carriedFieldOf = (stage: BoundStage, query: InspectedQuery): Field | undefined =>
  stage.input.fields.find(({ value }) => {
    const origin = originOf(query, value)?.stage;
    return origin && isCalculated(query, value) && isNeededAfter(query, origin, value);
  });

/**
 * Finds the keys of a left join whose left side a cluster forgets to sort. That happens when it moves the result's row
 * limit below the join, and there meets a computed column.
 */
function unsortedKeysOf(stage: BoundStage, query: InspectedQuery): BoundExpression[] {
  const keys = keyPairsOf(stage).map(({ left }) => left);
  const sortsByKey = (other: BoundStage): boolean => {
    const [first, second] = isPlainSort(other) ? sortKeysOf(other) : [];
    return first !== undefined && !second && !first.descending && first.value === keys[0]?.value;
  };
  const passesLimit = (other: BoundStage): boolean =>
    isPerRow(other) || sortsByKey(other) || (['join', 'lookup'].includes(other.command) && isLeftJoin(other));
  if (!isLeftJoin(stage) || !isUsed(query, stage) || stage.outer || nearest(stage, 'next', passesLimit)) return [];
  const source = nearest(stage, 'previous', passesLimit);
  if (!source || !(isScan(source) || ['union', 'multisearch', 'append'].includes(source.command))) return [];
  const own = new Set(stage.input.fields.map(({ value }) => value));
  const filters = stagesAfter(stage).filter(({ traits }) => traits.rows === 'filters');
  // A filter on the other side's fields makes it an inner join.
  const isInner = filters
    .flatMap(fieldsNamed)
    .some(({ value }) => !own.has(value) && originOf(query, value)?.stage === stage);
  return carriedFieldOf(stage, query) && !isInner && !keys.some(({ value }) => isCalculated(query, value)) ? keys : [];
}

const eachJoin = (check: (stage: BoundStage, query: InspectedQuery) => RuleFinding[]): Rule =>
  allOf(eachStage('join', ['join'], check), eachStage('lookup', ['lookup'], check));

export const combiningDifferences: readonly Difference[] = [
  {
    id: 'left-join-loses-matches',
    effect: 'differs',
    cluster: 'With a computed field among the rows, a cluster can miss matches in a lookup or a left join.',
    advice: 'Compute the field afterwards, or sort by it first.',
    sample: 'source=deliveries | eval twice = 2 * id | lookup depots depot output region | fields id, twice, region',
    rule: eachJoin((stage, query) => {
      const keys = unsortedKeysOf(stage, query).filter(({ type }) => isOrdered(type));
      if (keys.length === 0) return [];
      const { command, from } = stage.node;
      const order = keys.map(({ value }) => ({ value, descending: false }));
      const when = outOfOrder(
        nearest(stage, 'previous', isPlainSort)?.outputRows ?? stage.inputRows,
        order,
        order[0].value,
      );
      const computed = carriedFieldOf(stage, query);
      return [
        {
          at: command,
          when,
          ...(computed &&
            isOrdered(computed.value.type) &&
            replacing({ from, to: from }, `sort ${quoteField(computed.name)} | `)),
        },
      ];
    }),
  },
  {
    id: 'anti-join-null-key',
    effect: 'differs',
    cluster: "A cluster's anti join can drop the rows whose key is null, although they match nothing.",
    advice: '`where not exists [ … ]` keeps them.',
    sample: 'source=deliveries | join type=anti depot depots | fields id',
    rule: eachStage('join', ['join'], (stage) => {
      const [key, another] = joinTypeOf(stage).endsWith('anti') ? keyPairsOf(stage) : [];
      return (
        key &&
        !another &&
        mergesSides(stage) && { at: key.left.node, when: someNull(survivingRows(stage), key.left.value) }
      );
    }),
  },
  {
    id: 'join-key-types',
    effect: 'fails',
    cluster: 'A cluster can fail to match a number with one of a wider type on the other side.',
    advice: 'Cast this key to the type of the other first.',
    sample: 'source=deliveries | lookup depots capacity as items output region | fields id, region',
    rule: eachJoin((stage) =>
      keyPairsOf(stage)
        .filter(
          ({ left, right }) =>
            isNumeric(left.type) &&
            isNumeric(right.type) &&
            widerNumeric(left.type, right.type) !== left.type &&
            mergesSides(stage),
        )
        .map(({ left }) => ({ at: left.node })),
    ),
  },
  {
    id: 'lookup-append-types',
    effect: 'fails',
    cluster: 'A cluster fails when `append` fills a number from one of another type, and both are null.',
    advice: 'Give both fields one type first.',
    sample: 'source=deliveries | lookup depots depot append capacity as items | fields id, items',
    rule: eachStage('lookup', ['lookup'], (stage, query) => {
      const { output } = stage.node;
      return (output?.mode === 'append' ? output.fields : []).map(({ field, alias }) => {
        const [own, other, filled] = [
          stage.input.find(alias.name),
          boundAt(stage, field),
          stage.output.find(alias.name),
        ];
        if (!own || !other || !filled || !isNumeric(other.type) || own.value.type === other.type) return false;
        return (
          isNeededAfter(query, stage, filled.value) && { at: alias, when: someNull(stage.outputRows, filled.value) }
        );
      });
    }),
  },
  {
    id: 'join-max-two-text-keys',
    effect: 'fails',
    cluster:
      'With `max`, a cluster can fail to join on exactly two keys that are both text or times, unless its index can limit the subsearch.',
    isIntermittent: true,
    advice: "Join them into one key on each side first, as in `eval pair = concat(a, '/', b)`.",
    sample: 'source=deliveries | join max=1 depot, carrier [ source=depots | head 5 ] | fields id, region',
    rule: eachStage('join', ['join'], (stage, query) => {
      const max = optionOf(stage, 'max');
      if (!max || optionText(stage, 'max') === '0' || /semi|anti/.test(joinTypeOf(stage))) return false;
      const isLimitedInIndex = query.stages.every((other) => other.outer !== stage || isScan(other) || isPerRow(other));
      return !isLimitedInIndex && isTextPair(keyPairsOf(stage).map(({ right }) => right.value)) && { at: max };
    }),
  },
];
