import fc from 'fast-check';

const pick = (...values) => fc.constantFrom(...values);
const sometimes = (arbitrary, freq = 2) =>
  fc.oneof({ arbitrary: fc.constant(''), weight: freq }, { arbitrary, weight: 1 });

/** Edges, each with the fields and the literals that can start it. */
const ROUTES = [
  {
    edges: [
      ['feeds', 'code'],
      ['code', 'feeds'],
      ['peers', 'code'],
      ['code', 'peers'],
    ],
    fields: ['origin', 'origins'],
    literals: ["'p'", "'t'", "'w'", "'q', 'y'"],
  },
  {
    edges: [
      ['upstream', 'serial'],
      ['serial', 'upstream'],
      ['backup', 'serial'],
      ['serial', 'backup'],
    ],
    fields: ['small', 'large', 'digits'],
    literals: ['2', '8', '3, 9'],
  },
  { edges: [['feedsTitle', 'title']], fields: ['origin'], literals: ["'Station r'", "'Station u'"] },
];

const BEFORE = [
  'where k < 3',
  'sort - k',
  'head 3',
  'fields - k',
  'eval twice = k * 2',
  'dedup origin',
  'rename k as key',
  'sort k | head 2 | where k > 1',
  'where k > 1 | sort k | head 2',
];
const FILTERS = [
  "zone = 'north'",
  'weight < 7',
  "weight > 1 and zone != 'south'",
  "code in ('p', 'q', 'r', 's')",
  'weight + 1 > 3',
  'isnotnull(feeds)',
  "like(zone, 'n%')",
  "not zone = 'north'",
  'weight between 2 and 8',
  'weight > serial',
];
const AFTER = [
  'fields found',
  'fields found',
  'eval n = array_length(found) | fields n',
  'eval n = array_length(found) | stats sum(n)',
  'expand found',
  'mvexpand found',
  'fields found.code',
  'eval one = mvindex(found, 0) | fields one',
];

export const graphQueries = pick(...ROUTES).chain(({ edges, fields, literals }) =>
  fc
    .record({
      edge: pick(...edges),
      arrow: pick('-->', '-->', '<->'),
      start: fc.oneof(pick(...fields), pick(...literals)),
      before: sometimes(pick(...BEFORE)),
      options: fc.tuple(
        pick('', 'maxDepth=1', 'maxDepth=3', 'maxDepth=12'),
        pick('', 'depthField=hops'),
        pick('', 'supportArray=true'),
        sometimes(pick('batchMode=true', 'usePIT=true'), 4),
        sometimes(pick(...FILTERS).map((condition) => `filter=(${condition})`)),
      ),
      after: fc.oneof({ arbitrary: pick(...AFTER.slice(0, 4)), weight: 5 }, { arbitrary: pick(...AFTER), weight: 1 }),
      matchCluster: fc.boolean(),
    })
    .map(({ edge, arrow, start, before, options, after, matchCluster }) => {
      const source = fields.includes(start) ? ['source=probes', before] : [];
      const lookup = [`graphLookup stations start=${start} edge=${edge.join(arrow)}`, ...options, 'as found'];
      const query = [...source, lookup.filter(Boolean).join(' '), after].filter(Boolean).join(' | ');
      return { query, options: { matchCluster } };
    }),
);
