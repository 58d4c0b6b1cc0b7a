import { type Column, gather } from '../../columnar/column.ts';
import { longestEntry, type TextDictionary } from '../../columnar/dictionary.ts';
import type { StructLayout, StructMember } from '../../columnar/nested.ts';
import { type FieldSchema, indexedSchema } from '../../columnar/table.ts';
import { withTrigramIndex } from '../../columnar/trigram-index.ts';
import { valueAt } from '../../columnar/vector.ts';
import type { Json } from '../../common/json.ts';
import { indexingOf } from '../../values/mapping.ts';
import { type DataType, elementOf } from '../../values/types.ts';
import { type RawField, splitKey, Tag } from '../buffers/raw-field.ts';
import { asText, decideType, FAILED_TRIAL, noteStrayAmongDates } from '../types/decide.ts';
import { mappingRiskOf, writtenValues } from '../types/dynamic-mapping.ts';
import type { TypingContext } from '../types/readings.ts';
import { boxedColumn, type Convert, convertedColumn, listColumn, objectColumn, textColumn } from './build-column.ts';
import { type BuiltPart, merged } from './parts.ts';

export interface BuildContext {
  readonly rowCount: number;
  readonly typing: TypingContext;
  readonly checkpoint: () => Promise<void>;
  /** The parts that have been built so far. */
  readonly built: Map<RawField, BuiltPart>;
}

/** A field's type, with what is needed to convert its values. */
interface Conversion {
  readonly type: DataType;
  readonly texts: TextDictionary;
  readonly scalar: Convert;
}

/** The size from which a dictionary gets a trigram index, even if its entries repeat. */
const INDEXED_ENTRIES = 1 << 16;
/** Entries up to this length, such as ids, are scanned fast enough. */
const SHORT_ENTRY = 32;

const repaysTrigrams = (texts: TextDictionary): boolean =>
  (!texts.isRepetitive || texts.size > INDEXED_ENTRIES) && longestEntry(texts) > SHORT_ENTRY;

const ALL_NULL: Column = { kind: 'sparse', rows: new Int32Array(0), values: { kind: 'boxed', values: [] } };

function structColumn(part: RawField, rowCount: number, { built }: BuildContext): Column {
  const memberAt = (key: string, path: readonly string[]): StructMember | undefined => {
    const member = path.reduce<RawField | undefined>((parent, step) => parent?.children.get(step), part);
    const found = member && built.get(member);
    return found?.isEmpty !== false ? undefined : { key, type: found.type, column: found.column };
  };
  const layouts: StructLayout[] = [];
  for (const { parent, key } of part.layout?.all ?? []) {
    const isHidden = part.mapping?.properties.has(key) && !part.mapping.properties.get(key)?.type;
    const member = isHidden ? undefined : (memberAt(key, splitKey(key)) ?? { key, type: 'string', column: ALL_NULL });
    layouts.push(parent ? { before: layouts[parent.id - 1], member } : {});
  }
  const members = [...part.children.keys()].flatMap((key) => memberAt(key, [key]) ?? []);
  return { kind: 'struct', shape: objectColumn(part, rowCount), members, layouts };
}

/** Builds the column of a part's objects. In a field that is text in other rows, they become text too. */
function objectsColumn(part: RawField, rowCount: number, { type, scalar }: Conversion, context: BuildContext): Column {
  const structs = structColumn(part, rowCount, context);
  if (type === 'struct' || (elementOf(type) && part.isElements)) return structs;
  const objects = gather(
    structs,
    Int32Array.from({ length: part.length }, (_, entry) => part.rowOf(entry)),
  );
  return boxedColumn(part, rowCount, (entry) => {
    const object = valueAt(objects, entry);
    return object === null ? null : elementOf(type) ? [object] : scalar(object, part, entry);
  });
}

/** Converts geo points, which are kept whole. An array is one point if it holds numbers, and otherwise several. */
function pointsConverter(scalar: Convert): Convert {
  const convert: Convert = (raw, part, entry) => {
    if (!Array.isArray(raw) || typeof raw[0] === 'number') return raw === null ? null : scalar(raw, part, entry);
    return raw.map((item: Json) => convert(item, part, entry));
  };
  return convert;
}

function buildPart(part: RawField, conversion: Conversion, context: BuildContext): BuiltPart {
  const { type, texts, scalar } = conversion;
  const rowCount = part.container?.elementCount ?? context.rowCount;
  const tags = part.distinctTags;
  const hasScalars = tags.length === 0 || tags.some((tag) => tag !== Tag.object && tag !== Tag.array);
  const convert = type === 'geo_point' ? pointsConverter(scalar) : scalar;
  const scalars =
    hasScalars &&
    (type === 'string' ? textColumn(part, texts, rowCount) : convertedColumn(part, texts, rowCount, type, convert));
  const objects = tags.includes(Tag.object) && objectsColumn(part, rowCount, conversion, context);
  const lists =
    part.elements && tags.includes(Tag.array)
      ? listColumn(part, rowCount, buildPart(part.elements, conversion, context).column)
      : undefined;
  const holdsArrays = lists !== undefined || part.boxes.some((box) => Array.isArray(box) && typeof box[0] !== 'number');
  const built = {
    type,
    column: merged([scalars, objects, lists]) ?? ALL_NULL,
    lists,
    holdsArrays,
    isEmpty: part.length === 0,
  };
  context.built.set(part, built);
  return built;
}

/** Gives a field its type, and each of its parts a column. Its members must have theirs. */
export function buildField(field: RawField, context: BuildContext): FieldSchema {
  const { name, mapping, parts } = field;
  const { typing } = context;
  const written = mapping ? undefined : writtenValues(parts);
  const decision = decideType(field, typing);

  function buildAs(type: DataType, scalar: Convert): FieldSchema {
    const texts =
      type === 'string' && repaysTrigrams(decision.texts) ? withTrigramIndex(decision.texts) : decision.texts;
    const built = parts
      .filter((part) => !part.isElements)
      .map((part) => buildPart(part, { type, texts, scalar }, context));
    const multiValued = !elementOf(type) && built.some(({ holdsArrays }) => holdsArrays);
    const indexed = indexedSchema(type === 'string' ? indexingOf(mapping) : undefined);
    const longest = type === 'string' ? longestEntry(texts) : undefined;
    const schema = { name, type, multiValued, ...indexed, longest, dateFormats: mapping?.dateFormats };
    const risk = written && mappingRiskOf(parts, schema, written, texts);
    if (risk) typing.findings.mappingRisks.push({ field: name, kind: risk });
    return schema;
  }

  try {
    return buildAs(decision.type, decision.scalar);
  } catch (error) {
    if (error !== FAILED_TRIAL) throw error;
    noteStrayAmongDates(field, decision.texts, typing);
    return buildAs('string', asText);
  }
}
