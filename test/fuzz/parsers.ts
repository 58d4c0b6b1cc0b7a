// One round of damaged text for each of the languages that we read.

import { readDataset, Session } from '../../src/engine/session.ts';
import { readSettings } from '../../src/engine/settings/settings.ts';
import { formatEdits } from '../../src/language/format.ts';
import { quoteString } from '../../src/language/names.ts';
import { parseQuery } from '../../src/language/parse.ts';
import { assistantFor } from '../../src/services/assist/assistant.ts';
import { awkwardSession, FRACTIONS, INTEGERS, TEXTS } from './awkward.ts';
import { trace } from './dice.ts';
import { damaged, QUERIES, writerFor } from './generate.ts';
import { differs, flawOfError, flawOfResult } from './judge.ts';

const session = await awkwardSession();
const assistant = assistantFor({ datasets: session.datasets, settings: readSettings() });

const MARKS = [...'()[]{}<>|\\/"\'`,.:;=!?*+-^$%&#@~ \n\t\0é😀', '\ud800', ...INTEGERS, ...FRACTIONS];
const PPL = [...MARKS, ...'source= by as in not and where stats eval join on -> --> /* // <<FIELD>> 5m'.split(' ')];

/** Reports what `work` throws, unless that is a proper refusal, or else the flaw that it returns. */
async function attempt(input, report, work, query) {
  trace(input);
  const flaw = await work().catch((error) => flawOfError(error, query));
  if (flaw) report(input, flaw);
}

async function flawOfQuery(query, over = session) {
  const result = await over.run({ query, highlight: /source=\w+ [^|]|query_string/.test(query) ? ['*'] : undefined });
  return flawOfResult(result, result.cells(0, result.total));
}

const formatted = (query) =>
  (formatEdits(query) ?? []).reduceRight(
    (text, { from, to, insert }) => text.slice(0, from) + insert + text.slice(to),
    query,
  );

const meaningOf = (query) =>
  JSON.stringify(parseQuery(query).pipeline, (key, value) => (key === 'from' || key === 'to' ? undefined : value));

async function flawOfFormat(query) {
  const [once, meaning] = [formatted(query), meaningOf(query)];
  try {
    return (
      differs('formatting changes the meaning', meaningOf(once), meaning) ??
      differs('formatting twice', formatted(once), once)
    );
  } catch (error) {
    return `formatting breaks the query: ${error.message}`;
  }
}

export async function queryTextRound(dice, report) {
  const whole = dice.chance(50)
    ? dice.pick(QUERIES)
    : `source=few | ${writerFor(dice, ['n', 's', 'o.a', 'a b']).stage()}`;
  const query = damaged(dice, whole, PPL);
  await attempt(query, report, () => flawOfQuery(query), query);
  await attempt(query, report, () => flawOfFormat(query));
  const position = dice.chance(30) ? query.length : dice.below(query.length + 1);
  await attempt(`${query.slice(0, position)}‸${query.slice(position)}`, report, async () => {
    const answers = [
      ...(await assistant.lint(query)).flatMap((diagnostic) => [diagnostic, diagnostic.fix]),
      await assistant.complete(query, position),
      await assistant.hover(query, position),
      await assistant.signature(query, position),
    ];
    const isAstray = ({ from, to = from }) => !(from >= 0 && from <= to && to <= query.length);
    const bad = answers.find((answer) => answer && (isAstray(answer) || /bug of its own/.test(answer.message)));
    return bad && `a bad answer of the assistant: ${JSON.stringify(bad)}`;
  });
}

