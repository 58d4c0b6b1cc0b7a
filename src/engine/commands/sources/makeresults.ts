import { at, PplError } from '../../../common/errors.ts';
import { formatCount } from '../../../common/wording.ts';
import { checkNoArguments, option } from '../../binder/options.ts';
import { defineCommand } from '../definition.ts';
import { type InlineData, readCsvData, readJsonData } from './inline-data.ts';
import { listedPlan } from './listed.ts';

/** A cluster's limits on the data of `makeresults`. */
const MAX_CELLS = 5000;
const MAX_CHARACTERS = 60_000;

function checkSize({ headings, rows }: InlineData): InlineData {
  if (rows.length * headings.length > MAX_CELLS) {
    throw new PplError(
      'LIMIT',
      `makeresults takes at most ${formatCount(MAX_CELLS)} cells of data (rows times columns). Add it as a dataset.`,
    );
  }
  if (rows.flat().some((cell) => typeof cell === 'string' && cell.length > MAX_CHARACTERS)) {
    throw new PplError('LIMIT', `A cell of makeresults holds at most ${formatCount(MAX_CHARACTERS)} characters.`);
  }
  return { headings, rows };
}

export const makeresults = defineCommand({
  name: 'makeresults',
  shape: 'plain',
  mustBeFirst: true,
  usage: "makeresults [count=<rows>]  or  makeresults format=csv|json data='<text>'",
  summary:
    'Starts a query without a dataset: with rows that hold only the present time, or with data written in the query.',
  options: {
    count: option.integer('How many rows to make. The default is 1.'),
    format: option.word('The form of the data.', ['csv', 'json']),
    data: option.any('An array of JSON objects, or CSV whose header may give types: age:int.'),
  },
  examples: [
    { query: 'makeresults count=3 | streamstats count() as n | fields n', rows: [[1], [2], [3]] },
    { query: `makeresults format=json data='[{"port": 80}, {"port": 443}]' | fields port`, rows: [[80], [443]] },
  ],
  bind(node, _input, { now }, { count = 1, format, data }) {
    checkNoArguments(node);
    if (!format !== !data)
      throw new PplError('ARGUMENT', 'format and data go together. Give both.', data ?? node.command);
    if (!data && count > MAX_CELLS)
      throw new PplError('LIMIT', `makeresults makes at most ${formatCount(MAX_CELLS)} rows.`);
    const read = format === 'csv' ? readCsvData : readJsonData;
    const { headings, rows } = data
      ? at(data, () => checkSize(read(option.text('').read(data, 'data'))))
      : { headings: [], rows: Array.from({ length: count }, () => []) };
    if (format === 'csv' || headings.some(({ name }) => name === '@timestamp')) return listedPlan(headings, () => rows);
    return listedPlan([{ name: '@timestamp', type: 'timestamp' }, ...headings], () => rows.map((row) => [now, ...row]));
  },
});
