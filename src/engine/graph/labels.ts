import type { Json } from '../../common/json.ts';
import { toJson } from '../../table/values.ts';
import { valuesOf } from '../../table/vectors.ts';
import type { Field } from '../bind/scope.ts';
import type { Expression } from '../expressions/expression.ts';
import type { Frame } from '../run/frame.ts';

const SAMPLE_ROWS = 200;

export function jsonOf(value: Expression, frame: Frame): Json[] {
  return frame.length === 0 ? [] : Array.from(valuesOf(value.evaluate(frame)), (each) => toJson(each, value.type));
}

/** The field that tells rows apart best. Among equals it is one called a name, or else the first candidate. */
export function labelFieldOf(fields: readonly Field[], candidates: readonly Field[], rows: Frame): Field {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const variety = ({ value }: Field): number =>
    new Set(jsonOf(value, sample).filter((each) => typeof each !== 'object')).size;
  const named = fields.filter(({ name, value }) => value.stored && /^(name|label|title)$/i.test(name));
  const ranked = [...named, ...candidates].map((field) => ({ field, variety: variety(field) }));
  return ranked.sort((a, b) => b.variety - a.variety)[0].field;
}
