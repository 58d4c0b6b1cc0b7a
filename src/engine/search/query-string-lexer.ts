import { PplError } from '../../common/errors.ts';
import { quoted } from '../../common/wording.ts';

const TERM_START = String.raw`\\.|[^\s+\-!():^[\]"{}~\\/]`;
const TERM_PART = `${TERM_START}|[-+]`;
const BOUND = String.raw`"(?:\\.|[^"\\])*"|[^\s\]}]+`;
const WORD_END = `(?!${TERM_PART})`;

const PATTERNS = {
  and: `(?:AND|&&)${WORD_END}`,
  or: String.raw`(?:OR|\|\|)${WORD_END}`,
  // An operator with a space after it is ordinary text.
  bare: String.raw`[-+!](?=\s)`,
  not: `NOT${WORD_END}|[-!]`,
  plus: String.raw`\+`,
  open: String.raw`\(`,
  close: String.raw`\)`,
  colon: ':',
  boost: String.raw`\^\d+(?:\.\d+)?`,
  tilde: String.raw`~(?:\d+(?:\.\d+)?)?`,
  phrase: String.raw`"(?:\\.|[^"\\])*"`,
  regexp: String.raw`/(?:\\.|[^/\\])*/`,
  range: String.raw`[[{]\s*(?<low>${BOUND})\s+TO\s+(?<high>${BOUND})\s*[\]}]`,
  term: `(?:${TERM_START})(?:${TERM_PART})*`,
};

export interface Lexeme {
  readonly kind: keyof typeof PATTERNS | 'wildcard' | 'end';
  readonly text: string;
  readonly low?: string;
  readonly high?: string;
}

const KINDS = Object.keys(PATTERNS) as (keyof typeof PATTERNS)[];
const LEXEME = new RegExp(String.raw`\s*(?:${KINDS.map((kind) => `(?<${kind}>${PATTERNS[kind]})`).join('|')})`, 'gsy');

export const unescaped = (text: string): string =>
  text.replace(/\\(?:u([\da-fA-F]{4})|(.))/gs, (_, hex, plain) => plain ?? String.fromCharCode(Number(`0x${hex}`)));

export function malformed(query: string, problem: string): PplError {
  const advice = 'To search for one of + - ! ( ) { } [ ] ^ " ~ * ? : \\ /, put a backslash before it.';
  return new PplError('ARGUMENT', `The search text ${quoted(query)} ${problem}. ${advice}`);
}

export function lex(query: string): Lexeme[] {
  let end = 0;
  const lexemes = [...query.matchAll(LEXEME)].map(({ 0: whole, groups = {} }): Lexeme => {
    end += whole.length;
    const kind = KINDS.find((candidate) => groups[candidate] !== undefined) ?? 'term';
    const text = groups[kind];
    const isWildcard = kind === 'term' && /[*?]/.test(text.replace(/\\./gs, ''));
    return { kind: isWildcard ? 'wildcard' : kind, text, low: groups.low, high: groups.high };
  });
  const rest = query.slice(end).trim();
  if (rest) throw malformed(query, `has an unfinished ${rest[0]}`);
  return [...lexemes, { kind: 'end', text: '' }];
}
