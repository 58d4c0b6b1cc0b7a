// Generated text of every kind that an analyzer or a highlighter can split otherwise.
import fc from 'fast-check';

const analyzed = { type: 'text', fields: { keyword: { type: 'keyword' } } };

const MAPPING = {
  mappings: {
    properties: {
      n: { type: 'integer' },
      title: analyzed,
      body: { type: 'text' },
      prose: { type: 'text' },
      world: { type: 'text' },
      tag: { type: 'keyword' },
      size: { type: 'long' },
      ratio: { type: 'double' },
      ok: { type: 'boolean' },
      seen: { type: 'date' },
      host: { type: 'ip' },
    },
  },
};

export const WORDS = `disk disks desk dusk full fall failed failure the of a timeout time out cache cached user users
  retry Error WARN db-1 a.b 10.0.0.7 404 3.5 it's x_y /api/v1 é`.split(/\s+/);
const TAGS = ['disk', 'Disk', 'disk full', 'db-1', 'WARN', '404', 'a.b'];

const ENDINGS = [
  ' ',
  ' ',
  ' ',
  ' ',
  ' ',
  ' ',
  ', ',
  '. ',
  '. The ',
  '! ',
  '? ',
  ': ',
  '; ',
  '.',
  '\n',
  '.\n',
  '." ',
  ' (',
  ') ',
  ' - ',
  '... ',
  '=',
  '  ',
];
const LETTERS = [
  ...'aBéßЖжΣςİıאב٣عहि中文ひカーไทย한글１Ａ½²ªº©™€_.,:;\'’"·-/@#  ',
  '\u0301',
  '\u00ad',
  '\u200d',
  '\u200b',
  '\ufe0f',
  '1',
  '2',
  '👍',
  '🏽',
  '🇳🇴',
  '❤',
  '𝐀',
];

export const pick = (values) => fc.constantFrom(...values);
export const joined = (part, minLength, maxLength, separator = ' ') =>
  fc.array(part, { minLength, maxLength, size: 'max' }).map((parts) => parts.join(separator));

const words = (most) => joined(pick(WORDS), 1, most);
const ended = fc.tuple(pick(WORDS), pick(ENDINGS)).map((pair) => pair.join(''));

const DOCUMENT = fc.record(
  {
    title: words(3),
    body: fc.oneof({ weight: 5, arbitrary: words(14) }, fc.array(words(4), { minLength: 2, maxLength: 3 })),
    prose: joined(ended, 1, 70, ''),
    world: joined(pick(LETTERS), 1, 8, ''),
    tag: pick(TAGS),
    size: pick([0, 3, 4, 404, 500]),
    ratio: pick([0.5, 3.5, 404]),
    ok: fc.boolean(),
    seen: pick(['2023-12-31T23:59:59Z', '2024-01-01T00:00:00Z', '2024-03-01T00:00:00Z', '2024-03-31T12:30:00Z']),
    host: pick(['10.0.0.7', '10.1.0.1', '::1']),
  },
  { requiredKeys: ['body', 'prose', 'world'] },
);

export const passages = {
  mapping: MAPPING,
  rows: () => fc.sample(DOCUMENT, { seed: 1, numRuns: 200, unbiased: true }).map((document, n) => ({ n, ...document })),
};
