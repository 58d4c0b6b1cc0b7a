import { PplError, type Range } from '../../common/errors.ts';
import type * as Ast from '../../language/ast/index.ts';
import { lengthOfUnit, type TimeUnit } from '../../values/calendar.ts';
import { isNumeric, isTemporal } from '../../values/types.ts';
import { type Duration, numberBuckets, timeBuckets } from '../expressions/buckets.ts';
import { commonType, describeType } from '../expressions/coercion.ts';
import type { Expression } from '../expressions/expression.ts';
import { eachValue } from '../expressions/multi-valued.ts';
import type { Binder } from './binder.ts';
import { bindLiteral } from './literals.ts';
import type { Scope } from './scope.ts';

const UNIT_NAMES: Readonly<Partial<Record<TimeUnit, string>>> = {
  millisecond: 'ms millisecond milliseconds',
  second: 's sec secs second seconds',
  minute: 'm min mins minute minutes',
  hour: 'h hr hrs hour hours',
  day: 'd day days',
  week: 'w week weeks',
  month: 'mon month months',
  quarter: 'q qtr qtrs quarter quarters',
  year: 'y year years',
};

/** Looks up a time unit by any of its names. Case matters only for `m` (minute) and `M` (month). */
export function unitNamed(word: string): TimeUnit | undefined {
  if (word === 'M') return 'month';
  const found = Object.entries(UNIT_NAMES).find(([, words]) => words.split(' ').includes(word.toLowerCase()));
  return found?.[0] as TimeUnit | undefined;
}

/** Reads a span of time, such as `5m`. */
export function readDuration(node: Ast.Expression): Duration {
  const [, digits, word] = (node.kind === 'span' && /^([-+]?[\d.]+)([a-z]+)$/i.exec(node.text)) || [];
  const [count, unit] = [Number(digits), word && unitNamed(word)];
  if (!unit) {
    const message =
      'A span of time is a whole number and a unit, such as 5m. The units are ms, s, m, h, d, w, M, q and y.';
    throw new PplError('ARGUMENT', message, node);
  }
  if (/^\d+$/.test(digits) && count > 0 && count < 2 ** 31) return { count, unit };
  const advice = count > 0 && digits.includes('.') ? ' Use a smaller unit: 90m, not 1.5h.' : '';
  throw new PplError('ARGUMENT', `A span of time needs a whole number above 0.${advice}`, node);
}

/** Binds `@timestamp`, the time field of a query that names none. */
export function timeField(range: Range, scope: Scope, binder: Binder, advice: string): Expression {
  if (scope.find('@timestamp')) return binder.field({ ...range, name: '@timestamp' }, scope).value;
  throw new PplError('NOT_FOUND', `There is no field @timestamp. ${advice}`, range);
}

/** Builds the expression for `span`, which gives the start of each value's bucket. */
export function bindSpan(value: Expression, width: Ast.Expression): Expression {
  const { type } = value;
  if (isTemporal(type)) {
    const duration = readDuration(width);
    const { months, nanos } = lengthOfUnit(duration.unit);
    if (type !== 'time' || (months === 0 && nanos < 86_400e9))
      return eachValue(value, (one) => timeBuckets(one, duration));
    throw new PplError('TYPE', 'A time of day has no date, so its span must be in hours or less.', width);
  }
  if (!isNumeric(type)) {
    const advice = type === 'string' ? " Change the field's type in its dataset, or cast it with eval." : '';
    throw new PplError('TYPE', `A span needs numbers or times, not ${describeType(type)}.${advice}`, width);
  }
  const size = width.kind === 'literal' && ['integer', 'decimal'].includes(width.type) ? bindLiteral(width) : undefined;
  if (!size || !(Number(size.constant) > 0)) {
    throw new PplError('ARGUMENT', `The span of ${describeType(type)} is a plain number above 0, such as 10.`, width);
  }
  const common = commonType(type, size.type) ?? type;
  return eachValue(value, (one) => numberBuckets(one, Number(size.constant), common === 'decimal' ? 'double' : common));
}
