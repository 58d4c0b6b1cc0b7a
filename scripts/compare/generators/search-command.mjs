// The search command and relevance functions as people write them, with what follows them and with highlights.
import fc from 'fast-check';
import { pick } from '../tables/passages.mjs';
import { glued, rarely } from './relevance.mjs';

const listed = (text) => pick(text.trim().split(/\s*[;\n]\s*/));

const word = listed(`
  printer; Printer; jam; vpn; running; restart; mia; hardware; malmo; 404; 10; 12.50; -5; print*; *line; pr?nter; "pr?nter"
  "printer jam"; "sign in"; "mia@shop.test"; "retry=3"; "<printer>"; "kim's"; "café"; "принтер"; "/help/print"; true`);

const OPERATORS = { equal: ['=', '=', '=', '!='], any: ['=', '!=', '<', '<=', '>', '>='] };
const compared = (fields, operators, values) => glued(listed(fields), pick(operators), listed(values));

const comparison = fc.oneof(
  compared(
    'summary; detail; remark',
    OPERATORS.equal,
    'printer; run; drivers; the; rest*; "old driver"; "retry=3"; "Kim\'s"',
  ),
  compared('queue; city; labels', OPERATORS.any, 'HARDWARE; network; Net*; malmo; "Zürich"; "gies*"; vip; "ur?ent"'),
  compared('owner; owner.words; title; title.lower', OPERATORS.any, 'Bo; mia; "Mia Berg"; "Mia B*"; K*'),
  compared(
    'path; summary.raw',
    OPERATORS.equal,
    '"/help/*"; "/help/vpn?os=mac"; "/a b"; *rinter*; "VPN drops every 10 minutes"',
  ),
  compared('balance; hours', OPERATORS.any, '0; 3; -5; "-20"; 0.5; "10"; many'),
  compared('open', OPERATORS.equal, 'true; false; "true"'),
  compared('client', OPERATORS.equal, '"192.168.4.2"; "192.168.0.0/16"; "fd00::5"'),
  compared('@timestamp', OPERATORS.any, '"2024-05-08"; "2024-05-08T06:00:00Z"; "2024-05-08 06:00:00"'),
  compared('earliest; latest', ['='], "'2024-05-08 06:00:00'; '2024-05-09'; '05/07/2024:00:00:00'; 1715200000; -7d"),
  listed('queue IN (Billing, NETWORK); balance IN (3, 404); balance IN (-5, 3); owner IN ("Kim Ode", Bo)'),
);

const leaf = glued(rarely(['NOT ']), fc.oneof(word, comparison));
const pair = (operators) => glued(leaf, pick(operators), leaf);
const group = glued(rarely(['NOT ']), pick(['(']), pair([' OR ', ' AND ']), pick([')']));
const terms = fc.oneof(
  { weight: 3, arbitrary: leaf },
  pair([' ', ' AND ', ' OR ']),
  group,
  glued(group, pick([' ', ' OR ']), leaf),
);

const field = listed('summary; detail; remark; title; owner; queue');
const text = listed("'printer jam'; 'user runs'; 'the driver'; 'mia berg'; 'Network'; 'café'; 'pass'; 'принтер'");
const fields = listed("['summary', 'detail']; ['summary' ^ 2, 'queue']; ['own*']; ['title', 'remark']");
const call = (name, ...args) => fc.tuple(name, ...args).map(([callee, ...rest]) => `${callee}(${rest.join(', ')})`);
const relevance = fc.oneof(
  call(listed('match; match_phrase; match_bool_prefix; match_phrase_prefix'), field, text),
  call(listed('match'), field, text, listed("operator='and'; fuzziness='AUTO'; minimum_should_match=2")),
  call(listed('multi_match; simple_query_string; query_string'), fields, text),
  call(listed('query_string'), listed("'_exists_:detail'; 'print* -jam'; 'balance:[0 TO 10]'; 'pritner~'; '>w'")),
);
const plain = listed(`
  queue = 'Billing'; owner = 'Bo'; owner != 'Bo'; balance > 0; like(summary, '%in%'); like(owner, 'm%')
  owner in ('Bo', 'Kim Ode'); owner >= 'L'; title = 'MIA BERG'; summary contains 'vpn'`);
const condition = glued(
  rarely(['not ']),
  relevance,
  fc.oneof(pick(['']), glued(pick([' and ', ' or ']), fc.oneof(relevance, plain))),
);

const start = fc.oneof({ weight: 3, arbitrary: terms }, { weight: 2, arbitrary: glued(pick(['| where ']), condition) });
const between = rarely([
  ' | sort id | head 3',
  ' | where balance < 10',
  ' | rename detail as body',
  ' | eval n = length(summary)',
  ' | sort id | dedup owner',
]);
const highlight = pick([
  ['*'],
  ['summary'],
  ['detail', 'own*'],
  { fields: { '*': {} }, pre_tags: ['['], post_tags: [']'] },
  { fields: { summary: { number_of_fragments: 1 } }, fragment_size: 20 },
]);
const rows = glued(pick(['source=tickets ']), start, between, pick([' | fields id']));

export const searchCommandQueries = fc.oneof(
  rows,
  fc.record({ query: rows, highlight }),
  glued(pick(['search source=tickets ']), start, pick([' | stats count() by queue', ' | stats count()'])),
);
