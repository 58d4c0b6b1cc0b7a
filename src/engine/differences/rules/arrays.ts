import { replacing } from '../../../common/errors.ts';
import { type DataType, elementOf, isInteger, typeName } from '../../../values/types.ts';
import type { Value } from '../../../values/value.ts';
import { arrayFunctions } from '../../functions/arrays/index.ts';
import { lambdaFunctions } from '../../functions/arrays/lambdas.ts';
import type { BoundExpression, InspectedQuery } from '../bound.ts';
import type { Difference, RuleFinding } from '../difference.ts';
import { allOf, eachCall, eachStage, someRow } from '../matchers.ts';
import { isCallOf, namesOf, typesOf } from '../operands.ts';
import { rewriting } from '../rewrites.ts';
import { computedInIndex } from '../value-flow.ts';

const BUILDERS = ['array', 'mvappend', 'split'];
const ARRAY_READERS = namesOf([...arrayFunctions, ...lambdaFunctions]).filter((name) => !BUILDERS.includes(name));

/** Whether a value holds arrays although it has the type of their elements, as any field but a nested one does. */
const isMultiValued = ({ value, type }: BoundExpression): boolean =>
  value.multiValued === true && type !== 'mixed' && !elementOf(type);

/** The functions that read the numbers of an array whatever their types. */
const TOLERANT_READERS = [
  'array_length',
  'mvappend',
  'mvzip',
  'mvfind',
  'json_object',
  'json_array',
  'isnull',
  'isnotnull',
];

/** Checks a call of `array`, in which a cluster widens numbers only if the widest is a double or a decimal. */
function unwidenedElements(call: BoundExpression, query: InspectedQuery): RuleFinding | false {
  const widest = elementOf(call.type) ?? 'undefined';
  if (!isInteger(widest) && widest !== 'float') return false;
  let reader = call.parent;
  while (reader && isCallOf(reader, ['mvdedup'])) reader = reader.parent;
  if (reader && isCallOf(reader, TOLERANT_READERS)) return false;
  const bounds =
    reader && reader === call.parent && isCallOf(reader, ['mvindex'])
      ? reader.operands.slice(1).map(({ value }) => value.constant)
      : [];
  const [first, last = first] = bounds.map((index) => Number(index) + (Number(index) < 0 ? call.operands.length : 0));
  const read = call.operands.filter((_, index) => !(index < first || index > last));
  const narrower = read.filter(({ type }) => type !== widest && type !== 'undefined').map(({ value }) => value);
  const target = widest === 'float' ? 'float' : widest === 'bigint' ? 'long' : 'int';
  return (
    narrower.length > 0 && {
      at: call.node,
      when: someRow(call.rows, narrower, (...values) => values.some((value) => value !== null)),
      ...rewriting(query, call, (text, { type }) =>
        type === widest && type !== 'smallint' ? text : `cast(${text} as ${target})`,
      ),
    }
  );
}

/** Groups the types that a cluster lets share an array. */
const kindOf = (type: DataType): string =>
  ['boolean', 'struct', 'array'].includes(typeName(type)) ? typeName(type) : 'scalar';

/** Makes the test for a call of `mvindex` that picks one element, by an index that is not a safe constant. */
const picksUnless =
  (isSafe: (index: number) => boolean) =>
  (call: BoundExpression): boolean =>
    isCallOf(call, ['mvindex']) && call.operands.length === 2 && !isSafe(Number(call.operands[1].value.constant));

/** Whether a cluster gives no elements for a stretch that has some here, or fails on it. */
function isOutOfBounds(elements: Value, ...bounds: Value[]): boolean {
  if (!Array.isArray(elements) || bounds.includes(null)) return false;
  const [start, end] = bounds.map((index) => Number(index) + (Number(index) < 0 ? elements.length : 0));
  return end >= elements.length ? start >= 0 && start < elements.length : start < 0 || start > end + 1;
}

export const arrayDifferences: readonly Difference[] = [
  {
    id: 'multi-valued-as-array',
    effect: 'refuses',
    cluster: 'A cluster refuses this field where it needs an array: to it, only a field mapped as nested is one.',
    sample: 'source=airports | eval routes = array_length(connects) | fields airport, routes',
    rule: allOf(
      eachCall(ARRAY_READERS, ({ node, operands }) =>
        operands
          .slice(0, node.callee.name === 'mvzip' ? 2 : 1)
          .map((array) => isMultiValued(array) && { at: array.node }),
      ),
      eachStage('derive', ['expand'], ({ expressions: [array] }) => isMultiValued(array) && { at: array.node }),
      eachStage('plain', ['nomv'], ({ expressions: [array] }) => isMultiValued(array) && { at: array.node }),
    ),
  },
  {
    id: 'mvexpand-multi-valued',
    effect: 'limits',
    cluster: 'This field has the type of its elements, so with mvexpand a cluster leaves its rows as they are.',
    advice: 'It expands only a nested field or a computed array.',
    sample: 'source=airports | mvexpand connects | stats count()',
    rule: eachStage('plain', ['mvexpand'], ({ expressions: [array] }) => isMultiValued(array) && { at: array.node }),
  },
  {
    id: 'array-of-mixed-kinds',
    effect: 'refuses',
    cluster: 'A cluster refuses an array that holds a boolean, an object or an array beside a value of another kind.',
    advice: '`mvappend` takes values of any kind.',
    sample: 'source=accounts | eval pair = array(age, age > 30) | fields pair',
    rule: eachCall(
      ['array'],
      ({ node, operands }) =>
        new Set(typesOf(operands).map(kindOf)).size > 1 && { at: node, ...replacing(node.callee, 'mvappend') },
    ),
  },
  {
    id: 'array-of-mixed-numbers',
    effect: 'fails',
    cluster: 'A cluster fails on an array of numbers that have different types, unless one of them is a double.',
    advice: 'Cast them to one type.',
    sample: 'source=accounts | eval pair = array(age, 0) | fields pair',
    rule: eachCall(['array'], unwidenedElements),
  },
  {
    id: 'mvindex-in-index',
    effect: 'fails',
    cluster: 'A cluster fails when it groups, sorts or filters stored rows by this `mvindex`.',
    advice: 'Take the part with `rex` instead.',
    fixedIn: '3.9',
    sample: "source=accounts | eval domain = mvindex(split(email, '@'), 1) | stats count() by domain",
    rule: (query) => [
      ...computedInIndex(
        query,
        ['filters'],
        picksUnless((index) => index >= 0),
      ),
      ...computedInIndex(
        query,
        ['sorts', 'groups'],
        picksUnless((index) => index === 0),
      ),
    ],
  },
  {
    id: 'mvindex-out-of-bounds',
    effect: 'differs',
    cluster: 'When a stretch of `mvindex` does not lie within the array, a cluster gives no elements, or fails.',
    advice: 'The index -1 is the last element, however many there are.',
    sample: "source=accounts | eval words = mvindex(split(address, ' '), 1, 9) | fields words",
    rule: eachCall(['mvindex'], ({ node, operands, rows }) => {
      const values = operands.map(({ value }) => value);
      return values.length === 3 && { at: node, when: someRow(rows, values, isOutOfBounds) };
    }),
  },
];
