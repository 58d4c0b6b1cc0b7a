import fc from 'fast-check';

const NAMES = [...'pqrstuvwxyz'];
const keyword = { type: 'keyword' };
const mapped = (properties) => ({ mappings: { properties } });
const maybe = (arbitrary) => fc.option(arbitrary, { freq: 5, nil: undefined });
const name = fc.constantFrom(...NAMES, 'gone');
const number = fc.integer({ min: 1, max: NAMES.length + 1 });

const LINKS = fc.record({
  feeds: maybe(name),
  peers: maybe(fc.array(name, { maxLength: 3 })),
  upstream: maybe(number),
  backup: maybe(number),
  weight: fc.nat(9),
  zone: fc.constantFrom('north', 'south'),
});

const stations = () =>
  fc.sample(LINKS, { seed: 7, numRuns: NAMES.length, unbiased: true }).map((links, row) =>
    JSON.parse(
      JSON.stringify({
        serial: row + 1,
        code: NAMES[row],
        title: `Station ${NAMES[row]}`,
        feedsTitle: links.feeds && `Station ${links.feeds}`,
        ...links,
      }),
    ),
  );

const text = { type: 'text', fields: { keyword } };

export const graphTables = {
  stations: {
    rows: stations,
    mapping: mapped({
      serial: { type: 'long' },
      code: keyword,
      title: text,
      feedsTitle: text,
      feeds: keyword,
      peers: keyword,
      upstream: { type: 'long' },
      backup: { type: 'integer' },
      weight: { type: 'integer' },
      zone: keyword,
    }),
  },
  probes: {
    rows: () => [
      { k: 1, origin: 'r', origins: ['p', 'x'], small: 2, large: 5, digits: '3' },
      { k: 2, origin: 'w', origins: ['t'], small: 9, large: 1, digits: '8' },
      { k: 3, origin: 'gone', origins: [], small: 40, large: 40, digits: '40' },
      { k: 4 },
    ],
    mapping: mapped({
      k: { type: 'integer' },
      origin: keyword,
      origins: keyword,
      small: { type: 'integer' },
      large: { type: 'long' },
      digits: keyword,
    }),
  },
  sites: {
    rows: () => [
      {
        key: 'hq',
        within: 'campus',
        place: { town: 'Tartu', part: 'hq' },
        opened: '2021-05-03T08:00:00Z',
        gateway: '10.1.0.1',
      },
      {
        key: 'lab',
        within: 'hq',
        place: { town: 'Narva', part: 'hq' },
        opened: '2022-01-10T09:30:00Z',
        gateway: '10.1.0.2',
      },
      { key: 'shed', within: 'lab' },
    ],
    mapping: mapped({
      key: keyword,
      within: keyword,
      place: { properties: { town: keyword, part: keyword } },
      opened: { type: 'date' },
      gateway: { type: 'ip' },
      remark: { type: 'text' },
    }),
  },
};
