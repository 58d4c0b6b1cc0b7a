// The data of makeresults, typed by a cluster's rules for it, which are not those for files.
import { PplError } from '../../../common/errors.ts';
import { quoted } from '../../../common/wording.ts';
import { parseNumber } from '../../../values/numbers.ts';
import { type DataType, fitsInteger, isInteger } from '../../../values/types.ts';
import type { Value } from '../../../values/value.ts';
import { describeType } from '../../expressions/coercion.ts';
import { type JsonNode, parseDocument, textOf } from '../../functions/json/document.ts';
import type { Heading } from './listed.ts';

export interface InlineData {
  readonly headings: Heading[];
  readonly rows: Value[][];
}

const refuse = (message: string): PplError => new PplError('ARGUMENT', message);

function cellOf(text: string | null, { name, type }: Heading, row: number): Value {
  if (text === null || type === 'string') return text;
  if (type === 'boolean' && /^(true|false)$/i.test(text)) return Number(text.toLowerCase() === 'true');
  const number = type === 'boolean' ? undefined : parseNumber(text);
  if (number !== undefined && !isInteger(type)) return (type === 'float' ? Math.fround : Number)(Number(number));
  if (number !== undefined && isInteger(type) && !/[.e]/i.test(text) && fitsInteger(number, type)) return number;
  throw refuse(`In row ${row + 1} of the data, ${name} is ${quoted(text)}, which is not ${describeType(type)}.`);
}

function typeOfColumn(name: string, values: readonly JsonNode[]): DataType {
  const types = new Set(
    values.flatMap((value): DataType[] => {
      if (typeof value === 'bigint') return [fitsInteger(value, 'bigint') ? 'bigint' : 'string'];
      return value === null
        ? []
        : [typeof value === 'number' ? 'float' : typeof value === 'boolean' ? 'boolean' : 'string'];
    }),
  );
  if (types.size === 0) throw refuse(`${name} is null in every row of the data, so it has no type. Give it one value.`);
  if (types.has('float')) types.delete('bigint');
  return types.size === 1 ? [...types][0] : 'string';
}

export function readJsonData(text: string): InlineData {
  const objects = parseDocument(text);
  if (!Array.isArray(objects) || !objects.every((object) => object instanceof Map)) {
    throw refuse(
      `The data is ${objects === undefined ? 'not valid JSON' : 'of another shape'}. It must be an array of objects: [{"a": 1}].`,
    );
  }
  const names = [...new Set(objects.flatMap((object) => [...object.keys()]))];
  const headings = names.map((name) => ({
    name,
    type: typeOfColumn(
      name,
      objects.map((object) => object.get(name) ?? null),
    ),
  }));
  const rows = objects.map((object, row) =>
    headings.map((heading) => cellOf(textOf(object.get(heading.name) ?? null), heading, row)),
  );
  return { headings, rows };
}

const DECLARED = new Map<string, DataType>([
  ['string', 'string'],
  ['boolean', 'boolean'],
  ['int', 'int'],
  ['integer', 'int'],
  ['long', 'bigint'],
  ['float', 'float'],
  ['double', 'double'],
]);

function splitLine(line: string): string[] {
  if (line.split('"').length % 2 === 0)
    throw refuse(`A quote is not closed in this line of the data: ${quoted(line)}.`);
  const cells = [...`,${line}`.matchAll(/,((?:"[^"]*"|[^",])*)/g)];
  return cells.map(([, cell]) => cell.replace(/"((?:[^"]|"")*)"/g, (_, inner) => inner.replaceAll('""', '"')).trim());
}

function headingOf(cell: string): Heading {
  const [, name, word = ''] = /^(.+?)\s*:\s*(\w+)$/.exec(cell) ?? [];
  if (/^(date|time|timestamp|ip|json)$/i.test(word))
    throw refuse(`A column cannot be declared as ${word}. Leave it a string, and cast it with eval.`);
  if (cell === '') throw refuse('The first line of the data must name every column.');
  const type = DECLARED.get(word.toLowerCase());
  return type ? { name, type } : { name: cell, type: 'string' };
}

export function readCsvData(text: string): InlineData {
  const [header, ...lines] = text.split(/\r?\n/);
  const headings = splitLine(header).map(headingOf);
  const rows = lines
    .filter((line) => line.trim() !== '')
    .map((line, row) => {
      const cells = splitLine(line);
      if (cells.length > headings.length)
        throw refuse(`Row ${row + 1} of the data has more cells than the first line has names.`);
      return cells.map((cell, column) => cellOf(cell || null, headings[column], row));
    });
  return { headings, rows };
}
