import type { Table } from '../../columnar/table.ts';
import { PplError, type Range } from '../../common/errors.ts';
import { constant, type Expression, memoized } from '../expressions/expression.ts';
import { lift } from '../expressions/lift.ts';
import type { Field, Scope } from './scope.ts';

const NAMES = ['_id', '_uid', '_index', '_score', '_maxscore', '_sort', '_routing'];

export function checkNotMetadata(name: string, range?: Range): void {
  if (!NAMES.includes(name)) return;
  throw new PplError('ARGUMENT', `${name} is the name of a metadata field. Choose another.`, range);
}

/** Lists the metadata fields that `include_metadata` adds to a result. Chosen or computed columns have none. */
export function includedMetadata({ fields, isProjected }: Scope): Field[] {
  const metadata = isProjected ? undefined : fields.find((field) => field.metadata)?.metadata;
  return [...(metadata?.values() ?? [])].filter(({ name }) => name !== '_uid');
}

/**
 * Builds the metadata fields, which every row has but a result shows only on request.
 * `_id` is the row's number in its file, from 1.
 */
export function metadataFields(tables: ReadonlyMap<string, Table>, rowNumber: Expression): Map<string, Field> {
  let end = 0;
  const parts = [...tables].map(([name, { rowCount }]) => {
    end += rowCount;
    return { name, start: end - rowCount, end };
  });

  const ofRow = (format: (dataset: string, id: number) => string): Expression =>
    lift('string', [rowNumber], (number: number) => {
      const { name, start } = parts.find((part) => number < part.end) ?? parts[0];
      return format(name, number - start + 1);
    });
  const values: Record<string, Expression> = {
    _id: ofRow((_, id) => String(id)),
    _uid: constant(null, 'string'),
    _index: ofRow((dataset) => dataset),
    _score: constant(1, 'float'),
    _maxscore: constant(1, 'float'),
    _sort: constant(-2, 'bigint'),
    _routing: constant(null, 'string'),
  };
  return new Map(NAMES.map((name) => [name, { name, value: memoized(values[name]) }]));
}
