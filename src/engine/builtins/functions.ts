import { PplError } from '../../common/errors.ts';
import type * as Ast from '../../language/ast/index.ts';
import { aggregates } from '../aggregates/registry.ts';

import type { Binder } from '../binder/binder.ts';
import { Call } from '../binder/call.ts';
import { type Families, Registry } from '../binder/registry.ts';
import type { Scope } from '../binder/scope.ts';
import type { Expression } from '../expressions/expression.ts';
import { arrayFunctions } from '../functions/arrays/index.ts';
import { lambdaFunctions } from '../functions/arrays/lambdas.ts';
import { conditionFunctions } from '../functions/condition.ts';
import { conversionFunctions } from '../functions/conversion.ts';
import type { FunctionDefinition } from '../functions/definition.ts';
import { hashFunctions } from '../functions/hash.ts';
import { jsonFunctions } from '../functions/json/index.ts';
import { mathFunctions } from '../functions/math.ts';
import { networkFunctions } from '../functions/network.ts';
import { nullFunctions } from '../functions/nulls.ts';
import { patternFunctions } from '../functions/pattern.ts';
import { realFunctions } from '../functions/real.ts';
import { roundingFunctions } from '../functions/rounding.ts';
import { stringFunctions } from '../functions/string.ts';
import { timeFunctions } from '../functions/time/index.ts';
import { relevanceFunctions } from '../search/relevance/functions.ts';

/** All scalar functions, grouped by their headings in the reference. */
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
