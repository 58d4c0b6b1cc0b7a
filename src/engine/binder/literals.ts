import { PplError, replacing, toPplError } from '../../common/errors.ts';
import type { LiteralNode } from '../../language/ast/index.ts';
import { toInteger } from '../../values/numbers.ts';
import { fitsInteger } from '../../values/types.ts';
import { MAX_SCALE } from '../expressions/arithmetic.ts';
import { readTemporal } from '../expressions/cast.ts';
import { constant, type Expression } from '../expressions/expression.ts';
import { asIsoLiteral } from './lints.ts';

export function bindLiteral(node: LiteralNode): Expression {
  const { type, text } = node;
  switch (type) {
    case 'string':
      return constant(text, type);
    case 'boolean':
      return constant(text === 'true' ? 1 : 0, type);
    case 'integer': {
      const value = toInteger(BigInt(text));
      if (!fitsInteger(value, 'bigint')) {
        throw new PplError('ARGUMENT', 'This is too large for a bigint. Add .0 to make it a double.', node);
      }
      return constant(value, fitsInteger(value, 'int') ? 'int' : 'bigint');
    }
    case 'decimal': {
      const scale = text.length - text.indexOf('.') - 1;
      return scale > MAX_SCALE ? constant(Number(text), 'double') : { ...constant(Number(text), type), scale };
    }
    case 'float':
      return constant(Math.fround(Number(text)), type);
    case 'double':
      return constant(Number(text), type);
    default:
      try {
        return constant(readTemporal(text, type), type);
      } catch (thrown) {
        const [{ code, message }, meant] = [toPplError(thrown), asIsoLiteral(text, type)];
        throw new PplError(code, message, node, meant ? replacing(node, `${type} ${meant}`) : undefined);
      }
  }
}
