import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatEdits } from './format.ts';
import { isComment, leavesOf } from './leaves.ts';
import { parseQuery } from './parse.ts';
import { parser } from './parser.ts';

const format = (text) =>
  formatEdits(text)?.reduceRight((rest, { from, to, insert }) => rest.slice(0, from) + insert + rest.slice(to), text);

test.each([
  ['  source = logs|where a>1   and(b=2)|head 5 ; ', 'source=logs\n| where a > 1 and (b = 2)\n| head 5;'],
  ['source=logs status >= 500 |\nsort -a ,+ b', 'source=logs status>=500\n| sort -a, + b'],
  ['source=t|eval a=f( b,1 )+2,\n   c=a-b', 'source=t\n| eval a = f(b, 1) + 2, c = a-b'],
  ['source=t|stats avg( a+b ),count()by c', 'source=t\n| stats avg( a+b ), count() by c'],
  ["source=t|where a='x  |  y' and `b | c`=1", "source=t\n| where a = 'x  |  y' and `b | c` = 1"],
  ['source=t|dedup a keepempty = true', 'source=t\n| dedup a keepempty=true'],
  ["source=t|where multi_match([ a,b ],'x')", "source=t\n| where multi_match([a, b], 'x')"],
  ['source=t|append[source=u]', 'source=t\n| append [ source=u ]'],
  [
    'source=t|where a in[source=u|append[source=v|head]|fields a]|head',
    'source=t\n| where a in [\n    source=u\n    | append [\n        source=v\n        | head\n    ]\n    | fields a\n]\n| head',
  ],
  [
    '// all | of it\nsource=t // why\n  // next\n|head /* few */ 5',
    '// all | of it\nsource=t // why\n// next\n| head /* few */ 5',
  ],
  ['source=t | fields a, // first\nb', 'source=t\n| fields a, // first\n    b'],
  ['|makeresults', '| makeresults'],
  [' \n', ''],
])('%j', (text, formatted) => expect(format(text)).toBe(formatted));

test.each(['source=t | where', 'source=t | stats avg(a b)', "source=t | where a = 'x"])('%j is left alone', (text) =>
  expect(format(text)).toBeUndefined(),
);

// A space stands for any white space and comments, and a ~ for the same or nothing.
const SEARCHES = [
  'source~=~t',
  'search source=t~,~u a~>=~-1 OR NOT~(~b~=~"x | y"~)',
  'index=t earliest~=~-1d@d a in~(~1~,~x~)',
];
const STAGES = [
  "where a~>~-1 and not~(~b~!=~'it''s // here'~) or c between 1 and 2",
  'where `a | b` is not null xor a~<=~b~/~2 * c~%~3',
  'eval x~=~a - 1~,~y~=~a-b~+~f~(~1~,~cast~(~b as int~)~)~,~z~=~(~a~)~-~1',
  'eval t~=~date_add(~timestamp~"2024-01-01"~,~interval 1 day~)~,~u~=~transform(~a~,~x ->~x~+~1~)',
  'stats bucket_nullable~=~false avg~(~a~+~b~)~,~count(~)~as n by span(~t~,~5m~)~,~c',
  'sort 5 -~a~,~+~b',
  'fields -~a~,~b* c',
  'fillnull value~=~-1 a b',
  'fieldformat a~=~"$"~.~a',
  "where multi_match(~[~a~^~2~,~'b'~]~,~'x'~,~operator~=~'and'~)",
  'graphLookup u start~=~a edge~=~b~-->~c as d',
  'left join left~=~l on l.a~=~b u',
  'rex field~=~a~"(?<b>\\d+)|/*"',
  '',
];

const { pipeline } = fc.letrec((tie) => ({
  pipeline: fc
    .tuple(fc.constantFrom(...SEARCHES), fc.array(tie('stage'), { maxLength: 4 }))
    .map(([search, stages]) => [search, ...stages].join('~§~')),
  stage: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: fc.constantFrom(...STAGES), weight: 4 },
    fc
      .tuple(fc.constantFrom('append', 'where a in', 'join a', 'where exists'), tie('pipeline'))
      .map(([command, inner]) => `${command}~[~${inner}~]`),
  ),
}));

const gaps = fc.infiniteStream(fc.constantFrom('', '', '', ' ', '  ', '\n', '\r\n\t', ' /* a | b */', " // it's [\n"));
const queries = fc
  .tuple(pipeline, gaps)
  .map(([template, stream]) =>
    `~${template}~`
      .replace(/"[^"]*"|'[^']*'|`[^`]*`|[ ~]/g, (mark) =>
        mark.length > 1 ? mark : stream.next().value || mark.replace('~', ''),
      )
      .replaceAll('§', '|'),
  );

const meaning = (text) =>
  JSON.stringify(parseQuery(text), (key, value) => (key === 'from' || key === 'to' ? undefined : value));
const tokens = (text) => leavesOf(parser.parse(text), text);
const kept = (text) => tokens(text).flatMap((leaf) => (isComment(leaf) || leaf.type === 'String' ? leaf.text : []));

test.each([
  ['is idempotent', (_, formatted) => expect(format(formatted)).toBe(formatted)],
  ['never changes the AST', (text, formatted) => expect(meaning(formatted)).toBe(meaning(text))],
  ['keeps comments and strings', (text, formatted) => expect(kept(formatted)).toEqual(kept(text))],
  [
    'starts a line with each pipe',
    (_, formatted) => {
      const pipes = tokens(formatted).filter(({ type }) => type === '|');
      expect(pipes.filter(({ from }) => !/\n *$/.test(formatted.slice(0, from)))).toEqual([]);
    },
  ],
])('formatting %s', (_, check) => {
  fc.assert(
    fc.property(queries, (text) => void check(text, format(text))),
    { numRuns: 200 },
  );
});
