import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { failure, inChunks, loaded } from '../../test/loading.ts';

const PETS = [
  { name: 'Mösli €', kilos: 4.5, born: '2021-03-14T08:00:00Z' },
  { name: 'Rex', kilos: 1200, born: '2019-11-02T00:00:00Z' },
];
const COLUMNS = {
  'name:string': ['Mösli €', 'Rex'],
  'kilos:double': [4.5, 1200],
  'born:timestamp': ['2021-03-14 08:00:00', '2019-11-02 00:00:00'],
};
const json = JSON.stringify;
const lines = (values, end = '\n') => values.map((value) => json(value)).join(end);
const hits = PETS.map((pet, index) => ({ _index: 'pets', _id: `${index}`, _source: pet }));
const table = (separator, end = '\n') =>
  [Object.keys(PETS[0]), ...PETS.map(Object.values)].map((cells) => cells.join(separator)).join(end);
const windows = (text) => Buffer.from(text.replace('€', '\x80'), 'latin1');

describe.each([
  ['JSON', 'an array', json(PETS, null, 2)],
  ['JSON', 'an array with a record on each line', `[${lines(PETS, ',\n')}]`],
  ['JSON', 'comments and trailing commas', `/* a\n* b */ [ // c\n${lines(PETS, ',\n').replaceAll('}', ',}')},\n] // d`],
  ['JSON', 'pretty objects', PETS.map((pet) => json(pet, null, 1)).join('\n')],
  ['JSON', 'a Markdown fence', `\`\`\`json\n${json(PETS)}\n\`\`\`\n`],
  ['NDJSON', 'lines', lines(PETS, '\r\n')],
  ['NDJSON', 'lines that end in CR', lines(PETS, '\r')],
  ['_bulk body', 'actions', lines([{ index: {} }, PETS[0], { delete: { _id: 3 } }, { create: { _id: 2 } }, PETS[1]])],
  ['_search response', 'hits', json({ took: 1, hits: { total: { value: 2 }, hits }, aggregations: {} })],
  ['elasticdump', 'lines', lines(hits)],
  [
    'PPL response',
    'rows before their schema',
    json({ datarows: PETS.map(Object.values), schema: Object.keys(PETS[0]).map((name) => ({ name })) }),
  ],
  ['NDJSON', 'several CloudTrail files', lines(PETS.map((pet) => ({ Records: [pet] })))],
  ['JSON', 'CloudWatch', json({ owner: '1', logGroup: 'g', logEvents: PETS })],
  ['JSON', 'an API', json({ request_id: 'r', links: [{}, {}, {}], result: { items: PETS }, page: 1 })],
  ['JSON', 'a list of any name', json({ pets: PETS, count: 2 })],
  ['JSON', 'a wrapper with a record on each line', `{"data":[\n${lines(PETS, ',\n')}\n]}`],
  ['CSV', 'commas', table(',')],
  ['CSV', 'bars and CR', table('|', '\r')],
  ['CSV', 'spaces after commas', table(', ')],
  ['CSV', 'quotes everywhere', table(',').replace(/[^,\n]+/g, '"$&"')],
  ['CSV', 'a title and empty rows', `Pets,,\nAs of,today,\n\n${table(',', '\r\n,,\r\n')}\n\n`],
  ['CSV', 'a declared separator', `sep=^\n${table('^')}`],
  ['CSV', 'a repeated header', table(',').replace('\nRex', '\nname,kilos,born\nRex')],
  ['CSV', 'a German spreadsheet', 'name;kilos;born\nMösli €;4,5;14.03.2021 08:00\nRex;1.200;02.11.2019'],
  ['CSV', 'an American spreadsheet', 'name,kilos,born\nMösli €,4.5,3/14/2021 8:00 AM\nRex,"1,200",11/2/2019'],
  ['TSV', 'tabs', table('\t')],
])('%s: %s', (form, _, text) => {
  test.each([
    ['UTF-8', text],
    ['UTF-8', `\ufeff${text}`],
    ['UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(text, 'utf16le').swap16()],
    ['Windows-1252', windows(text)],
    ['Windows-1252', gzipSync(windows(text))],
  ])('in %s (%#)', async (encoding, data) => {
    const { columns, ...report } = await loaded(inChunks(data, 7));
    expect(columns).toEqual(COLUMNS);
    expect(report).toMatchObject({ form, encoding, rowCount: 2, gzip: data[0] === 0x1f, skippedLines: [] });
  });
});

test('OTLP logs become a row for each record, with its resource and scope', async () => {
  const record = {
    timeUnixNano: '1700000000123456789',
    body: { stringValue: 'paid' },
    attributes: [
      { key: 'http.status', value: { intValue: '200' } },
      { key: 'tags', value: { arrayValue: { values: [{ boolValue: true }] } } },
    ],
  };
  const resource = { attributes: [{ key: 'service.name', value: { stringValue: 'shop' } }] };
  const scopeLogs = [{ scope: { name: 'web' }, logRecords: [record, { timeUnixNano: '0' }] }];
  expect(await loaded(json({ resourceLogs: [{ resource, scopeLogs }] }))).toMatchObject({
    form: 'OTLP logs',
    columns: {
      '@timestamp:timestamp': ['2023-11-14 22:13:20.123456789', null],
      'body:string': ['paid', null],
      'attributes.http.status:bigint': [200, null],
      'attributes.tags:boolean': [[true], null],
      'resource.attributes.service.name:string': ['shop', 'shop'],
      'scope.name:string': ['web', 'web'],
    },
  });
});

describe('the path to the records', () => {
  const text = json({
    type: 'FeatureCollection',
    features: [{ id: 1, stops: [{ n: 1 }, { n: 2 }] }],
    legend: [{ c: 'red' }],
  });

  test('is reported with the others', async () => {
    expect(await loaded(text)).toMatchObject({
      recordPath: ['features'],
      otherPaths: [[], ['features', 'stops'], ['legend']],
      notes: ['Only features was loaded, and not type or legend.'],
    });
  });

  test('can be chosen', async () => {
    expect((await loaded(text, { recordPath: ['features', 'stops'] })).columns).toEqual({ 'n:bigint': [1, 2] });
    expect((await loaded(text, { recordPath: [] })).columns['type:string']).toEqual(['FeatureCollection']);
    expect(await failure(loaded(text, { recordPath: ['nope'] }))).toContain('DATA: The file has nothing at nope.');
  });

  test.each([
    ['an id', json({ id: 7, items: PETS })],
    ['a short list among other members', json({ owner: 'Al', pets: PETS }), {}, 'pets'],
    ['others like it', lines([{ items: PETS }, { items: PETS }])],
    ['the name of NDJSON', json({ items: PETS }), { fileName: 'a.ndjson' }],
    ['a mapping of the list', json({ items: PETS }), { mapping: { properties: { items: { type: 'nested' } } } }],
  ])('is the top level for an object with %s', async (_, source, options, list = 'items') => {
    expect(await loaded(source, options)).toMatchObject({ recordPath: [], otherPaths: [[list]] });
  });
});

test.each([
  '[INFO] started\n[WARN] slow',
  '[1] started\n[2] stopped',
  '[2024-05-01 10:00:00] started, at last\n[2024-05-01 10:00:01] stopped, too soon',
  '2024-05-01 10:00:00,123 INFO a,b\n2024-05-01 10:00:01,456 INFO c,d',
  '2024-05-01 10:00:00 | INFO | up\n2024-05-01 10:00:01 | WARN | down',
  '10.0.0.1 - - [01/May/2024:10:00:00 +0000] "GET /a,b HTTP/1.1" 200\n10.0.0.2 - - [01/May/2024:10:00:01 +0000] "GET /" 404',
  '/var/log is full\n  at é (main.js)',
  'Error: no disk\n\tat Disk.open\n\tat Main.run',
  'starting\nready, at last\nstopping, for now',
  'level=info,msg=up\nlevel=warn,msg=down',
  'one line, with a comma',
])('%j is log lines', async (text) => {
  expect(await loaded(`${text}\r\n\r\n`)).toMatchObject({
    form: 'log lines',
    columns: { 'message:string': text.split('\n') },
  });
});

test.each([
  ['a,b\n"x, ""y""\r\nz",1', { 'a:string': ['x, "y"\r\nz'], 'b:bigint': [1] }],
  ['a\tb\n"Big" Ben\t5" nail', { 'a:string': ['"Big" Ben'], 'b:string': ['5" nail'] }],
  [',a,a,\n0,1,2,', { 'column_1:bigint': [0], 'a:bigint': [1], 'a_2:bigint': [2] }],
  [
    '1,x,true\n2,y,FALSE',
    { 'column_1:bigint': [1, 2], 'column_2:string': ['x', 'y'], 'column_3:boolean': [true, false] },
  ],
  [
    'u.id,No. 1,__proto__\n1,2,3',
    { 'u:struct': [{ id: 1 }], 'u.id:bigint': [1], 'No. 1:bigint': [2], '__proto__:bigint': [3] },
  ],
  ['land,2023\nNO,1\nSE', { 'land:string': ['NO', 'SE'], '2023:bigint': [1, null] }],
  ['price\n1,5\n2', { 'price:double': [1.5, 2] }],
  ['a,b', { 'a:string': [], 'b:string': [] }],
])('the table %j', async (text, columns) => expect((await loaded(text)).columns).toEqual(columns));

test('the encoding is told from the first text that is not ASCII, however late, or is chosen', async () => {
  const late = await loaded(windows(`${'plain line\n'.repeat(200_000)}5 €`));
  expect(late.columns['message:string'].at(-1)).toBe('5 €');
  expect(late.notes).toEqual(['The file is not UTF-8, so it was read as Windows-1252.']);
  expect((await loaded(Uint8Array.of(0xe4, 0xe0), { encoding: 'windows-1251' })).columns).toEqual({
    'message:string': ['да'],
  });
});

test.each([1, 11, 1000])('gzip files that were joined are one, in chunks of %i', async (size) => {
  const joined = Buffer.concat(['{"a":1}\n{"a"', '', ':2}'].map((text) => gzipSync(text)));
  expect((await loaded(inChunks(joined, size))).columns).toEqual({ 'a:bigint': [1, 2] });
});

test('NaN and Infinity are null, with a note', async () => {
  expect(await loaded('[{"a":NaN,"b":[-Infinity,1]},{"a":1.5}]')).toMatchObject({
    columns: { 'a:double': [null, 1.5], 'b:bigint': [[null, 1], null] },
    notes: ['NaN and Infinity were read as null.'],
  });
});
