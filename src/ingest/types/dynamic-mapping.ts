// What a cluster would make of a field that has no mapping. Its dynamic mapping goes by the first value alone.

import { entryAt, type TextDictionary } from '../../columnar/dictionary.ts';
import type { FieldSchema } from '../../columnar/table.ts';
import type { Json } from '../../common/json.ts';
import { isTemporal } from '../../values/types.ts';
import { type RawField, Tag } from '../buffers/raw-field.ts';
import type { MappingRisk } from '../report.ts';
import { valueTags } from './infer.ts';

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

function holdsEmptyArray({ elements, elementCount, length, tags, numbers }: RawField): boolean {
  let end = elementCount;
  for (let entry = elements ? length - 1 : -1; entry >= 0; entry--) {
    if (tags[entry] !== Tag.array) continue;
    if (numbers[entry] === end) return true;
    end = numbers[entry];
  }
  return false;
}

export function writtenValues(parts: readonly RawField[]): WrittenValues {
  const firsts = parts.flatMap((part) => {
    const entry = part.tags.subarray(0, part.length).findIndex((tag) => tag !== Tag.array);
    return entry < 0 ? [] : { kind: kindOfTag(part.tags[entry]), row: part.datasetRowOf(entry) };
  });
  return {
    first: firsts.sort((a, b) => a.row - b.row)[0]?.kind,
    kinds: new Set(valueTags(parts).map(kindOfTag)),
    hasEmptyArray: parts.some((part) => !part.isElements && holdsEmptyArray(part)),
  };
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
function sampleOf(field: RawField, texts: TextDictionary): Json[] {
  const { length, tags, numbers, times } = field;
  const values: Json[] = [];
  for (let entry = 0; entry < length; entry += Math.ceil(length / SAMPLE_SIZE)) {
    const [tag, number] = [tags[entry], numbers[entry]];
    if (tag === Tag.text) values.push(entryAt(texts, number));
    else if (tag >= Tag.integer) values.push(tag >= Tag.time ? times.format(tag, number) : number);
  }
  return values;
}

function hasFraction({ numbers, length }: RawField): boolean {
  for (let entry = 0; entry < length; entry++) if (!Number.isInteger(numbers[entry])) return true;
  return false;
}

function allFit(pattern: RegExp, texts: TextDictionary): boolean {
  for (let code = 1; code < texts.size; code++) if (!pattern.test(String(entryAt(texts, code)))) return false;
  return true;
}

/** Says how a cluster's dynamic mapping would spoil a field, if it would. */
export function mappingRiskOf(
  parts: readonly RawField[],
  { type, longest = 0 }: FieldSchema,
  { first, kinds, hasEmptyArray }: WrittenValues,
  texts: TextDictionary,
): MappingRisk['kind'] | undefined {
  if (!first) return hasEmptyArray ? 'absent' : undefined;
  if (kinds.has('object') && kinds.size > 1) return 'refused';
  const sample = (): Json[] => parts.flatMap((part) => sampleOf(part, texts));
  if (first === 'text') {
    const written = sample().map(String);
    const format = [ISO_DATE, SLASHED_DATE].find((pattern) => pattern.test(written[0]));
    if (format && (type === 'string' || !written.every((text) => format.test(text)))) return 'refused';
    if (!format && isTemporal(type)) return 'timeAsText';
    if (longest > DYNAMIC_KEYWORD_LENGTH) return 'longText';
  } else if (type === 'string') {
    const coerced = COERCED[first];
    if (coerced && !allFit(coerced, texts)) return 'refused';
  } else if (type === 'double') {
    if (first === 'integer') return parts.some(hasFraction) ? 'truncated' : undefined;
    if (sample().some((value) => typeof value === 'number' && !survivesFloat(value))) return 'float';
  }
  return hasEmptyArray ? 'emptyArray' : undefined;
}
