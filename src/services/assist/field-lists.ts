// Editor assistance for datasets of which only the fields are known, such as a cluster's indices.

import type { Table, TableField } from '../../columnar/table.ts';
import { boxedVector } from '../../columnar/vector.ts';
import { PplError } from '../../common/errors.ts';
import { readSettings } from '../../engine/settings/settings.ts';
import { typeOfMapped } from '../../values/mapping.ts';
import { arrayOf, type DataType, isTemporal, NUMERIC_TYPES } from '../../values/types.ts';
import type { Assistant } from './answers.ts';
import { assistantFor } from './assistant.ts';
import { lintSyntax } from './lint.ts';

/**
 * The fields of each dataset. A `type` is named as in a response or a mapping,
 * and a field without one may be used as any type.
 */
export type FieldLists = Readonly<Record<string, readonly { readonly name: string; readonly type?: string }[]>>;

function typeNamed(name = ''): DataType {
  const type = name as DataType;
  if (name === 'array') return arrayOf('mixed');
  // A mapping's date is a timestamp, which every use of a date also takes.
  const isOwn = NUMERIC_TYPES.includes(type) || isTemporal(type) || type === 'string' || type === 'struct';
  return typeOfMapped(name) ?? (isOwn ? type : 'mixed');
}

function emptyTable([dataset, list]: [string, FieldLists[string]]): [string, Table] {
  if (!Array.isArray(list) || list.some((field) => typeof field?.name !== 'string')) {
    throw new PplError('ARGUMENT', `The fields of ${dataset} must be a list such as [{name: 'status', type: 'int'}].`);
  }
  const fields = list.map(
    ({ name, type }): TableField => ({
      name,
      type: typeNamed(type),
      multiValued: false,
      analyzed: type === 'text',
      hasKeyword: type === 'text' || type === 'string',
      column: boxedVector([]),
    }),
  );
  return [dataset, { rowCount: 0, fields }];
}

export function assistantForFields(lists?: FieldLists): Assistant {
  const datasets = new Map(Object.entries(lists ?? {}).map(emptyTable));
  const catalog = { datasets, settings: readSettings(undefined) };
  const assistant = assistantFor(catalog);
  return lists ? assistant : { ...assistant, lint: async (query) => lintSyntax(query, catalog) };
}
