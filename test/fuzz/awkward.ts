// Values, names and datasets that tend to break things.

import { BATCH_ROWS } from '../../src/engine/exec/batch.ts';
import { readDataset, Session } from '../../src/engine/session.ts';
import { withAdvice } from '../../src/services/assist/advice.ts';
import { diceOf } from './dice.ts';

const words = (text) => text.trim().split(/\s+/);

export const INTEGERS =
  words(`0 0 1 1 2 3 -1 -2 7 10 36 64 100 255 309 4096 4097 -400 99999 2147483647 -2147483648 2147483648
  253402300800 9007199254740993 9223372036854775807 -9223372036854775808`);
export const FRACTIONS = words('0.0 -0.0 0.5 -1.5 0.1 2.675 99.999 1e-7 1e21 1e308 -1e308 5e-324 0.000000000000000001');
export const SPANS = words(
  '0s 1us 1ms 7ms 3cs 1s 90m 1h 25h 1d 7d 1w 1M 5mon 1q 1y 9999y 2147483647d 99999999999999999999s log2 2log10 0log1',
);
const TIMES = [
  '0001-01-01 00:00:00',
  '9999-12-31 23:59:59.999999999',
  '1969-12-31 23:59:59.999999',
  '1970-01-01 00:00:00',
  '2024-02-29 12:00:00',
  '2024-02-29 12:00:01.5',
  '2262-04-12 00:00:00.000000001',
];
export const TEXTS = [
  ...['', ' ', 'a b', 'The quick fox, the END.', 'a\nb', ...TIMES],
  ...words(String.raw`a A é 😀 İß 0 -1 1.5 1e999 NaN true null __proto__ constructor * % _ . , \ $1 $9 ( [ (?<a>.*) (?<n>\d)|(?<s>x)
    a{0} a{}.b {} [] [1,[2]] {"a":{"b":[1,null]}} {"__proto__":1} 10.0.0.1 ::1 10.0.0.0/8 ::/0 2024-02-30 0000-00-00 2024-01-31 23:59:59
    24:00:00 +14:00 -00:30 UTC Europe/Oslo %Y-%m-%d %j%U%f%  yyyy-MM-dd -1d@w +9999y now`),
];

const quoted = (texts) => texts.map((text) => JSON.stringify(text));

/** Each field's values, as JSON. */
const FIELDS = {
  n: words('0 1 2 3 -1 7'),
  big: INTEGERS,
  x: FRACTIONS,
  s: quoted(TEXTS),
  k: quoted(['a', 'b', 'a b', '']),
  flag: words('true false'),
  '@timestamp': quoted(['2024-02-29 12:00:00', '2024-02-29 12:07:01.5', '2024-03-01 00:00:00']),
  t: quoted(TIMES),
  mix: words('1 "a" true 2.5 [1,"a"] {"a":1} []'),
  ns: words('[] [1] [1,2,2] [null] [[1],[2,3]] 4 [9007199254740993,1]'),
  ss: words('[] ["a"] ["a","b",null] "a" [""]'),
  ts: words('[] ["2024-01-01","0001-01-01"] "2024-01-01"'),
  o: words('{} {"a":1} {"a":2,"b":{"c":"x"}} {"b":{"c":["x","y"]},"t":"2024-01-01"}'),
  os: words('[] [{"a":1},{"a":2,"b":"x"}] [{}] {"a":3} [null,{"a":[1,2]}]'),
  none: ['null'],
  'a b': words('1 2'),
  ['__proto__']: quoted(['p', 'q']),
  'count()': words('1 5'),
};

const MAPPED = {
  n: ['byte', FIELDS.n],
  big: ['integer', words('0 1 2147483647 -2147483648')],
  x: ['float', words('0.1 -0.0 3e38 1e-40')],
  s: ['text', FIELDS.s],
  k: ['keyword', FIELDS.ss],
  flag: ['boolean', words('true false [true,false]')],
  '@timestamp': ['date', FIELDS['@timestamp']],
  t: ['date_nanos', quoted(['1970-01-01T00:00:00.000000001Z', '2262-04-11T23:47:16.854775807Z'])],
  day: ['date', quoted(['0001-01-01', '9999-12-31', '2024-02-29']), 'yyyy-MM-dd'],
  clock: ['date', quoted(['00:00:00', '23:59:59']), 'HH:mm:ss'],
  ip: ['ip', words('"10.0.0.1" "::1" "::ffff:1.2.3.4" ["1.1.1.1","::2"]')],
  place: ['geo_point', words('{"lat":1,"lon":2} "1,2"')],
  bytes: ['binary', quoted(['AA==', ''])],
  o: ['object', FIELDS.o],
  os: ['nested', FIELDS.os],
};

function linesOf(fields, length, { pick, chance }) {
  const members = (id) =>
    Object.entries(fields).flatMap(([name, values]) =>
      id > 0 && chance(10) ? [] : `"${name}":${id > 0 && chance(10) ? null : pick(values)}`,
    );
  return Array.from({ length }, (_, id) => `{${[`"id":${id}`, ...members(id)]}}`).join('\n');
}

/** The datasets are `few`, `one`, `mapped`, `empty`, `bare`, which has not even fields, and `many`. */
export async function awkwardSession(options) {
  const dice = diceOf();
  const entries = Object.entries(MAPPED);
  const properties = Object.fromEntries(entries.map(([name, [type, , format]]) => [name, { type, format }]));
  const mapping = { mappings: { properties } };
  const datasets = {
    few: [linesOf(FIELDS, 40, dice)],
    one: [linesOf(FIELDS, 1, dice)],
    many: [linesOf(FIELDS, BATCH_ROWS + 200, dice)],
    mapped: [linesOf(Object.fromEntries(entries.map(([name, [, values]]) => [name, values])), 30, dice), { mapping }],
    empty: ['', { mapping }],
    bare: ['[]'],
  };
  const session = new Session(options, { advise: withAdvice });
  for (const [name, given] of Object.entries(datasets)) session.datasets.set(name, await readDataset(name, ...given));
  return session;
}
