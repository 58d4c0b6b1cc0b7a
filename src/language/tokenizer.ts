// PPL reserves almost no words (`sort sort` is a valid command), so a word's token depends on what the parser can
// take at that point and on what follows it.
import { ExternalTokenizer, type InputStream, type Stack } from '@lezer/lr';
import { isDigit, isQuote, Lookahead, startsWord } from './lookahead.ts';
import terms from './ppl.grammar?terms';

interface WordToken {
  readonly term: number;
  readonly end: number;
}

/** Whether a keyword is meant, given the offset of the token after it. */
type Guard = (ahead: Lookahead, next: number) => boolean;

const KEYWORD_TERM = /^(?:cmd|op|kw)_(\w+)$/;
const WORDS_AFTER_A_VALUE = new Set(['as', 'by', 'else', 'from']);

const keywordTerms = new Map<string, string[]>();
for (const term of Object.keys(terms)) {
  const word = KEYWORD_TERM.exec(term)?.[1];
  if (word) keywordTerms.set(word, [...(keywordTerms.get(word) ?? []), term]);
}

const beforeEquals: Guard = (ahead, next) => ahead.char(next) === '=' && ahead.char(next + 1) !== '=';
const beforeComparison: Guard = (ahead, next) =>
  /[=<>]/.test(ahead.char(next)) ? ahead.placeholderEnd(next) === next : ahead.has(next, '!=');
