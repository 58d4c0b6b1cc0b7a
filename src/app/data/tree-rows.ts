import type { SchemaColumn } from '../../engine/api.ts';
import type { Dataset } from './dataset.ts';

/** A dataset, or a cluster's index. */
export type Listed = Pick<Dataset, 'name' | 'fields'> &
  Partial<Pick<Dataset, 'rowCount' | 'isSample' | 'fileName' | 'options'>>;

interface FieldRow {
  readonly key: string;
  readonly dataset: Listed;
  readonly label: string;
  /** 1 for a dataset, 2 for its fields, and one more inside each struct. */
  readonly level: number;
}

export type TreeRow = FieldRow &
  ({ readonly field: SchemaColumn } | { readonly field?: undefined; readonly open: boolean });

function fieldRow(dataset: Listed, field: SchemaColumn, label: string, level: number): TreeRow {
  return { key: `${dataset.name}/${field.name}`, dataset, field, label, level };
}

function nestedRows(dataset: Listed): TreeRow[] {
  const parents: string[] = [];
  return dataset.fields.map((field) => {
    while (parents.length > 0 && !field.name.startsWith(parents[parents.length - 1])) parents.pop();
    const row = fieldRow(dataset, field, field.name.slice(parents.at(-1)?.length), parents.length + 2);
    parents.push(`${field.name}.`);
    return row;
  });
}

/** The lines of the dataset tree. A filter lists the fields that match under their full names. */
export function treeRows(datasets: readonly Listed[], isOpen: (dataset: Listed) => boolean, filter = ''): TreeRow[] {
  const wanted = filter.trim().toLowerCase();
  const matches = ({ name }: { readonly name: string }): boolean => name.toLowerCase().includes(wanted);
  return datasets.flatMap((dataset) => {
    const head = { key: dataset.name, dataset, label: dataset.name, level: 1 };
    if (matches(dataset)) {
      return isOpen(dataset) ? [{ ...head, open: true }, ...nestedRows(dataset)] : [{ ...head, open: false }];
    }
    const found = dataset.fields.filter(matches).map((field) => fieldRow(dataset, field, field.name, 2));
    return found.length > 0 ? [{ ...head, open: true }, ...found] : [];
  });
}
