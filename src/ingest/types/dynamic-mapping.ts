// What a cluster would make of a field that has no mapping. Its dynamic mapping goes by the first value alone.
import { entryAt, type TextDictionary } from '../../columnar/dictionary.ts';
import type { FieldSchema } from '../../columnar/table.ts';
import type { Json } from '../../common/json.ts';
import { isTemporal } from '../../values/types.ts';
import { type RawField, Tag } from '../buffers/raw-field.ts';
import type { ArrayCell } from '../columns/arrays.ts';
import type { MappingRisk } from '../report.ts';

type Kind = 'text' | 'boolean' | 'object' | 'integer' | 'decimal';

/** What a field's values were in the file. Deciding its type can turn them into text. */
export interface WrittenValues {
  readonly first?: Kind;
  readonly kinds: ReadonlySet<Kind>;
  readonly hasEmptyArray: boolean;
}

const DYNAMIC_KEYWORD_LENGTH = 256;
/** The number of values that stand for a field, where reading all would slow the load. */
const SAMPLE_SIZE = 500;

const ISO_DATE = /^\d{4}-\d\d(-\d\d(T\d\d(:\d\d(:\d\d([.,]\d{1,9})?)?)?(Z|[-+]\d\d(:?\d\d)?)?)?)?$/;
const SLASHED_DATE = /^\d{4}\/\d\d\/\d\d( \d\d:\d\d:\d\d)?$/;
/** The texts that a field of each kind takes as well. */
const COERCED: Partial<Record<Kind, RegExp>> = {
  boolean: /^(true|false|)$/,
  integer: /^([-+]?\d{1,19}(\.\d+)?)?$/,
  decimal: /^([-+]?\d+(\.\d+)?(e[-+]?\d+)?)?$/i,
};

function kindOfTag(tag: number): Kind {
  if (tag === Tag.text || tag >= Tag.time) return 'text';
  if (tag >= Tag.decimal) return 'decimal';
  return tag === Tag.boolean ? 'boolean' : tag === Tag.object ? 'object' : 'integer';
}

function kindOfValue(value: Json): Kind {
  if (typeof value === 'number') return Number.isInteger(value) ? 'integer' : 'decimal';
  if (typeof value === 'bigint') return 'integer';
  return typeof value === 'string' ? 'text' : typeof value === 'boolean' ? 'boolean' : 'object';
}

export function writtenValues(field: RawField, cells: readonly ArrayCell[]): WrittenValues {
  const kinds = new Set(field.distinctTags.filter((tag) => tag !== Tag.boxed).map(kindOfTag));
  let entry = 0;
  while (entry < field.length && field.tags[entry] === Tag.boxed) entry++;
  let [first, firstRow] =
    entry < field.length ? [kindOfTag(field.tags[entry]), field.rowOf(entry)] : [undefined, Infinity];
  let hasEmptyArray = false;
  for (const { row, shown, every } of cells) {
    for (const value of every) kinds.add(kindOfValue(value));
    if (every.length > 0 && row < firstRow) [first, firstRow] = [kindOfValue(every[0]), row];
    hasEmptyArray ||= Array.isArray(shown) && shown.length === 0;
  }
  return { first, kinds, hasEmptyArray };
}

/** Whether a number reads the same after it has been a 32-bit float, which prints with the fewest digits that fit. */
function survivesFloat(number: number): boolean {
  const float = Math.fround(number);
  const shortest = [6, 7, 8, 9]
    .map((digits) => Number(float.toPrecision(digits)))
    .find((near) => Math.fround(near) === float);
  return shortest === number;
}

/** Lists values from all over a field, starting with its first. */
function sampleOf(field: RawField, texts: TextDictionary, inArrays: readonly Json[]): Json[] {
  const { length, tags, numbers, times } = field;
  const values: Json[] = [];
  for (let entry = 0; entry < length; entry += Math.ceil(length / SAMPLE_SIZE)) {
    const [tag, number] = [tags[entry], numbers[entry]];
    if (tag === Tag.text) values.push(entryAt(texts, number));
    else if (tag >= Tag.integer) values.push(tag >= Tag.time ? times.format(tag, number) : number);
  }
  return [...values, ...inArrays.slice(0, SAMPLE_SIZE)];
}

function hasFraction({ numbers, length }: RawField, inArrays: readonly Json[]): boolean {
  for (let entry = 0; entry < length; entry++) if (!Number.isInteger(numbers[entry])) return true;
  return !inArrays.every(Number.isInteger);
}

function allFit(pattern: RegExp, texts: TextDictionary, inArrays: readonly Json[]): boolean {
  for (let code = 1; code < texts.size; code++) if (!pattern.test(String(entryAt(texts, code)))) return false;
  return inArrays.every((value) => pattern.test(String(value)));
}

/** Says how a cluster's dynamic mapping would spoil a field, if it would. */
export function mappingRiskOf(
  field: RawField,
  { type, longest = 0 }: FieldSchema,
  { first, kinds, hasEmptyArray }: WrittenValues,
  values: { readonly texts: TextDictionary; readonly inArrays: readonly Json[] },
): MappingRisk['kind'] | undefined {
  const { texts, inArrays } = values;
  if (!first) return hasEmptyArray ? 'absent' : undefined;
  if (kinds.has('object') && kinds.size > 1) return 'refused';
  const sample = (): Json[] => sampleOf(field, texts, inArrays);
  if (first === 'text') {
    const written = sample().map(String);
    const format = [ISO_DATE, SLASHED_DATE].find((pattern) => pattern.test(written[0]));
    if (format && (type === 'string' || !written.every((text) => format.test(text)))) return 'refused';
    if (!format && isTemporal(type)) return 'timeAsText';
    if (longest > DYNAMIC_KEYWORD_LENGTH) return 'longText';
  } else if (type === 'string') {
    const coerced = COERCED[first];
    if (coerced && !allFit(coerced, texts, inArrays)) return 'refused';
  } else if (type === 'double') {
    if (first === 'integer') return hasFraction(field, inArrays) ? 'truncated' : undefined;
    if (sample().some((value) => typeof value === 'number' && !survivesFloat(value))) return 'float';
  }
  return hasEmptyArray ? 'emptyArray' : undefined;
}
