import { PplError } from '../../common/errors.ts';
import type * as Ast from '../../language/ast/index.ts';
import { aggregates } from '../aggregates/registry.ts';
import type { Binder } from '../bind/plan.ts';
import type { Scope } from '../bind/scope.ts';
import type { Expression } from '../expressions/expression.ts';
import { type Families, Registry } from '../registry.ts';
import { arrayFunctions } from './arrays/index.ts';
import { lambdaFunctions } from './arrays/lambdas.ts';
import { Call } from './call.ts';
import { conditionFunctions } from './condition.ts';
import { conversionFunctions } from './conversion.ts';
import type { FunctionDefinition } from './definition.ts';
import { hashFunctions } from './hash.ts';
import { jsonFunctions } from './json/index.ts';
import { mathFunctions } from './math.ts';
import { networkFunctions } from './network.ts';
import { nullFunctions } from './nulls.ts';
import { patternFunctions } from './pattern.ts';
import { realFunctions } from './real.ts';
import { relevanceFunctions } from './relevance.ts';
import { roundingFunctions } from './rounding.ts';
import { stringFunctions } from './string.ts';
import { timeFunctions } from './time/index.ts';

/** By their headings in the reference. */
export const functionFamilies: Families<FunctionDefinition> = {
  Conditions: conditionFunctions,
  Types: conversionFunctions,
  Patterns: patternFunctions,
  'Full-text search': relevanceFunctions,
  Strings: stringFunctions,
  'Dates and times': timeFunctions,
  Nulls: nullFunctions,
  Numbers: [...mathFunctions, ...roundingFunctions, ...realFunctions],
  Arrays: [...arrayFunctions, ...lambdaFunctions],
  JSON: jsonFunctions,
  Hashes: hashFunctions,
  Networks: networkFunctions,
};

export const functions = new Registry('function', Object.values(functionFamilies).flat());

export function bindCall(node: Ast.CallNode, scope: Scope, binder: Binder): Expression {
  const { name } = node.callee;
  if (!functions.find(name) && aggregates.find(name)) {
    throw new PplError('NOT_FOUND', `${name} sums up many rows, so it belongs in a stats command.`, node.callee);
  }
  if (name === 'geoip')
    throw new PplError('UNSUPPORTED', "geoip looks addresses up in a server's database.", node.callee);
  const definition = functions.get(name, node.callee);
  return definition.bind(new Call(node, definition.usage, scope, binder));
}