/** The small languages inside strings: stages in which § stands for the string, and samples of it. */
const EMBEDDED = [
  [
    [
      'where s regexp §',
      'parse s §',
      'rex field=s § max_match=0 offset_field=at',
      "eval v = replace(s, §, '$1')",
      'patterns s pattern=§',
    ],
    String.raw`(?<a>\w+?)\s*(?<b>[^a-c&&\p{L}]{1,3}+)$ (?i)^(?<a>é|\x41|\u0041|\0101)\b(?>a*)\1\k<a> (?<=a{1,2})(?<!b)(?=c)(?<a>\Q.*\E)\R\h\Z
      (?x-i:a#c)[\d[x-z]\]-](?<a>\p{IsLatin}|\P{Alpha}|\x{1F600}|\cA)*\G (?sm)(?<a>(a|)*)+.\z`,
  ],
  [["eval v = replace(s, '(?<a>.)', §)"], `$1-\\1\${a}\\$`],
  [['rex field=s mode=sed §'], String.raw`s/(a)\/b/\1x/g s/./-/2 y/abc/xyz/`],
  [['grok s §'], '%{WORD:w}.%{NUMBER:a.b}(?<own>x)? %{IP}|%{GREEDYDATA:UNWANTED} %{MINE:m=\\d+}%{MINE}'],
  [['where like(s, §)', "replace § with '*' in s"], String.raw`%a\%_b* *a\**`],
  [
    [
      "where query_string(['s', 'n', 't'], §)",
      'where query_string(§)',
      "where simple_query_string(['*'], §)",
      'where match(t, §)',
      'where match_phrase_prefix(s, §)',
    ],
    String.raw`s:(quick OR "the fox"~2)^2 +fo?*&&-end~1 n:[1 TO *}||t:>=2024-01-01 /qu[a-z]+k/ _exists_:o.\* now-1d/d 2024-01-01||+1M/y big:<5 ip:10.0.0.0/8 (a|b)+"c"~1`,
  ],
  [
    [
      'eval v = date_format(t, §), w = time_format(t, §)',
      'eval v = str_to_date(s, §)',
      'eval v = strftime(t, §)',
      'convert timeformat=§ mktime(s), ctime(big)',
    ],
    "%Y-%m-%d %H:%i:%s.%f %a%b%D%j%U%x%v%r%% %F%T.%3N%Ez%:z%Q'T' %y%e%p%M",
  ],
  [['where earliest(§, t)', 'bin t span=1h aligntime=§'], '-1d@w1+2mon@q now 12/31/2024:23:59:59 @y-1s'],
  [
    [
      'eval v = timestamp(§)',
      'eval v = time(§)',
      'where t > §',
      'eval v = datetime(§, §)',
      "eval v = convert_tz(t, '+00:00', §)",
      'eval v = unix_timestamp(§)',
    ],
    '2024-02-29T23:59:59.123456789+14:00 0001-01-01T00:00:00Z 9999-12-31T23:59:59-01:00 23:59:59.5 +05:30 Europe/Oslo',
  ],
  [
    [
      "eval v = json_extract(§, 'a{}.b'), w = json_keys(§), y = json(§)",
      'eval v = § | spath input=v',
      "eval v = json_set(§, 'a.b', 1), w = json_append(§, 'a', 1)",
    ],
    String.raw`{"a":[{"b":1e400},{"b":"\u00e9\n"}],"__proto__":{"c":[null,true]}} [9007199254740993,[-0.0]]`,
  ],
  [
    [
      'eval v = json_extract(s, §), w = json_delete(s, §)',
      'eval v = json_set(s, §, 1), w = json_extend(s, §, 1)',
      'spath input=s path=§',
    ],
    "a{0}.b{} a.b{1} ['a.b'].__proto__ $.a[*]",
  ],
  [['where cidrmatch(s, §)', 'eval v = cast(§ as ip)'], '10.0.0.0/8 ::ffff:1.2.3.4/120 fe80::1%eth0'],
].map(([stages, samples]) => [stages, samples.split(/(?<! OR| TO|the|\[1)\s+(?!OR|TO)/)]);

export async function embeddedTextRound(dice, report) {
  const [stages, samples] = dice.pick(EMBEDDED);
  const text = damaged(dice, dice.some(2, () => dice.pick(samples)).join(dice.pick(['', ' '])), MARKS);
  const query = `source=${dice.pick(['few', 'mapped'])} | ${dice.pick(stages).replaceAll('§', () => quoteString(text))}`;
  await attempt(query, report, () => flawOfQuery(query), query);
}

const FILES = [
  '{"a":1,"b":{"c":[1,"é"]},"t":"2024-03-25T14:05:09.25+02:00"}\n{"a":2.5e3,"b.c":[{"d":null}],"t":1711375509}\n',
  '{"hits":{"hits":[{"_id":"1","_source":{"a":[[1],[2]],"t":"25/Mar/2024:14:05:09"}}]}}',
  '{"schema":[{"name":"a","type":"timestamp"},{"name":"t.b","type":"int"}],"datarows":[["2024-01-01",1],[null]]}',
  '{"resourceLogs":[{"scopeLogs":[{"logRecords":[{"timeUnixNano":"1000","attributes":[{"key":"a","value":{"intValue":"1"}}]}]}]}]}',
  'a,b.c,t\n"1,234.5","x""y",3/25/24 2:05:09 PM\n2,,"March 25, 2024"\n',
  'sep=;\r\na;a;t\r\n1,5;true;20240325\r\n',
];
const MAPPED_TYPES =
  'byte long float keyword boolean ip geo_point binary object nested alias date date date_nanos'.split(' ');
const DATE_FORMATS = [
  "yyyy-MM-dd'T'HH:mm:ss[.SSS]XXX||epoch_second",
  'dd/MMM/yyyy:HH:mm:ss',
  'M/d/yy h:mm:ss a',
  'basic_date||epoch_millis',
];

export async function fileRound(dice, report) {
  const file = dice.chance(20) ? dice.pick(FILES) : damaged(dice, dice.pick(FILES), [...MARKS, ...TEXTS]);
  const field = {
    type: dice.pick(MAPPED_TYPES),
    path: dice.pick(['a', 't', 'b.c']),
    ignore_malformed: dice.chance(50),
  };
  if (dice.chance(70)) field.format = damaged(dice, dice.pick(DATE_FORMATS), [...MARKS, ...'yuMdHhSnVXZEaw']);
  const name = dice.pick(['a', 'b', 'b.c', 't', 't']);
  const options = dice.pick([
    {},
    { mapping: { properties: { [name]: field } } },
    {
      types: { [name]: dice.pick(['string', 'bigint', 'double', 'boolean', 'ip', 'timestamp']) },
      unfitAsNull: dice.chance(50),
    },
  ]);
  await attempt(JSON.stringify({ file, options }), report, async () => {
    const own = new Session();
    own.datasets.set('t', await readDataset('t', file, options));
    return flawOfQuery('source=t | fields *', own);
  });
}
