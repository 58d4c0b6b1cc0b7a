// Searches of fields that do not hold text: numbers, dates, booleans and addresses.
import { canonicalIp, parseNetwork } from '../../values/ip.ts';
import { parseNumber } from '../../values/numbers.ts';
import { isInteger, isNumeric, isTemporal } from '../../values/types.ts';
import { compare } from '../expressions/comparison.ts';
import { constant, type Expression } from '../expressions/expression.ts';
import { lift } from '../expressions/lift.ts';
import { and } from '../expressions/logic.ts';
import { forAny } from '../expressions/multi-valued.ts';
import { type Clock, readDate } from './dates.ts';
import { condition, type IndexedField, type MaybeQuery } from './query.ts';

export interface Bound {
  readonly operator: '<' | '<=' | '>' | '>=';
  readonly text: string;
}

function readValue({ type }: Expression, { operator, text }: Bound, clock: Clock): Expression | undefined {
  if (isNumeric(type)) {
    const number = parseNumber(text.trim());
    if (number === undefined) return undefined;
    if (type === 'float') return constant(Math.fround(Number(number)), type);
    const isExact = isInteger(type) && (typeof number === 'bigint' || Number.isSafeInteger(number));
    return isExact ? constant(number, 'bigint') : constant(Number(number), 'double');
  }
  if (type === 'boolean') return /^(true|false)$/.test(text) ? constant(Number(text === 'true'), type) : undefined;
  const roundUp = operator === '>' || operator === '<=';
  const value = type === 'ip' ? canonicalIp(text) : isTemporal(type) ? readDate(text, roundUp, clock) : undefined;
  return value === undefined ? undefined : constant(value, type === 'ip' ? type : 'timestamp');
}

/** Builds a range query, or returns undefined if a bound is not of the field's type. */
export function valueWithin({ value }: IndexedField, bounds: readonly Bound[], clock: Clock): MaybeQuery {
  const limits = bounds.flatMap((bound) => readValue(value, bound, clock) ?? []);
  if (limits.length < bounds.length) return undefined;
  return condition(forAny(value, (one) => and(limits.map((limit, i) => compare(bounds[i].operator, one, limit)))));
}

/** Builds an equality query, or returns undefined if the text is not of the field's type. */
export function valueEquals(field: IndexedField, text: string, clock: Clock): MaybeQuery {
  if (field.value.type === 'ip') {
    const network = parseNetwork(text);
    return network && condition(forAny(field.value, (one) => lift('boolean', [one], network)));
  }
  const bounds = (['>=', '<='] as const).map((operator) => ({ operator, text }));
  return valueWithin(field, bounds, clock);
}
