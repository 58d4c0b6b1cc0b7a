// Editor assistance for datasets of which only the fields are known, such as a cluster's indices.

import type { Table } from '../../columnar/table.ts';
import { PplError } from '../../common/errors.ts';
import { readSettings } from '../../engine/settings/settings.ts';
import { emptyTable } from '../empty-table.ts';
import type { Assistant } from './answers.ts';
import { assistantFor } from './assistant.ts';
import { lintSyntax } from './lint.ts';

/**
 * The fields of each dataset. A `type` is named as in a response or a mapping,
 * and a field without one may be used as any type.
 */
export type FieldLists = Readonly<Record<string, readonly { readonly name: string; readonly type?: string }[]>>;

function checkedTable([dataset, list]: [string, FieldLists[string]]): [string, Table] {
  if (!Array.isArray(list) || list.some((field) => typeof field?.name !== 'string')) {
    throw new PplError('ARGUMENT', `The fields of ${dataset} must be a list such as [{name: 'status', type: 'int'}].`);
  }
  return [dataset, emptyTable(list)];
}

export function assistantForFields(lists?: FieldLists, version?: string): Assistant {
  const datasets = new Map(Object.entries(lists ?? {}).map(checkedTable));
  const catalog = { datasets, settings: readSettings({ version }) };
  const assistant = assistantFor(catalog);
  return lists ? assistant : { ...assistant, lint: async (query) => lintSyntax(query, catalog) };
}
