import { PplError } from '../../common/errors.ts';
import type * as Ast from '../../language/ast/index.ts';
import { unsupported } from '../unsupported.ts';
import type { Binder } from './plan.ts';
import type { Field, Scope } from './scope.ts';

/** The keys of a `by` clause, each once. */
export function bindGroupKeys(terms: readonly Ast.Term[], scope: Scope, binder: Binder): Field[] {
  const keys = terms.map(({ value }) => {
    if (value.kind === 'field') return { name: value.name, value: binder.field(value, scope).value };
    if (value.callee.name === 'span') throw unsupported('span(…)', value.callee);
    throw new PplError(
      'SYNTAX',
      'Only fields can follow by. Compute this with eval first, and group by its name.',
      value,
    );
  });
  return [...new Map(keys.map((key) => [key.name, key])).values()];
}
