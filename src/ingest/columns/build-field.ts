import { type Column, gather } from '../../columnar/column.ts';
import { entryAt, longestEntry, type TextDictionary } from '../../columnar/dictionary.ts';
import { withHashes } from '../../columnar/dictionary-text.ts';
import { indexedSchema, type TableField } from '../../columnar/table.ts';
import { withTrigramIndex } from '../../columnar/trigram-index.ts';
import { valuesOf } from '../../columnar/vector.ts';
import { isObject, type Json, type JsonObject, setMember } from '../../common/json.ts';
import { indexingOf } from '../../values/mapping.ts';
import { type DataType, elementOf } from '../../values/types.ts';
import { toJson, type Value } from '../../values/value.ts';
import { type RawField, Tag } from '../buffers/raw-field.ts';
import { asText, decideType, FAILED_TRIAL, noteStrayAmongDates } from '../types/decide.ts';
import { mappingRiskOf, writtenValues } from '../types/dynamic-mapping.ts';
import type { TypingContext } from '../types/readings.ts';
import type { ArrayCell } from './arrays.ts';
import { type Convert, convertedColumn, objectColumn, overlay, textColumn } from './build-column.ts';

export interface BuiltField {
  readonly field: TableField;
  readonly members: ReadonlyMap<string, BuiltField>;
  /** Converts one of the field's values that came inside an array. */
  readonly convert: Convert;
}

export interface BuildContext {
  readonly rowCount: number;
  readonly typing: TypingContext;
  readonly checkpoint: () => Promise<void>;
}

type BuiltMembers = ReadonlyMap<string, BuiltField>;

function deepConverter(scalar: Convert, type: DataType, members: BuiltMembers): Convert {
  const convertObject = (raw: JsonObject, row: number): JsonObject => {
    const object: JsonObject = {};
    for (const [key, value] of Object.entries(raw)) {
      const built = members.get(key);
      setMember(object, key, built ? toJson(built.convert(value, row), built.field.type) : value);
    }
    return object;
  };
  const convert: Convert = (raw, row) => {
    if (raw === null) return null;
    const isOnePoint = type === 'geo_point' && Array.isArray(raw) && typeof raw[0] === 'number';
    if (Array.isArray(raw) && !isOnePoint) return raw.map((item) => convert(item, row));
    return isObject(raw) && (elementOf(type) ?? type) === 'struct' ? convertObject(raw, row) : scalar(raw, row);
  };
  if (!elementOf(type)) return convert;
  return (raw, row) => convert(isObject(raw) ? [raw] : raw, row);
}

function structColumn(shape: Column, members: BuiltMembers): Column {
  return { kind: 'struct', shape, members: [...members].map(([key, { field }]) => ({ key, ...field })) };
}

/**
 * Lists the objects of a field that is not a struct, with their rows. An `error` field may be text in one row and an
 * object in another.
 */
function strayObjects(field: RawField, members: BuiltMembers, rowCount: number): [number, Json][] {
  if (!field.distinctTags.includes(Tag.object)) return [];
  const rows: number[] = [];
  for (let entry = 0; entry < field.length; entry++)
    if (field.tags[entry] === Tag.object) rows.push(field.rowOf(entry));
  const objects = gather(structColumn(objectColumn(field, rowCount), members), Int32Array.from(rows));
  return valuesOf(objects).map((object, index) => [rows[index], object]);
}

function rejectScalars(field: RawField, texts: TextDictionary, convert: Convert): void {
  for (let entry = 0; entry < field.length; entry++) {
    const [tag, number] = [field.tags[entry], field.numbers[entry]];
    if (tag === Tag.object || tag === Tag.boxed) continue;
    convert(tag === Tag.text ? entryAt(texts, number) : number, field.rowOf(entry));
  }
}

const longerOf = (length: number, value: Json): number =>
  Math.max(length, typeof value === 'string' ? value.length : 0);

/** Gives a field its type and its column. `cells` are its values that are, or lie inside, arrays. */
export function buildField(
  field: RawField,
  cells: readonly ArrayCell[],
  insideArrays: boolean,
  members: BuiltMembers,
  { rowCount, typing }: BuildContext,
): BuiltField {
  const { name, mapping } = field;
  const inArrays = cells.flatMap(({ every }) => every);
  const written = mapping ? undefined : writtenValues(field, cells);
  const decision = decideType(field, inArrays, typing);
  const { texts } = decision;

  function buildAs(type: DataType, scalar: Convert): BuiltField {
    const convert = deepConverter(scalar, type, members);
    const changes = new Map<number, Value>(cells.map(({ row, shown }) => [row, convert(shown, row)]));
    let plain: Column;
    if (type === 'struct') {
      rejectScalars(field, texts, scalar);
      plain = objectColumn(field, rowCount);
    } else {
      plain =
        type === 'string'
          ? textColumn(field, (texts.isDeduplicated ? withHashes : withTrigramIndex)(texts), rowCount)
          : convertedColumn(field, texts, rowCount, type, scalar);
      for (const [row, object] of strayObjects(field, members, rowCount)) changes.set(row, convert(object, row));
    }
    const finish = (column: Column): Column => (type === 'struct' ? structColumn(column, members) : column);
    const column = finish(overlay(plain, rowCount, changes));
    const multiValued = !elementOf(type) && [...changes.values()].some(Array.isArray);
    const indexed = indexedSchema(type === 'string' ? indexingOf(mapping) : undefined);
    const longest = type === 'string' ? inArrays.reduce(longerOf, longestEntry(texts)) : undefined;
    const built = { name, type, multiValued, ...indexed, longest, dateFormats: mapping?.dateFormats, column };
    const risk = written && mappingRiskOf(field, built, written, { texts, inArrays });
    if (risk) typing.findings.mappingRisks.push({ field: name, kind: risk });
    if (!insideArrays || type === 'geo_point') return { field: built, members, convert };
    for (const { row, every } of cells) changes.set(row, convert([...every], row));
    return { field: { ...built, everyValue: finish(overlay(plain, rowCount, changes)) }, members, convert };
  }

  try {
    return buildAs(decision.type, decision.scalar);
  } catch (error) {
    if (error !== FAILED_TRIAL) throw error;
    noteStrayAmongDates(field, texts, typing);
    return buildAs('string', asText);
  }
}
