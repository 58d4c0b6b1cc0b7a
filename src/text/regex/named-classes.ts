import { type CharSet, EVERYTHING, setOf } from './char-set.ts';

/** A set, or the source of a JavaScript class that is turned into one on first use. */
export type Definition = CharSet | string;
export type Definitions = Readonly<Record<string, Definition>>;

const VERTICAL_SPACE = setOf('\n-\r', '\x85', '\u2028-\u2029');
export const UNICODE_WORD = '[\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}]';
const HORIZONTAL_SPACE = setOf(...'\t \xa0\u1680\u180e\u202f\u205f\u3000', '\u2000-\u200a');
const IGNORABLE = '\\0-\\x08\\x0e-\\x1b\\x7f-\\x9f\\p{Cf}';

/** The shorthand classes, such as `\d`. The capital letter is the complement. */
export const SHORTHANDS: Definitions = {
  d: setOf('0-9'),
  w: setOf('a-z', 'A-Z', '0-9', '_'),
  s: setOf('\t-\r', ' '),
  h: HORIZONTAL_SPACE,
  v: VERTICAL_SPACE,
};

export const UNICODE_SHORTHANDS: Definitions = { ...SHORTHANDS, d: '\\p{Nd}', w: UNICODE_WORD, s: '\\p{White_Space}' };

export const CATEGORY = /^(?:L[ultmoC]?|M[nce]?|N[dlo]?|P[cdseifo]?|S[mcko]?|Z[slp]?|C[cfson]?)$/;

/** The `\p{…}` names that are written with no prefix, in exactly this case. */
export const PLAIN_NAMES: Definitions = {
  all: EVERYTHING,
  ASCII: setOf('\0-\x7f'),
  L1: setOf('\0-\xff'),
  LD: '[\\p{L}\\p{Nd}]',
  Alnum: setOf('a-z', 'A-Z', '0-9'),
  Alpha: setOf('a-z', 'A-Z'),
  Blank: setOf(' ', '\t'),
  Cntrl: setOf('\0-\x1f', '\x7f'),
  Digit: SHORTHANDS.d,
  Graph: setOf('!-~'),
  Lower: setOf('a-z'),
  Print: setOf(' -~'),
  Punct: setOf('!-/', ':-@', '[-`', '{-~'),
  Space: SHORTHANDS.s,
  Upper: setOf('A-Z'),
  XDigit: setOf('0-9', 'a-f', 'A-F'),
  javaAlphabetic: '\\p{Alphabetic}',
  javaDefined: '\\p{Assigned}',
  javaDigit: '\\p{Nd}',
  javaIdentifierIgnorable: `[${IGNORABLE}]`,
  javaIdeographic: '\\p{Ideographic}',
  javaISOControl: '\\p{Cc}',
  javaJavaIdentifierPart: `[\\p{L}\\p{Nl}\\p{Sc}\\p{Pc}\\p{Nd}\\p{Mc}\\p{Mn}${IGNORABLE}]`,
  javaJavaIdentifierStart: '[\\p{L}\\p{Nl}\\p{Sc}\\p{Pc}]',
  javaLetter: '\\p{L}',
  javaLetterOrDigit: '[\\p{L}\\p{Nd}]',
  javaLowerCase: '\\p{Lowercase}',
  javaMirrored: '\\p{Bidi_Mirrored}',
  javaSpaceChar: '\\p{Z}',
  javaTitleCase: '\\p{Lt}',
  javaUnicodeIdentifierPart: `[\\p{ID_Continue}\\u2e2f${IGNORABLE}]`,
  javaUnicodeIdentifierStart: '[\\p{ID_Start}\\u2e2f]',
  javaUpperCase: '\\p{Uppercase}',
  javaWhitespace: setOf('\t-\r', '\x1c- ', '\u2000-\u2006', '\u2008-\u200a', ...'\u1680\u2028\u2029\u205f\u3000'),
};

/** The meanings of the POSIX names after `Is` or under `(?U)`, where they are case-insensitive. */
export const UNICODE_POSIX_NAMES: Definitions = {
  alnum: '[\\p{Alphabetic}\\p{Nd}]',
  alpha: '\\p{Alphabetic}',
  blank: '[\\t\\p{Zs}]',
  cntrl: '\\p{Cc}',
  digit: '\\p{Nd}',
  graph: '[^\\p{Z}\\p{Cc}\\p{Cs}\\p{Cn}]',
  lower: '\\p{Lowercase}',
  print: '[^\\p{Zl}\\p{Zp}\\p{Cc}\\p{Cs}\\p{Cn}]',
  punct: '\\p{P}',
  space: '\\p{White_Space}',
  upper: '\\p{Uppercase}',
  xdigit: '[\\p{Nd}\\p{Hex_Digit}]',
};

/** The `\p{…}` names that follow `Is`, in any case. */
export const BINARY_PROPERTIES: Definitions = {
  ...UNICODE_POSIX_NAMES,
  alphabetic: '\\p{Alphabetic}',
  assigned: '\\p{Assigned}',
  control: '\\p{Cc}',
  emoji: '\\p{Emoji}',
  emoji_component: '\\p{Emoji_Component}',
  emoji_modifier: '\\p{Emoji_Modifier}',
  emoji_modifier_base: '\\p{Emoji_Modifier_Base}',
  emoji_presentation: '\\p{Emoji_Presentation}',
  extended_pictographic: '\\p{Extended_Pictographic}',
  hex_digit: UNICODE_POSIX_NAMES.xdigit,
  hexdigit: UNICODE_POSIX_NAMES.xdigit,
  ideographic: '\\p{Ideographic}',
  join_control: '\\p{Join_Control}',
  joincontrol: '\\p{Join_Control}',
  letter: '\\p{L}',
  lowercase: '\\p{Lowercase}',
  noncharacter_code_point: '\\p{Noncharacter_Code_Point}',
  noncharactercodepoint: '\\p{Noncharacter_Code_Point}',
  punctuation: '\\p{P}',
  titlecase: '\\p{Lt}',
  uppercase: '\\p{Uppercase}',
  white_space: '\\p{White_Space}',
  whitespace: '\\p{White_Space}',
  word: UNICODE_WORD,
};

/** The common Unicode blocks. JavaScript knows none, so only these are translated. */
export const BLOCKS: Definitions = {
  'basic latin': [[0, 0x7f]],
  'latin-1 supplement': [[0x80, 0xff]],
  'combining diacritical marks': [[0x300, 0x36f]],
  greek: [[0x370, 0x3ff]],
  cyrillic: [[0x400, 0x4ff]],
  hebrew: [[0x590, 0x5ff]],
  arabic: [[0x600, 0x6ff]],
  devanagari: [[0x900, 0x97f]],
  thai: [[0xe00, 0xe7f]],
  hiragana: [[0x3040, 0x309f]],
  katakana: [[0x30a0, 0x30ff]],
  'cjk unified ideographs': [[0x4e00, 0x9fff]],
  'hangul syllables': [[0xac00, 0xd7af]],
};
