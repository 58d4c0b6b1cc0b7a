import { describe, expect, test } from 'vitest';
import { failure, loaded } from '../../test/loading.ts';

const cells = (values, options) => loaded(`n\tx\n${values.map((value) => `1\t${value}`).join('\n')}`, options);
const texts = (values, options) => loaded(JSON.stringify(values.map((x) => ({ x }))), options);

test.each([
  [['1', '', ' -2 '], 'bigint', [1, null, -2]],
  [['1', '2.50', '1e-05', '.5'], 'double', [1, 2.5, 0.00001, 0.5]],
  [['9007199254740993', '1'], 'bigint', [9007199254740993n, 1]],
  [['1,234,567.5', '12'], 'double', [1234567.5, 12]],
  [[' 2024-03-01', ' '], 'timestamp', ['2024-03-01 00:00:00', null]],
  [['1 234,5', '1.000'], 'double', [1234.5, 1000]],
])('the cells %j are %s', async (values, type, expected) => {
  expect((await cells(values)).columns[`x:${type}`]).toEqual(expected);
});

test.each([
  [['00501', '10001']],
  [['1.50', '-0', '1e-05', 'n/a']],
  [['+4722334455']],
  [['12E3', '7']],
  [['192.168.100.200']],
  [['12345678901234567890123']],
  [['9007199254740993', '0.5']],
  [['1.5', '2,5']],
  [['1.2.24', '3.10.11']],
  [['13/01/2024', '01/13/2024']],
  [['2024-02-28', '2023-02-29']],
])('the cells %j stay text', async (values) => expect((await cells(values)).columns['x:string']).toEqual(values));

test('the report names the word that makes a field of numbers text', async () => {
  expect((await cells(['1', '2', 'n/a'])).notes).toEqual([
    'x is text, because among its numbers it holds "n/a" (row 3).',
  ]);
});

test.each(['$12.50', '12 €', '45%', '-£1,200.00', '($3)'])('the report says why %s is text', async (amount) => {
  const { columns, notes } = await cells(['0', '', amount]);
  expect(columns['x:string']).toEqual(['0', null, amount]);
  expect(notes).toEqual([expect.stringContaining(`holds amounts such as "${amount}". For numbers,`)]);
});

test('other text with such signs gets no note', async () => {
  expect((await cells(['45%', '5% off'])).notes).toEqual([]);
  expect((await cells(['$', '$$'])).notes).toEqual([]);
  expect((await texts(['45%'])).notes).toEqual([]);
});

test.each([1711375509000, 'never', '2024-02-30'])('the report names the %j that makes dates text', async (stray) => {
  const values = ['2024-03-25T14:05:09Z', '25 Mar 2024', stray];
  const notes = [`x is text, because among its dates it holds "${stray}" (row 3).`];
  expect((await cells(values.map(String))).notes).toEqual(notes);
  expect((await loaded(JSON.stringify(values.map((x) => ({ x }))))).notes).toEqual(notes);
});

test('a number that can be read both ways is reported, and can be chosen', async () => {
  expect(await cells(['1,234'])).toMatchObject({
    columns: { 'x:bigint': [1234] },
    ambiguousNumbers: [{ field: 'x', example: '1,234', readAs: '.' }],
  });
  expect((await cells(['1,234'], { decimalMark: ',' })).columns['x:double']).toEqual([1.234]);
});

test.each([
  '2024/3/25 14:05',
  '2024-03-25 14:05:00 UTC',
  '25/03/2024 14:05',
  '3/25/24 2:05 PM',
  '25.03.2024 14:05:00',
  '25-MAR-2024 14:05',
  'March 25, 2024 2:05 pm',
  'Mar 25, 2024 @ 14:05:00.000',
  'Mon, 25 Mar 2024 14:05:00 GMT',
  '25/Mar/2024:16:05:00 +0200',
  'Mon Mar 25 14:05:00 UTC 2024',
])('%s is a timestamp', async (text) => {
  expect(await texts([text])).toMatchObject({
    columns: { 'x:timestamp': ['2024-03-25 14:05:00'] },
    ambiguousDates: [],
  });
});

describe('day and month', () => {
  const dates = ['01/01/2024', '03/04/2024'];

  test('that could be swapped stay text, and are reported', async () => {
    const { columns, ambiguousDates } = await texts(dates);
    expect(columns).toEqual({ 'x:string': dates });
    expect(ambiguousDates).toEqual([{ field: 'x', example: '03/04/2024' }]);
  });

  test.each([
    ['dayFirst', '2024-04-03 00:00:00'],
    ['monthFirst', '2024-03-04 00:00:00'],
  ])('can be read %s', async (dateOrder, expected) => {
    const { columns, ambiguousDates } = await texts(dates, { dateOrder });
    expect([columns['x:timestamp'][1], ambiguousDates[0].readAs]).toEqual([expected, dateOrder]);
  });

  test('are settled by any row, whatever was chosen', async () => {
    const { columns } = await texts([...dates, '12/31/2024'], { dateOrder: 'dayFirst' });
    expect(columns['x:timestamp'][1]).toBe('2024-03-04 00:00:00');
  });
});

describe('a chosen type', () => {
  test.each([
    ['string', ['1.50', '2024-01-01'], ['1.50', '2024-01-01']],
    ['bigint', ['00501', '7', ' '], [501, 7, null]],
    ['double', ['1', '2'], [1, 2]],
    ['boolean', ['1', '0', 'True'], [true, false, true]],
    ['ip', ['::FFFF:1.2.3.4'], ['1.2.3.4']],
    ['timestamp', ['1700000000', '1700000000000', '1700000000000000000'], Array(3).fill('2023-11-14 22:13:20')],
  ])('%s reads %j', async (type, values, expected) => {
    expect((await cells(values, { types: { x: type } })).columns[`x:${type}`]).toEqual(expected);
  });

  test('refuses a value that it would change, unless that may be null', async () => {
    const types = { x: 'bigint' };
    expect(await failure(texts([1, 2.5], { types }))).toBe(
      'DATA: x cannot be of type bigint, because it holds 2.5 (row 2).',
    );
    expect(await texts([1, 'n/a'], { types, unfitAsNull: true })).toMatchObject({
      columns: { 'x:bigint': [1, null] },
      notes: ['Values of x that are not of type bigint became null, such as "n/a" (row 2).'],
    });
  });

  test('outranks a mapping, and reaches members', async () => {
    const options = { types: { 'x.y': 'string' }, mapping: { properties: { 'x.y': { type: 'long' } } } };
    expect((await texts([{ y: 1 }], options)).columns['x.y:string']).toEqual(['1']);
  });
});

test('a mapping reads decimal commas', async () => {
  const { columns } = await cells(['1,5', '2'], { mapping: { properties: { x: { type: 'float' } } } });
  expect(columns['x:float']).toEqual([1.5, 2]);
});
