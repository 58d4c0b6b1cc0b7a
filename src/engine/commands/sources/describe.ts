import { typeName } from '../../../values/types.ts';
import type { Value } from '../../../values/value.ts';
import { bindDatasets } from '../../binder/datasets.ts';
import { defineCommand } from '../definition.ts';
import { type Heading, listedPlan } from './listed.ts';

/** The columns of JDBC's column metadata. A cluster fills only some of them. */
const COLUMNS = `TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME DATA_TYPE TYPE_NAME COLUMN_SIZE BUFFER_LENGTH
  DECIMAL_DIGITS NUM_PREC_RADIX NULLABLE REMARKS COLUMN_DEF SQL_DATA_TYPE SQL_DATETIME_SUB CHAR_OCTET_LENGTH
  ORDINAL_POSITION IS_NULLABLE SCOPE_CATALOG SCOPE_SCHEMA SCOPE_TABLE SOURCE_DATA_TYPE IS_AUTOINCREMENT
  IS_GENERATEDCOLUMN`.split(/\s+/);

const NUMBERS = ['NUM_PREC_RADIX', 'NULLABLE', 'ORDINAL_POSITION'];

const HEADINGS = COLUMNS.map((name): Heading => ({ name, type: NUMBERS.includes(name) ? 'int' : 'string' }));

export const describe = defineCommand({
  name: 'describe',
  shape: 'describe',
  usage: 'describe <dataset>, …',
  summary: 'Lists the fields of a dataset, with their types.',
  examples: [
    {
      query: 'describe travelers | fields COLUMN_NAME, TYPE_NAME',
      rows: [
        ['name', 'string'],
        ['nearestAirport', 'string'],
      ],
    },
  ],
  bind({ datasets }, _input, binder) {
    const rows = bindDatasets(datasets, binder).scope.fields.map(({ name, value }, position) => {
      const known: Record<string, Value> = {
        TABLE_CAT: 'ppl-playground',
        TABLE_NAME: datasets.map((dataset) => dataset.name).join(','),
        COLUMN_NAME: name,
        TYPE_NAME: typeName(value.type),
        NUM_PREC_RADIX: 10,
        NULLABLE: 2,
        ORDINAL_POSITION: position,
        IS_NULLABLE: '',
        IS_AUTOINCREMENT: 'NO',
        IS_GENERATEDCOLUMN: '',
      };
      return COLUMNS.map((column) => known[column] ?? null);
    });
    return listedPlan(HEADINGS, () => rows);
  },
});
