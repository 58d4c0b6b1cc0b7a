// Small tables with a field of each kind, and nulls in most, for the commands that group, join and reshape rows.

const keyword = { type: 'keyword' };
const typed = (type) => ({ type });

/** Cycles through values. Lists of different lengths make the fields vary independently. */
const nth = (values, index) => values[index % values.length];
const withoutNulls = (row) => Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null));
const hoursIn = (hours) => new Date(Date.UTC(2023, 9, 30) + hours * 3600e3).toISOString();

const NOTES = [
  'Left at door 12 after 35 min',
  'Signed by Noor from 10.2.0.7',
  'Delayed: road closed for 90 min',
  'Left at door 7 after 4 min',
  'returned',
  null,
  'Delayed: van broke down',
];
const MANIFESTS = [
  '{"kind":"box","count":2,"town":"Gent","goods":{"code":"K9","price":4.5}}',
  '{"kind":"crate","count":11,"goods":{"code":"M1","price":80},"marks":["dry","up"]}',
  '{}',
  '{"kind":"box","count":1,"marks":[]}',
];
const ORIGINS = [
  { town: 'Porto', land: 'PT' },
  { town: 'Turku', land: 'FI' },
  { town: 'Braga', land: 'PT' },
  null,
  { town: 'Cork', land: 'IE' },
  { town: 'Porto', land: 'PT' },
];
const stop = (place, minutes) => ({ place, minutes });
const STOPS = [
  [stop('hub', 14), stop('dock', 3)],
  [stop('hub', 40)],
  [stop('yard', 7), stop('hub', 95), stop('hub', 6)],
  null,
  [stop('dock', 21)],
];

function shipment(index) {
  const depot = nth(['north', 'east', 'north', 'south', 'pier', null, 'east', 'north', 'west'], index);
  return withoutNulls({
    id: index + 1,
    '@timestamp': hoursIn(index * 3.25),
    delivered: index % 6 === 4 ? null : hoursIn(20 + ((index * 37) % 200)),
    depot,
    carrier: nth(['van-1', 'van-2', 'bike-1', 'van-1', 'ship-3'], index),
    state: nth(['OPEN', 'DONE', 'DONE', 'LOST'], index),
    driver: nth(['noor', 'Ivo Maes', 'pia', null, 'noor', 'teo', 'pia', 'uma'], index),
    items: depot === 'pier' ? null : nth([3, 12, 3, 40, 7, 150, 12], index),
    value: index === 16 ? 7_300_000_000 : nth([250, 0, 1800, 64, null, 990, 250, 12_500, 75, 410, 5], index),
    weight: nth([2.5, 18.25, 0.75, 310, 44.5, 2.5, null, 96.125, 7, 1200.5], index),
    insured: nth([true, false, false, true, null, true, false], index),
    scanner: nth(['10.2.0.7', '10.2.0.31', '172.20.1.4', '10.2.0.7', null, '192.168.9.9'], index),
    note: nth(NOTES, index),
    manifest: nth(MANIFESTS, index),
    origin: nth(ORIGINS, index),
    stops: nth(STOPS, index),
  });
}

const DEPOTS = [
  ['north', 'van-1', 'coast', 1, 400, 12.5],
  ['east', 'van-2', 'hills', 2, 12, 80],
  ['east', 'bike-1', 'plain', 2, null, 7.25],
  ['south', 'van-1', 'coast', 3, 2000, null],
  ['moor', null, null, null, 40, 3],
  [null, 'ship-3', 'plain', 1, 150, 41.5],
];
const STAFF = [
  ['noor', 'day', 9],
  ['pia', 'night', 2],
  ['Ivo Maes', null, 14],
  ['ada', 'day', 2],
];

export const pipelineTables = {
  deliveries: {
    rows: () => Array.from({ length: 26 }, (_, index) => shipment(index)),
    mapping: {
      mappings: {
        properties: {
          id: typed('integer'),
          '@timestamp': typed('date'),
          delivered: typed('date'),
          depot: keyword,
          carrier: keyword,
          state: keyword,
          driver: { type: 'text', fields: { keyword } },
          items: typed('integer'),
          value: typed('long'),
          weight: typed('double'),
          insured: typed('boolean'),
          scanner: typed('ip'),
          note: typed('text'),
          manifest: typed('text'),
          origin: { properties: { town: keyword, land: keyword } },
          stops: { type: 'nested', properties: { place: keyword, minutes: typed('integer') } },
        },
      },
    },
  },
  depots: {
    rows: () =>
      DEPOTS.map(([depot, carrier, region, grade, capacity, rent], index) =>
        withoutNulls({ number: index + 1, depot, carrier, region, grade, capacity, rent }),
      ),
    mapping: {
      mappings: {
        properties: {
          number: typed('integer'),
          depot: keyword,
          carrier: keyword,
          region: keyword,
          grade: typed('integer'),
          capacity: typed('long'),
          rent: typed('double'),
        },
      },
    },
  },
  staff: {
    rows: () => STAFF.map(([person, shift, years], index) => withoutNulls({ badge: index + 1, person, shift, years })),
    mapping: {
      mappings: { properties: { badge: typed('integer'), person: keyword, shift: keyword, years: typed('long') } },
    },
  },
};
