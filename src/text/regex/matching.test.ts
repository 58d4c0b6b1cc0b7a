import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compileRegex, escapeRegex } from './index.ts';

const r = String.raw;

/** Pattern, text, and the text with Java's matches in angle brackets. */
const MATCHES: Record<string, [string, string, string][]> = {
  literals: [
    ['a]}', 'a]}', '<a]}>'],
    [r`\-\"\_\é`, '-"_é', '<-"_é>'],
    [r`\Qa.b\E+`, 'a.bb axb', '<a.bb> axb'],
    [r`\Q(a`, '(a', '<(a>'],
    [r`\01\Q1\E`, '\x011\t', '<\x011>\t'],
    [r`\e\a\0101\0477\x41\x{1F600}\cJ`, "\x1b\x07A'7A😀\n", "<\x1b\x07A'7A😀\n>"],
    ['\\u0041\\uD83D\\uDE00+', 'A😀😀', '<A😀😀>'],
    ['a{2}{3}', 'aaa', '<aa>a'],
    ['x*', 'axb', '<>a<x><>b<>'],
  ],
  classes: [
    ['[]a]+', 'a]b', '<a]>b'],
    ['[^]a]', 'a]b', 'a]<b>'],
    ['[a-c[x-z]]+', 'axm', '<ax>m'],
    ['[^a[b]]', 'abc', 'ab<c>'],
    ['[a-z&&[^aeiou]]+', 'strap', '<str>a<p>'],
    ['[a-f&&c-z&&[^d]]', 'bcde', 'b<c>d<e>'],
    [r`[\w-.]+`, 'a-b.c,', '<a-b.c>,'],
    [r`[\Q^]\E]+`, 'a^]', 'a<^]>'],
    ['(?:[^a]b)+', 'ab cb', 'ab <cb>'],
    [r`\s`, '\xa0\v', '\xa0<\v>'],
    [r`\h\v`, '\xa0\x85', '<\xa0\x85>'],
    [r`\p{Alpha}+\p{Punct}`, 'éa$', 'é<a$>'],
    [r`\pL\P{L}`, 'é1', '<é1>'],
    [r`\p{IsAlphabetic}\p{javaDigit}`, 'é٣', '<é٣>'],
    [r`\p{IsGREEK}\p{sc=Latn}\p{InBasic_Latin}`, 'αé!', '<αé!>'],
    [r`[\p{L}&&[^\p{Lu}]]+`, 'Été', 'É<té>'],
  ],
  flags: [
    ['(?i)ké', 'Ké KÉ \u212aé', '<Ké> KÉ \u212aé'],
    ['(?iu)ké', 'KÉ \u212aé', '<KÉ> <\u212aé>'],
    ['a(?i)b|c', 'AB aB C', 'AB <aB> <C>'],
    ['(?i:a)b', 'Ab AB', '<Ab> AB'],
    ['((?i)a)b(?i)c(?-i)d', 'AbCd ABCd AbCD', '<AbCd> ABCd AbCD'],
    ['(?i)[^a-c]', 'Bd', 'B<d>'],
    [r`(?i)\p{Lower}`, 'A', '<A>'],
    ['(?x) a + # comment\n [b c]', 'a aac', 'a <aac>'],
    [r`(?U)\b\w+\b`, 'été ٣', '<été> <٣>'],
    ['(?s).+', 'a\nb', '<a\nb>'],
    ['(?d).+', 'a\rb\nc', '<a\rb>\n<c>'],
  ],
  anchors: [
    ['.+', 'a\x85b😀', '<a>\x85<b😀>'],
    ['$', 'a\nb\r\n', 'a\nb<>\r\n<>'],
    [r`\Aa|b\Z|c\z`, 'aac\nb\n', '<a>ac\n<b>\n'],
    ['(?m)^', 'a\r\nb\n', '<>a\r\n<>b\n'],
    ['(?m)^', '', ''],
    ['(?m)^', '😀', '<>😀'],
    ['(?m)$', 'a\r\nb', 'a<>\r\nb<>'],
    ['(?md)^.|.$', 'a\rb\ncde', '<a>\r<b>\n<c>d<e>'],
    [r`\R`, '\r\n\n', '<\r\n><\n>'],
    [r`\R{2}`, '\r\n', '\r\n'],
    [r`\bcaf\b`, 'café', '<caf>é'],
    [r`\bcafe\b`, 'cafe\u0301 cafe', 'cafe\u0301 <cafe>'],
  ],
  backtracking: [
    ['a++a', 'aaa', 'aaa'],
    ['(?>a|ab)c', 'abc ac', 'abc <ac>'],
    ['(?:a|ab){2}+', 'aba aa', 'aba <aa>'],
    ['(?:|a)?', 'a', '<>a<>'],
    [r`(?:\w*,?)+;`, 'a,b;', '<a,b;>'],
    [r`(?<=id=\d{1,3})x|(?<!a)b`, 'id=12x ab b', 'id=12<x> ab <b>'],
    [r`(?<=:\s*)\w`, 'a:  b', 'a:  <b>'],
    ['(?:(a)|b)+', 'ab', '<ab>'],
  ],
  backreferences: [
    [r`(?>x)(a)\1\Q0\E`, 'xaa0', '<xaa0>'],
    [r`(a)\11`, 'aa1', '<aa1>'],
    [r`(?<q>')?\w\k<q>`, "a 'b'", "a <'b'>"],
    [r`('?)\w\1`, "a 'b'", "<a> <'b'>"],
    [r`(?:(['"]).\1|,)+`, `'a',"b"`, `<'a',"b">`],
    [r`(?i)(['"])a\1`, "'A'", "<'A'>"],
    [r`(.)\1{2,}`, 'aabbb', 'aa<bbb>'],
    [r`a\2`, 'a', 'a'],
  ],
  grok: [
    [r`(?>(?<!\\)(?>"(?>\\.|[^\\"]+)+"|""))`, r`x "a\"b" y`, r`x <"a\"b"> y`],
    [r`(?<![0-9.+-])(?>[+-]?(?:(?:[0-9]+(?:\.[0-9]+)?)|(?:\.[0-9]+)))`, 'x -1.5', 'x <-1.5>'],
    [r`(?>/(?>[\w_%!$@:.,~-]+|\\.)*)+`, 'at /var/a.log', 'at </var/a.log>'],
    [r`\b(?:[0-9A-Za-z][0-9A-Za-z-]{0,62})(?:\.(?:[0-9A-Za-z][0-9A-Za-z-]{0,62}))*(\.?|\b)`, '@a.io', '@<a.io>'],
  ],
};

