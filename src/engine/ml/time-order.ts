import { PplError } from '../../common/errors.ts';
import { quoted } from '../../common/wording.ts';
import { quoteField } from '../../language/names.ts';
import { compileDatePattern, instantOfParts } from '../../values/date-pattern.ts';
import { type Instant, partsOf } from '../../values/temporal.ts';
import { offsetOfLocal, type TimeZone } from '../../values/time-zone.ts';
import { isInteger, isTemporal } from '../../values/types.ts';
import type { Field } from '../binder/scope.ts';
import { describeType } from '../expressions/coercion.ts';
import type { Expression } from '../expressions/expression.ts';
import { lift } from '../expressions/lift.ts';
import { singleValued } from '../expressions/multi-valued.ts';

function secondsOf(instant: Instant): number {
  const { day, nanos } = partsOf(instant);
  return day * 86_400 + nanos / 1e9;
}

/** Builds a numeric sort key from a time field. Only a string needs the format and the zone. */
export function timeOrder({ name, value }: Field, format: string, zone?: TimeZone): Expression {
  if (isInteger(value.type)) return value;
  if (isTemporal(value.type)) return lift('double', [singleValued(value)], secondsOf);
  if (value.type !== 'string') {
    throw new PplError('TYPE', `time_field must name a time, but ${quoteField(name)} is ${describeType(value.type)}.`);
  }
  const read = compileDatePattern(format);
  return lift('double', [singleValued(value)], (text: string) => {
    const parts = read(text);
    const instant = parts && instantOfParts(parts);
    if (instant === undefined) {
      throw new PplError('EVALUATION', `The time ${quoted(text)} does not fit ${format}. Set date_format to its form.`);
    }
    const seconds = secondsOf(instant);
    return zone && parts?.offsetSeconds === undefined ? seconds - offsetOfLocal(zone, seconds) : seconds;
  });
}
