import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type ErrorCode, PplError } from '../../common/errors.ts';
import { compileRegex } from './index.ts';

const r = String.raw;

function expectError(work: () => unknown, code: ErrorCode, words: string): void {
  expect(work).toThrow(expect.objectContaining({ code, from: undefined, message: expect.stringContaining(words) }));
}

test.each([
  ['(?<user_name>a)', 'character 4: the group name "user_name" has an underscore'],
  ['(?<1a>a)', 'starts with a letter'],
  ['(?<a>x)(?<a>y)', 'two groups are named "a"'],
  ['(?P<a>x)', 'with no "P"'],
  [r`\k<a>(?<a>x)`, 'no group before this is named "a"'],
  ['a(b', 'character 2: this "(" has no closing'],
  [r`\Q((\E)`, 'character 7: this ")" closes no group'],
  ['(?#note)', 'no kind of group or flag'],
  ['*a', 'nothing to repeat'],
  ['a**', 'character 3'],
  ['{"a"', 'does not begin a count'],
  ['a{,2}', 'does not begin a count'],
  ['a{2', 'no closing "}"'],
  ['a{2,1}', 'larger number first'],
  ['a{2147483648}', 'too large'],
  ['[]', 'no closing "]"'],
  ['[z-a]', 'ends before it starts'],
  [r`[a-\d]`, 'cannot end in a class'],
  [r`[\b]`, 'not an escape'],
  [r`\y`, 'not an escape'],
  ['a\\', 'ends in a backslash'],
  [r`\08`, 'octal digits'],
  [r`\x{110000}`, 'last code point'],
  ['\\u12', 'four hexadecimal digits'],
  [r`\p{Latin}`, 'no character property "Latin"'],
  [r`\p{constructor}`, 'no character property'],
  ['(?<=(a|bc)+)', 'no obvious greatest length'],
])('Java rejects %j', (pattern, words) => {
  expectError(() => compileRegex(pattern), 'ARGUMENT', words);
});

test.each([
  [r`a\G`, 'at character 2'],
  [r`\X`, 'grapheme cluster'],
  [r`\b{g}`, 'grapheme boundary'],
  [r`\N{DIGIT ONE}`, 'given by name'],
  ['(?c)a', 'canonical equivalence'],
  [r`\p{InTibetan}`, 'Unicode block'],
  ['[a&&]', 'no clear right side'],
  ['(?x)[a& b]', 'before a blank'],
  [r`(?i)(a)\1`, 'ignores case'],
  [r`(a\1?)+`, 'has not ended'],
  [r`(a*)?b\1`, 'unset or empty'],
  [r`(?:(a)|b\1)+`, 'earlier round'],
  [r`(a)(?<=(?=\1).)`, 'inside a lookbehind'],
  ['(a*|b)*', 'may match nothing'],
  ['(?:^|a){2}', 'may match nothing'],
  ['(?<=a*b*)', 'overflows'],
  ['(?<=a{1,2}+)', 'possessive'],
])('%j cannot be translated', (pattern, words) => {
  expectError(() => compileRegex(pattern), 'UNSUPPORTED', words);
});

test.each([
  ['(?:(a)|b)+', 'earlier round'],
  ['(a*)+', 'can be empty'],
  ['(?<=(a{1,2}))b', 'lookbehind'],
])('%j matches, but its group cannot be read', (pattern, words) => {
  const regex = compileRegex(pattern);
  expect(regex.find('ab')?.group(0)).toBeDefined();
  expectError(() => regex.find('ab')?.group(1), 'UNSUPPORTED', words);
  expectError(() => regex.checkGroup(1), 'UNSUPPORTED', words);
  expectError(() => regex.replacer('$1'), 'UNSUPPORTED', words);
});

test.each([
  ['$2', 'uses group 2, and the pattern has 1 group'],
  // biome-ignore lint/suspicious/noTemplateCurlyInString: Java's way to name a group
  ['${b}', 'no group named "b"'],
  ['5$', 'needs a group number'],
  ['\\', 'ends in a backslash'],
])('the replacement %j is rejected', (replacement, words) => {
  expectError(() => compileRegex('(a)').replacer(replacement), 'ARGUMENT', words);
});

test.each([
  ['(', 50_000, 'nests more than 200 deep'],
  ['[', 50_000, 'nests more than 200 deep'],
  [r`\PL`, 1000, 'too many character classes'],
  [r`\b`, 1000, 'word boundaries'],
  ['()', 70_000, 'too large'],
  ['a', 300_000, 'longer than'],
])('%j written %i times is past a limit', (piece, count, words) => {
  expectError(() => compileRegex(piece.repeat(count)).test(''), 'LIMIT', words);
});

test('any text gives a working regex or a plain refusal', () => {
  const pieces = r`a é 😀 1 ( ) ) [ ] { } {2} ^ $ . * + ? | - && \ \Q \E \1 \b \R \pL \x (? (?ix) (?> (?<= (?<n> \k<n>`;
  const pattern = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: fc.constantFrom(...pieces.split(' ')) }));
  const worksOrRefuses = (source: string): boolean => {
    try {
      return compileRegex(source).replacer('$0')('aé😀1\r\n') === 'aé😀1\r\n';
    } catch (error) {
      // At this size, a LIMIT could only be JavaScript rejecting the translation.
      return error instanceof PplError && ['ARGUMENT', 'UNSUPPORTED'].includes(error.code);
    }
  };
  fc.assert(fc.property(pattern, worksOrRefuses), { seed: 1, numRuns: 5000 });
});
