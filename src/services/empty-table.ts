import { indexedSchema, type Table } from '../columnar/table.ts';
import { boxedVector } from '../columnar/vector.ts';
import { DEFAULT_INDEXING, type Indexing } from '../values/indexing.ts';
import { typeOfMapped } from '../values/mapping.ts';
import { arrayOf, type DataType, isTemporal, NUMERIC_TYPES } from '../values/types.ts';

function typeNamed(name = ''): DataType {
  const type = name as DataType;
  if (name === 'array') return arrayOf('mixed');
  // A mapping's date is a timestamp, which every use of a date also takes.
  const isOwn = NUMERIC_TYPES.includes(type) || isTemporal(type) || type === 'string' || type === 'struct';
  return typeOfMapped(name) ?? (isOwn ? type : 'mixed');
}

/** A `string` may be a text or a keyword, so its indexing is unknown. */
function indexingNamed(name = ''): Indexing | undefined {
  if (name === 'text') return DEFAULT_INDEXING;
  return name === 'keyword' ? { type: name } : undefined;
}

/** A table with these fields and no rows, against which a query can be bound while its rows are elsewhere. */
export function emptyTable(fields: readonly { readonly name: string; readonly type?: string }[]): Table {
  return {
    rowCount: 0,
    fields: fields.map(({ name, type }) => ({
      name,
      type: typeNamed(type),
      multiValued: false,
      ...indexedSchema(indexingNamed(type)),
      hasKeyword: type === 'text' || type === 'string',
      column: boxedVector([]),
    })),
  };
}
