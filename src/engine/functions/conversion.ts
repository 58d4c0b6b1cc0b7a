import { PplError } from '../../common/errors.ts';
import { listOf } from '../../common/wording.ts';
import type { DataType } from '../../table/types.ts';
import { cast } from '../expressions/cast.ts';
import { unsupported } from '../unsupported.ts';
import type { FunctionDefinition } from './definition.ts';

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

export const conversionFunctions: readonly FunctionDefinition[] = [
  {
    name: 'cast',
    usage: 'cast(value as type)',
    summary: 'Converts a value to another type. Text that is not a number becomes null.',
    example: ["cast('42' as int) + 1", 43],
    bind(call) {
      call.checkCount(2, 2, 'as');
      const [value, typeNode] = call.node.args;
      const name = typeNode.kind === 'field' ? typeNode.name.toLowerCase() : '';
      const type = CAST_TYPES.get(name);
      if (type) return cast(call.arg(value, 'any'), type);
      if (name === 'json') throw unsupported('A cast to json', typeNode);
      throw new PplError('NOT_FOUND', `cast converts to ${listOf([...CAST_TYPES.keys()], 'or')}.`, typeNode);
    },
  },
];