const beforeString: Guard = (ahead, next) => isQuote(ahead.char(next));
const beforeBracket: Guard = (ahead, next) => /[([]/.test(ahead.char(next));
const beforeOperand: Guard = (ahead, next) => {
  const { word } = ahead.nextWord(next);
  if (word) return word !== '*' && !WORDS_AFTER_A_VALUE.has(word) && !Object.hasOwn(terms, `op_${word}`);
  return /^(?:[('"`]|[-+.]\d)/.test(ahead.text(next, next + 2));
};

const GUARDS: Readonly<Record<string, Guard>> = {
  kw_source: beforeEquals,
  kw_index: beforeEquals,
  kw_value: beforeEquals,
  kw_earliest: beforeEquals,
  kw_latest: beforeEquals,
  kw_date: beforeString,
  kw_time: beforeString,
  kw_timestamp: beforeString,
  kw_interval: beforeOperand,
  kw_exists: (ahead, next) => ahead.char(next) === '[',
  kw_true: () => true,
  kw_false: () => true,
  kw_in: (ahead, next) => !beforeBracket(ahead, next),
  op_in: beforeBracket,
};

function keywordFor(word: string, ahead: Lookahead, next: number, stack: Stack): number | undefined {
  const couldBeCompared = (): boolean =>
    beforeComparison(ahead, next) && (stack.canShift(terms.name) || stack.canShift(terms.OptionName));
  const term = keywordTerms
    .get(word.toLowerCase())
    ?.find((term) => stack.canShift(terms[term]) && (GUARDS[term]?.(ahead, next) ?? !couldBeCompared()));
  return term === undefined ? undefined : terms[term];
}

function datasetToken(ahead: Lookahead, stack: Stack): WordToken | undefined {
  const end = ahead.datasetEnd(0);
  if (end === 0) return undefined;
  if (ahead.char(end) === '(' && ahead.text(0, end).includes('.') && stack.canShift(terms.tableFunctionName)) {
    return { term: terms.tableFunctionName, end };
  }
  // In `join a b other`, only the last name is the dataset.
  const isLast = /^[|\];]?$/.test(ahead.char(ahead.skip(end))) || ahead.nextWord(end).word === 'as';
  return isLast || !stack.canShift(terms.name) ? { term: terms.Dataset, end } : undefined;
}

function isSearchField(ahead: Lookahead, next: number): boolean {
  const { word, end } = ahead.nextWord(next);
  return beforeComparison(ahead, next) || (word === 'in' && ahead.char(ahead.skip(end)) === '(');
}

function nameToken(ahead: Lookahead, stack: Stack): WordToken | undefined {
  const end = ahead.nameEnd(0);
  if (end === 0) return undefined;
  const text = ahead.text(0, end);
  const bare = text.replace(/`(?:[^`\\]|\\.)*`/gs, '``');
  const next = ahead.skip(end);
  const offer = (term: number, when = true): WordToken | undefined =>
    when && stack.canShift(term) ? { term, end } : undefined;

  const early = offer(terms.star, text === '*') ?? offer(terms.nameBeforeString, beforeString(ahead, next));
  if (early) return early;
  const keyword = keywordFor(text, ahead, next, stack);
  if (keyword !== undefined) return { term: keyword, end };
  return (
    offer(terms.commandWord) ??
    offer(terms.OptionName, beforeEquals(ahead, next)) ??
    offer(terms.FunctionName, ahead.char(next) === '(') ??
    (stack.canShift(terms.Dataset) ? datasetToken(ahead, stack) : undefined) ??
    offer(terms.Template, bare.includes('<<')) ??
    offer(terms.Path, bare.includes('{')) ??
    offer(terms.SearchWord, !(stack.canShift(terms.name) && isSearchField(ahead, next))) ??
    offer(terms.Unit) ?? { term: terms.name, end }
  );
}

/**
 * Reads a token that starts like a number. A sign belongs to it wherever a number can start, and elsewhere is an
 * operator.
 */
function numberToken(ahead: Lookahead, stack: Stack): WordToken | undefined {
  const signed = /[-+]/.test(ahead.char(0));
  if (signed && !stack.canShift(terms.Number)) return undefined;
  const start = signed ? ahead.runEnd(1, (char) => char === ' ') : 0;
  const digitsEnd = ahead.decimalEnd(start);
  if (digitsEnd === start) return undefined;

  const inSearch = stack.canShift(terms.SearchWord);
  const runsOn = inSearch || startsWord(ahead.char(digitsEnd));
  const end = runsOn ? Math.max(digitsEnd, ahead.nameEnd(ahead.char(start) === '.' ? start + 1 : start)) : digitsEnd;
  if (end === digitsEnd || /^\d*\.\d+[fd]$/i.test(ahead.text(start, end))) return { term: terms.Number, end };
  return { term: inSearch ? terms.SearchWord : terms.Span, end };
}

function timeValueToken(ahead: Lookahead): WordToken | undefined {
  const end = ahead.runEnd(0, (char) => /[\w@.+-]/.test(char));
  return end === 0 ? undefined : { term: terms.TimeValue, end: ahead.has(end, '()') ? end + 2 : end };
}

/**
 * Whether a `[` opens a list of fields. A subsearch always holds `source=`, and a list of fields never holds an `=`.
 */
function opensFieldList(ahead: Lookahead): boolean {
  for (let offset = ahead.skip(1); ; offset = ahead.skip(offset + 1)) {
    const char = ahead.char(offset);
    if (/^[=|[\]]?$/.test(char)) return char === ']';
    if (isQuote(char) || char === '`') offset = Math.max(offset, ahead.quotedEnd(offset) - 1);
  }
}

function readToken(ahead: Lookahead, stack: Stack): WordToken | undefined {
  const first = ahead.char(0);
  if (stack.canShift(terms.TimeValue)) return timeValueToken(ahead);
  if (first === '[') {
    return stack.canShift(terms.listOpen) && opensFieldList(ahead) ? { term: terms.listOpen, end: 1 } : undefined;
  }
  if (ahead.has(0, 'os>') && stack.canShift(terms.Prompt) && startsWord(ahead.char(ahead.skip(3)))) {
    return { term: terms.Prompt, end: 3 };
  }
  if ((first === '.' || isDigit(first)) && stack.canShift(terms.Dataset)) return datasetToken(ahead, stack);
  const token = /[\d.+-]/.test(first) ? numberToken(ahead, stack) : nameToken(ahead, stack);
  // A cluster drops a `?` outside quotes, so it ends a search word and what follows is another.
  return token?.term === terms.SearchWord ? { ...token, end: ahead.runEnd(token.end, (char) => char === '?') } : token;
}

export function readWord(input: InputStream, stack: Stack): void {
  if (input.next < 0 || /\s/.test(String.fromCharCode(input.next))) return;
  const token = readToken(new Lookahead(input), stack);
  if (token) input.acceptToken(token.term, token.end);
}

export const words = new ExternalTokenizer(readWord, { contextual: true });
