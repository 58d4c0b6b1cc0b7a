import { PplError } from '../../common/errors.ts';
import { quoted } from '../../common/wording.ts';
import { quoteField } from '../../language/names.ts';
import { compileDatePattern, instantOfParts } from '../../table/date-pattern.ts';
import { type Instant, partsOf } from '../../table/temporal.ts';
import { offsetOfLocal, type TimeZone } from '../../table/time-zone.ts';
import { isInteger, isTemporal } from '../../table/types.ts';
import type { Field } from '../bind/scope.ts';
import { described } from '../expressions/coercion.ts';
import type { Expression } from '../expressions/expression.ts';
import { lift } from '../expressions/lift.ts';
import { single } from '../expressions/multi-valued.ts';

function secondsOf(instant: Instant): number {
  const { day, nanos } = partsOf(instant);
  return day * 86_400 + nanos / 1e9;
}

/** A number that puts the field's times in order. Only a string needs the format and the zone. */
export function timeOrder({ name, value }: Field, format: string, zone?: TimeZone): Expression {
  if (isInteger(value.type)) return value;
  if (isTemporal(value.type)) return lift('double', [single(value)], secondsOf);
  if (value.type !== 'string') {
    throw new PplError('TYPE', `time_field must name a time, but ${quoteField(name)} is ${described(value.type)}.`);
  }
  const read = compileDatePattern(format);
  return lift('double', [single(value)], (text: string) => {
    const parts = read(text);
    const instant = parts && instantOfParts(parts);
    if (instant === undefined) {
      throw new PplError('EVALUATION', `The time ${quoted(text)} does not fit ${format}. Set date_format to its form.`);
    }
    const seconds = secondsOf(instant);
    return zone && parts?.offsetSeconds === undefined ? seconds - offsetOfLocal(zone, seconds) : seconds;
  });
}
