import { valuesOf } from '../../columnar/vector.ts';
import type { Json } from '../../common/json.ts';
import { toJson } from '../../values/value.ts';
import type { Field } from '../binder/scope.ts';
import type { Batch } from '../exec/batch.ts';
import type { Expression } from '../expressions/expression.ts';

const SAMPLE_ROWS = 200;

export function jsonOf(value: Expression, batch: Batch): Json[] {
  return batch.length === 0 ? [] : Array.from(valuesOf(value.evaluate(batch)), (each) => toJson(each, value.type));
}

/**
 * Chooses the field that best tells rows apart.
 * A tie goes to one called name, label or title, then to the first candidate.
 */
export function labelFieldOf(fields: readonly Field[], candidates: readonly Field[], rows: Batch): Field {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const variety = ({ value }: Field): number =>
    new Set(jsonOf(value, sample).filter((each) => typeof each !== 'object')).size;
  const named = fields.filter(({ name, value }) => value.isColumnRef && /^(name|label|title)$/i.test(name));
  const ranked = [...named, ...candidates].map((field) => ({ field, variety: variety(field) }));
  return ranked.sort((a, b) => b.variety - a.variety)[0].field;
}
