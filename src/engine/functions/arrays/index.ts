import { vectorFrom } from '../../../columnar/vector.ts';
import { compileRegex } from '../../../text/regex/index.ts';
import { arrayOf, elementOf } from '../../../values/types.ts';
import { keyOf, type Value } from '../../../values/value.ts';
import type { Call } from '../../binder/call.ts';
import { cast, stringifier } from '../../expressions/cast.ts';
import { commonTypeOf, mixesTimes, unifyValues, widestScale } from '../../expressions/coercion.ts';
import type { Expression } from '../../expressions/expression.ts';
import { lift } from '../../expressions/lift.ts';
import { asMixed } from '../../expressions/mixed.ts';
import { type FunctionDefinition, scalar } from '../definition.ts';
import { cachedCompiler } from '../pattern.ts';
import { type ArrayValue, arrayArgument, mapElements } from './arguments.ts';
import { readArrays } from './rows.ts';

const STRINGS = arrayOf('string');

const stringifierOf = ({ array, element }: ArrayValue): ((value: Value) => string) =>
  stringifier({ ...array, type: element });

function arrayLength(call: Call): Expression {
  call.checkCount(1, 1);
  const value = arrayArgument(call);
  if (!value.slot) return value.array.arrayLength ?? lift('int', [value.array], (elements: Value[]) => elements.length);
  const evaluate: Expression['evaluate'] = (batch) => {
    const { lengths } = readArrays(value, batch);
    return vectorFrom(lengths.length, 'int', (row) => (lengths[row] < 0 ? null : lengths[row]));
  };
  return { type: 'int', evaluate };
}

function mvappend(call: Call): Expression {
  const args = call.args(['any', '...any']);
  const types = args.map(({ type }) => elementOf(type) ?? type);
  const common = types.includes('mixed') || mixesTimes(types) ? undefined : commonTypeOf(types);
  const type = common === 'decimal' ? 'double' : (common ?? 'mixed');
  const arrays = args.map((arg) => mapElements(arg, (element) => (common ? cast(element, type) : asMixed(element))));
  const joined = (...parts: (Value[] | null)[]): Value => {
    const elements = ([] as Value[]).concat(...parts.map((part) => part ?? []));
    return elements.length > 0 ? elements : null;
  };
  return lift(arrayOf(type), arrays, joined, { takesNulls: true });
}

function mvindex(call: Call): Expression {
  call.checkCount(2, 3);
  const { array, element } = arrayArgument(call);
  const bounds = call.node.args.slice(1).map((node) => call.arg(node, 'integer'));
  const picked = lift(
    bounds.length === 1 ? element : array.type,
    [array, ...bounds],
    (elements: Value[], ...indexes: number[]) => {
      const [start, end] = indexes.map((index) => Number(index) + (index < 0 ? elements.length : 0));
      if (end === undefined) return elements[start] ?? null;
      return start < 0 ? [] : elements.slice(start, Math.max(0, end + 1));
    },
  );
  return { ...picked, scale: array.scale };
}

export const arrayFunctions: readonly FunctionDefinition[] = [
  {
    name: 'array',
    usage: 'array(value, …)',
    summary: 'An array of its arguments. Values of different types become strings.',
    example: ["array(1, 'two')", ['1', 'two']],
    bind(call) {
      const elements = unifyValues(call.args(['...any']));
      const type = elements[0]?.type ?? 'undefined';
      const array = lift(arrayOf(type === 'undefined' ? 'string' : type), elements, (...values: Value[]) => values, {
        takesNulls: true,
      });
      return { ...array, scale: widestScale(elements) };
    },
  },
  {
    name: 'array_length',
    usage: 'array_length(array)',
    summary: 'The number of elements.',
    example: ['array_length(array(4, 5, 6))', 3],
    bind: arrayLength,
  },
  {
    name: 'split',
    usage: 'split(text, separator)',
    summary: 'The pieces of a string between its separators. An empty separator gives its characters.',
    example: ["split('a/b//c', '/')", ['a', 'b', '', 'c']],
    bind: scalar(['string', 'string'], STRINGS, (text, separator) =>
      separator === '' || text === '' ? [...text] : text.split(separator),
    ),
  },
  {
    name: 'mvjoin',
    usage: 'mvjoin(array, separator)',
    summary: 'Joins the strings of an array, skipping nulls.',
    example: ["mvjoin(array('a', 'b'), ' > ')", 'a > b'],
    bind(call) {
      call.checkCount(2, 2);
      const value = arrayArgument(call);
      if (!['string', 'mixed', 'undefined'].includes(value.element))
        throw call.misuse('joins only strings', call.node.args[0]);
      const format = stringifierOf(value);
      return lift(
        'string',
        [value.array, call.arg(call.node.args[1], 'string')],
        (elements: Value[], separator: string) =>
          elements
            .filter((element) => element !== null)
            .map((element) => format(element))
            .join(separator),
      );
    },
  },
  {
    name: 'mvappend',
    usage: 'mvappend(value or array, …)',
    summary: 'One array of all the values and elements that are not null, or null if there are none.',
    example: ['mvappend(1, array(2, 3))', [1, 2, 3]],
    bind: mvappend,
  },
  {
    name: 'mvdedup',
    usage: 'mvdedup(array)',
    summary: 'An array without its repeats.',
    example: ["mvdedup(array('b', 'a', 'b'))", ['b', 'a']],
    bind(call) {
      call.checkCount(1, 1);
      const { array } = arrayArgument(call);
      const distinct = (elements: Value[]): Value => [
        ...new Map(elements.map((element) => [keyOf(element), element])).values(),
      ];
      return { ...lift(array.type, [array], distinct), scale: array.scale };
    },
  },
  {
    name: 'mvindex',
    usage: 'mvindex(array, index[, last_index])',
    summary: 'One element, or a stretch of them. Indexes count from 0, or from the end if negative.',
    example: ["mvindex(split('a/b/c', '/'), -1)", 'c'],
    bind: mvindex,
  },
  {
    name: 'mvfind',
    usage: 'mvfind(array, regex)',
    summary: 'The index, from 0, of the first element in which a regular expression is found, or null.',
    example: ["mvfind(array('ok', 'error 7'), 'err')", 1],
    bind(call) {
      call.checkCount(2, 2);
      const value = arrayArgument(call);
      const pattern = call.arg(call.node.args[1], 'string');
      const [regexFor, format] = [cachedCompiler(pattern, call.node.args[1], compileRegex), stringifierOf(value)];
      return lift('int', [value.array, pattern], (elements: Value[], source: string) => {
        const index = elements.findIndex((element) => element !== null && regexFor(source).test(format(element)));
        return index < 0 ? null : index;
      });
    },
  },
  {
    name: 'mvzip',
    usage: 'mvzip(array, array[, separator])',
    summary:
      'Joins the elements of two arrays in pairs, as far as the shorter one goes. The separator is a comma by default.',
    example: ["mvzip(array('a', 'b'), array(1, 2), '=')", ['a=1', 'b=2']],
    bind(call) {
      call.checkCount(2, 3);
      const sides = [0, 1].map((index) => arrayArgument(call, index));
      const [formatLeft, formatRight] = sides.map(stringifierOf);
      const args = [
        ...sides.map(({ array }) => array),
        ...call.node.args.slice(2).map((node) => call.arg(node, 'string')),
      ];
      return lift(STRINGS, args, (left: Value[], right: Value[], separator = ',') =>
        left
          .slice(0, right.length)
          .map((a, index) =>
            [a === null ? '' : formatLeft(a), right[index] === null ? '' : formatRight(right[index])].join(separator),
          ),
      );
    },
  },
];
