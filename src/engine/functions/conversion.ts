import { PplError } from '../../common/errors.ts';
import { listOf } from '../../common/wording.ts';
import { type Integer, parseInBase, parseNumber, truncate } from '../../values/numbers.ts';
import { formatInstant, instantOf } from '../../values/temporal.ts';
import { type DataType, fitsInteger, typeName } from '../../values/types.ts';
import { cast, dated, stringifier } from '../expressions/cast.ts';
import { constant } from '../expressions/expression.ts';
import { lift } from '../expressions/lift.ts';
import { type FunctionDefinition, scalar } from './definition.ts';

const CAST_TYPES = new Map<string, DataType>([
  ['string', 'string'],
  ['int', 'int'],
  ['integer', 'int'],
  ['long', 'bigint'],
  ['float', 'float'],
  ['double', 'double'],
  ['boolean', 'boolean'],
  ['date', 'date'],
  ['time', 'time'],
  ['timestamp', 'timestamp'],
  ['ip', 'ip'],
]);

const WITH_COMMAS = new Intl.NumberFormat('en-US', { maximumFractionDigits: 2, roundingMode: 'halfEven' });

const clock = (seconds: number): string => formatInstant(instantOf(0, (Math.floor(seconds) % 86_400) * 1e9), 'time');

const NUMBER_FORMATS = new Map<string, (x: Integer) => string>([
  ['binary', (x) => truncate(x).toString(2)],
  ['hex', (x) => truncate(x).toString(16)],
  ['commas', (x) => WITH_COMMAS.format(x)],
  ['duration', (x) => clock(Number(truncate(x)))],
  ['duration_millis', (x) => clock(Number(truncate(x)) / 1000)],
]);

export const conversionFunctions: readonly FunctionDefinition[] = [
  {
    name: 'cast',
    usage: 'cast(value as type)',
    summary: 'Converts a value to another type. Text that is not a number becomes null.',
    example: ["cast('42' as int) + 1", 43],
    words: { argument: 1, choices: [...CAST_TYPES.keys()] },
    bind(call) {
      call.checkCount(2, 2, 'as');
      const [value, typeNode] = call.node.args;
      const name = typeNode.kind === 'field' ? typeNode.name.toLowerCase() : '';
      const type = CAST_TYPES.get(name);
      if (type) return cast(dated(call.arg(value, 'any'), type, call.binder.now), type);
      throw new PplError('NOT_FOUND', `cast converts to ${listOf([...CAST_TYPES.keys()], 'or')}.`, typeNode);
    },
  },
  {
    name: 'tostring',
    usage: "tostring(value[, 'binary'|'hex'|'commas'|'duration'|'duration_millis'])",
    summary: 'A value as a string. A number can be given a format.',
    example: ["tostring(1234567.891, 'commas')", '1,234,567.89'],
    bind(call) {
      const [value, format] = call.args(['any', 'string?']);
      if (!format || value.type === 'boolean') return cast(value, 'string');
      const number = call.convert(value, call.node.args[0], 'number');
      const formatDefault = stringifier(number);
      return lift('string', [number, format], (x: Integer, name: string) =>
        ((Number.isFinite(Number(x)) && NUMBER_FORMATS.get(name)) || formatDefault)(x),
      );
    },
  },
  {
    name: 'tonumber',
    usage: 'tonumber(text[, base])',
    summary: 'The number that a string spells, or null. In a base other than 10 it must be an integer.',
    example: ["tonumber('ff', 16)", 255],
    bind: scalar(['string', 'integer?'], 'double', (text, base = 10) => {
      if (base < 2 || base > 36) throw new PplError('EVALUATION', `A base must be from 2 to 36, not ${base}.`);
      if (base === 10 && text.includes('.')) return Number(parseNumber(text.trim()));
      const integer = parseInBase(text, base);
      if (integer === undefined || (base === 10 && !fitsInteger(integer, 'bigint'))) return null;
      return Number(BigInt.asIntN(64, integer));
    }),
  },
  {
    name: 'typeof',
    usage: 'typeof(value)',
    summary: "The name of a value's type.",
    example: ['typeof(1 + 1)', 'BIGINT'],
    bind: (call) => constant(typeName(call.args(['any'])[0].type).toUpperCase(), 'string'),
  },
];
