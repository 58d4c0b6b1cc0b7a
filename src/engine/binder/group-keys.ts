import { PplError } from '../../common/errors.ts';
import type * as Ast from '../../language/ast/index.ts';
import { isTemporal } from '../../values/types.ts';
import type { GroupKey } from '../operators/aggregate/hash-aggregate.ts';
import type { Binder } from './binder.ts';
import type { RegistryEntry } from './registry.ts';
import type { Scope } from './scope.ts';
import { bindSpan, timeField } from './span.ts';

export const span: RegistryEntry = {
  name: 'span',
  usage: 'span(field, width)',
  summary: 'Groups numbers or times into buckets of one width, such as 10 or 5m.',
};

function bindSpanKey({ value, text, alias }: Ast.Term, scope: Scope, binder: Binder, keepsNull: boolean): GroupKey {
  if (value.kind !== 'call' || value.callee.name !== 'span') {
    const message = 'Only fields and span(…) can follow by. Compute this with eval first, and group by its name.';
    throw new PplError('SYNTAX', message, value);
  }
  const [width, field, extra] = value.args.toReversed();
  if (!width || extra || (field && field.kind !== 'field')) {
    throw new PplError('ARGUMENT', 'span takes a field and a width: span(age, 10) or span(time, 5m).', value);
  }
  const advice = 'Name the field: span(time, 5m).';
  const buckets = bindSpan(field ? binder.field(field, scope).value : timeField(value, scope, binder, advice), width);
  const name = alias?.name ?? text.replace(/(`[^`]*`)|\s+/g, '$1');
  return { name, value: buckets, keepsNull: keepsNull && !isTemporal(buckets.type) };
}

/** Binds the keys of a `by` clause as they are written, except that a span comes first. */
export function bindWrittenKeys(
  terms: readonly Ast.Term[],
  scope: Scope,
  binder: Binder,
  keepsNull: boolean,
): GroupKey[] {
  const calls = terms.filter(({ value }) => value.kind === 'call');
  const spans = calls.map((term) => bindSpanKey(term, scope, binder, keepsNull));
  if (calls.length > 1) throw new PplError('SYNTAX', 'by takes one span. Use bin for another.', calls[1].value);
  if (calls.length > 0 && calls[0] !== terms[0] && calls[0] !== terms.at(-1)) {
    throw new PplError('SYNTAX', 'A span must be the first or the last key after by.', calls[0].value);
  }
  const fields = terms.flatMap(({ value }) =>
    value.kind === 'field' ? { name: value.name, value: binder.field(value, scope).value, keepsNull } : [],
  );
  return [...spans, ...fields];
}

/** Binds the keys of a `by` clause, without duplicates. */
export function bindGroupKeys(
  terms: readonly Ast.Term[],
  scope: Scope,
  binder: Binder,
  keepsNull: boolean,
): GroupKey[] {
  return withoutRepeats(bindWrittenKeys(terms, scope, binder, keepsNull));
}

/** Keeps the first mention of each key. */
export function withoutRepeats(keys: readonly GroupKey[]): GroupKey[] {
  return [...new Map(keys.map((key) => [key.name, key])).values()];
}
