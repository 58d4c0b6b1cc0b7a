import { readFileSync } from 'node:fs';
import { fileTests } from '@lezer/generator/test';
import { classHighlighter, highlightTree } from '@lezer/highlight';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { quoteDataset, quoteField, quoteString } from './names.ts';
import { parseQuery } from './parse.ts';
import { parser } from './parser.ts';

const lastCommand = (query) => parseQuery(query).pipeline.commands.at(-1);

describe('the tree of', () => {
  for (const { name, run } of fileTests(readFileSync(new URL('trees.txt', import.meta.url), 'utf8'), 'trees.txt')) {
    test(name, () => expect(() => run(parser)).not.toThrow());
  }
});

test('one word is coloured by its role', () => {
  const text = 'source=t | sort sort';
  const classes = [];
  highlightTree(parser.parse(text), classHighlighter, (from, to, name) => classes.push([text.slice(from, to), name]));
  expect(classes.slice(-2)).toEqual([
    ['sort', 'tok-keyword'],
    ['sort', 'tok-propertyName'],
  ]);
});

test('every node keeps its range', () => {
  const text = 'source=t\n| eval `a b` = 1 - x - f( 2.5 )';
  const at = ({ from, to }) => text.slice(from, to);
  const [{ target, value }] = lastCommand(text).assignments;
  expect([target.name, at(target)]).toEqual(['a b', '`a b`']);
  expect([value, value.left, value.right, value.right.callee, value.right.args[0]].map(at)).toEqual([
    '1 - x - f( 2.5 )',
    '1 - x',
    'f( 2.5 )',
    'f',
    '2.5',
  ]);
});

test.each([
  ['describe a, b', { shape: 'describe', datasets: [{ name: 'a' }, { name: 'b' }] }],
  ['multisearch [source=a] [source=b]', { shape: 'union', parts: [{ kind: 'subsearch' }, { kind: 'subsearch' }] }],
  ['source=t | fillnull with 0 in a, b', { value: { text: '0' }, fields: [{ name: 'a' }, { name: 'b' }] }],
  ['source=t | fillnull using a = 1', { value: undefined, assignments: [{ target: { name: 'a' } }] }],
  ["source=t | replace 'a' with 'b' in f", { replacements: [{ pattern: { text: 'a' }, replacement: { text: 'b' } }] }],
  [
    'source=t | trendline sort - a sma(2, x) as y',
    { sort: { descending: true }, averages: [{ alias: { name: 'y' } }] },
  ],
  ['source=t | flatten f as (a, b)', { field: { name: 'f' }, aliases: [{ name: 'a' }, { name: 'b' }] }],
  ["source=t | xyseries a b in ('x') v", { x: { name: 'a' }, pivots: [{ text: 'x' }], values: [{ name: 'v' }] }],
  ['source=t | fieldformat a = "$".a', { assignments: [{ value: { kind: 'joined' } }] }],
  ['source=t | streamstats reset_before=a > 1 sum(a)', { options: [{ value: { kind: 'comparison' } }] }],
  ['source=t | convert num(a) as b auto(c)', { conversions: [{ alias: { name: 'b' } }, { text: 'auto(c)' }] }],
  ['source=t | patterns m by h method=brain', { by: [{ text: 'h' }], options: [{ key: { name: 'method' } }] }],
  ['source=t | left semi join on a u as r', { type: { name: 'left semi' }, right: { alias: { name: 'r' } } }],
])('the AST of %s', (query, expected) => expect(lastCommand(query)).toMatchObject(expected));

test('a quoted name or string reads back as itself', () => {
  const text = fc.oneof(fc.string({ minLength: 1, unit: 'grapheme' }), fc.stringMatching(/^[a-c1.*`' -]{1,6}$/));
  fc.assert(
    fc.property(fc.oneof(text, fc.constantFrom('not', 'TRUE', 'by', 'a\\`')), (value) => {
      // PPL has no spelling for a name whose backslash would escape a backtick.
      const name = value.replaceAll('\\', '/');
      const [source, where] = parseQuery(
        `source=${quoteDataset(name)} | where ${quoteField(name)} = ${quoteString(value)}`,
      ).pipeline.commands;
      expect([source.relation.parts[0].name, where.condition.left.name]).toEqual([name, name]);
      expect(where.condition.right.text).toBe(value);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

describe('limits', () => {
  const nested = (depth) => `source=t | where ${'('.repeat(depth)}a${')'.repeat(depth)}`;

  test('200 levels and a chain of 5,000 conditions parse', () => {
    expect(lastCommand(nested(200)).condition).toMatchObject({ name: 'a' });
    const chain = Array.from({ length: 5000 }, (_, i) => `id = ${i}`).join(' or ');
    expect(lastCommand(`source=t | where ${chain}`).condition.operands).toHaveLength(5000);
  });

  test.each([
    ['brackets', nested(201)],
    ['very many brackets', nested(100_000)],
    ['nots', `source=t | where ${'not '.repeat(20_000)}a`],
    ['sums', `source=t | where a${' + a'.repeat(201)}`],
    ['length', `source=t // ${'x'.repeat(256 * 1024)}`],
  ])('too many %s is refused', (_, query) => {
    expect(() => parseQuery(query)).toThrow(expect.objectContaining({ code: 'LIMIT' }));
  });
});
