import { replacing } from '../../../common/errors.ts';
import { elementOf, isInteger, isNumeric, isTemporal } from '../../../values/types.ts';
import type { BoundExpression, InspectedQuery } from '../bound.ts';
import type { Difference, RuleFinding } from '../difference.ts';
import { allOf, eachCall, eachExpression, someNull, textOf } from '../matchers.ts';
import { isCallOf } from '../operands.ts';
import { isIndexQuery, originOf } from '../value-flow.ts';

const isCompound = ({ type }: BoundExpression): boolean => type === 'struct' || elementOf(type) !== undefined;

/** Whether a cluster computes an expression by branching. It does so for the cast of a boolean to an integer too. */
const isChoice = (site: BoundExpression): boolean =>
  site.value.constant === undefined &&
  (isCallOf(site, ['if', 'case', 'nullif']) ||
    (isCallOf(site, ['cast']) && isInteger(site.type) && site.operands[0].type === 'boolean'));

/** Whether an expression converts an operand to another kind of number, or converts a whole number or a time to a string. */
function converts(site: BoundExpression, { type }: BoundExpression): boolean {
  if (!isCallOf(site, ['cast']))
    return type === 'string' && [site, ...site.operands].some((each) => isNumeric(each.type));
  return (
    site.type !== type &&
    (isNumeric(site.type) ? type !== 'boolean' : site.type === 'string' && (isInteger(type) || isTemporal(type)))
  );
}

const convertedChoices = (site: BoundExpression, query: InspectedQuery): RuleFinding[] =>
  site.operands
    .filter((operand) => converts(site, operand) && isChoice(originOf(operand, query)))
    .map(({ node }) => ({ at: node, ...replacing(node, `coalesce(${textOf(query, node)})`) }));

/** Checks a call of `tostring` that a filter tests, where a cluster asks the index about the field itself. */
function droppedConversion(call: BoundExpression, query: InspectedQuery): RuleFinding | false {
  const {
    node,
    parent,
    operands: [value, format],
  } = call;
  if (format || !parent || !isIndexQuery(call, query)) return false;
  const isPattern =
    parent.node.kind === 'match' ? parent.node.operator !== 'regexp' : isCallOf(parent, ['like', 'ilike']);
  const others = parent.operands.filter((other) => other !== call).map((other) => other.value.constant);
  if (others.includes(undefined) || !(isPattern || parent.node.kind === 'comparison' || parent.node.kind === 'in'))
    return false;
  const isEquality =
    parent.node.kind === 'in' || (parent.node.kind === 'comparison' && ['=', '!='].includes(parent.node.operator));
  const meansSame = isEquality && others.every((text) => /^(?:0|-?[1-9]\d*)$/.test(String(text)));
  const differs =
    value.type === 'boolean' || (isInteger(value.type) ? !meansSame : isPattern && isTemporal(value.type));
  return differs && { at: node, ...replacing(node, `cast(${textOf(query, value.node)} as string)`) };
}

export const castDifferences: readonly Difference[] = [
  {
    id: 'cast-compound',
    effect: 'refuses',
    cluster: 'A cluster does not convert an object or an array to a string.',
    advice: 'Name one of its members, or join an array with `mvjoin`.',
    sample: 'source=weblogs | eval place = cast(geo as string) | stats dc(place)',
    rule: eachCall(['cast', 'tostring'], ({ node, operands: [value] }) => isCompound(value) && { at: node }),
  },
  {
    id: 'cast-boolean-to-fraction',
    effect: 'fails',
    cluster: 'A cluster fails to cast a boolean to a float or a double.',
    advice: 'Use `if`.',
    sample: 'source=accounts | eval weight = cast(age > 30 as double) | fields weight',
    rule: eachCall(
      ['cast'],
      ({ node, type, operands: [value] }) =>
        (type === 'float' || type === 'double') && value.type === 'boolean' && { at: node },
    ),
  },
  {
    id: 'cast-of-choice',
    effect: 'fails',
    cluster: 'A cluster fails when it converts the result of `if`, `case` or `nullif` to another type.',
    advice: 'Wrap that in `coalesce`, or convert each of its values.',
    sample: 'source=accounts | eval band = cast(if(age > 30, 2, 1) as string) | fields band',
    rule: allOf(
      eachCall(['cast'], convertedChoices),
      eachExpression('arithmetic', convertedChoices),
      eachExpression('comparison', convertedChoices),
    ),
  },
  {
    id: 'cast-null-conjunction',
    effect: 'differs',
    cluster: 'A cluster gives 0 when it casts an `and` that is null to a number.',
    sample: 'source=shipments | eval both = cast(fragile and insured as int) | fields both',
    rule: eachCall(['cast'], ({ node, type, operands: [value], rows }) => {
      const test = value.node.kind === 'not' ? value.node.operand : value.node;
      const isConjunction = test.kind === 'logical' && test.operator === 'and';
      return isInteger(type) && isConjunction && { at: node, when: someNull(rows, value.value) };
    }),
  },
  {
    id: 'tostring-in-filter',
    effect: 'differs',
    cluster: 'In a filter, a cluster drops `tostring` and tests the stored value, which fails or finds other rows.',
    advice: '`cast` works.',
    sample: "source=accounts | where like(tostring(age), '3%') | fields age",
    rule: eachCall(['tostring'], droppedConversion),
  },
];
