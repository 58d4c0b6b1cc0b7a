import type { FieldProfile } from '../../columnar/profile.ts';
import { formatCount, plural } from '../../common/wording.ts';
import { quoteString } from '../../language/names.ts';
import type { Suggestion } from './answers.ts';

const MAX_VALUE_LENGTH = 200;

/** Suggests a field's commonest values as literals. `sampleRows` is given if only the first rows were counted. */
export function valueSuggestions({ commonest }: FieldProfile, sampleRows?: number): Suggestion[] {
  return commonest.flatMap(({ value, count }): Suggestion[] => {
    const label = String(value);
    // PPL has no exponent notation.
    if (label.length > MAX_VALUE_LENGTH || (typeof value === 'number' && label.includes('e'))) return [];
    const detail = sampleRows ? `${formatCount(count)} of the first ${formatCount(sampleRows)}` : plural(count, 'row');
    return [
      { kind: 'value', label: label || "''", insert: typeof value === 'string' ? quoteString(label) : label, detail },
    ];
  });
}