describe.each(Object.entries(MATCHES))('%s', (_, cases) => {
  test.each(cases)('%j in %j', (pattern, text, marked) => {
    const regex = compileRegex(pattern);
    expect(regex.replacer('<$0>')(text)).toBe(marked);
    expect(regex.test(text)).toBe(marked !== text);
    expect([...regex.findAll(text)].map((match) => match.group(0))).toEqual(marked.match(/(?<=<)[^>]*/g) ?? []);
  });
});

describe('groups', () => {
  test('keep their Java numbers, names and offsets beside atomic groups', () => {
    const regex = compileRegex(r`(?>(?<user>\w+))@(x)?+(?<host>\w+)`);
    const match = regex.find('to: ann@example');
    expect([regex.groupCount, ...regex.groupNames]).toEqual([3, ['user', 1], ['host', 3]]);
    expect([0, 1, 2, 3].map((n) => [match?.group(n), match?.start(n), match?.end(n)])).toEqual([
      ['ann@example', 4, 15],
      ['ann', 4, 7],
      [undefined, -1, -1],
      ['example', 8, 15],
    ]);
  });

  test.each([
    ['(a*)?b', 'b', ''],
    [r`(?:(\w),)+`, 'a,b,', 'b'],
    ['(a|ab)', 'ab', 'ab'],
    ['(a)$', 'a\n', undefined],
  ])('%j against the whole of %j', (pattern, text, group) => {
    expect(compileRegex(pattern).matchWhole(text)?.group(1)).toBe(group);
  });

  test('of two searches with one pattern do not disturb each other', () => {
    const regex = compileRegex(r`(\d)`);
    const starts: number[] = [];
    for (const match of regex.findAll('1 2 3')) if (regex.test('other 9')) starts.push(match.start(1));
    expect(starts).toEqual([0, 2, 4]);
  });
});

describe('replacements', () => {
  test.each([
    ['$2$1', 'ba ba'],
    [r`\2\1`, 'ba ba'],
    // biome-ignore lint/suspicious/noTemplateCurlyInString: Java's way to name a group
    ['${first}', 'a a'],
    ['$10$3', 'a0 a0'],
    ['$01', 'a a'],
    [r`\$\\\n&`, r`$\n& $\n&`],
  ])('%j', (replacement, expected) => {
    expect(compileRegex('(?<first>a)(b)(c)?').replacer(replacement)('ab ab')).toBe(expected);
  });

  test('can stop after the first match', () => {
    expect(compileRegex('a').replacer('x', 'first')('banana')).toBe('bxnana');
  });

  test('never split a surrogate pair', () => {
    expect(compileRegex('').replacer('-')('😀')).toBe('-😀-');
    expect(compileRegex(r`\B`).replacer('-')('a😀b')).toBe('a😀b');
  });
});

test('escaped text matches itself, under (?x) too', () => {
  const text = fc.oneof(fc.string({ unit: 'binary-ascii' }), fc.string({ unit: 'binary' }));
  const matchesItself = (literal: string): boolean =>
    compileRegex(`(?x)${escapeRegex(literal)}`).matchWhole(literal) !== null;
  fc.assert(fc.property(text, matchesItself), { seed: 1, numRuns: 500 });
});
