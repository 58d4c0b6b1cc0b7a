// What `field=value` means in a search, which depends on how the field is indexed.
import { PplError } from '../../common/errors.ts';
import { quoted } from '../../common/wording.ts';
import type { ComparisonOperator } from '../../language/ast/index.ts';
import { canonicalIp, parseNetwork } from '../../table/ip.ts';
import { parseNumber } from '../../table/numbers.ts';
import { instantOfMillis, parseTimestamp } from '../../table/temporal.ts';
import { isNumeric } from '../../table/types.ts';
import type { Value } from '../../table/values.ts';
import type { Field } from '../bind/scope.ts';
import { described } from '../expressions/coercion.ts';
import { compare } from '../expressions/comparison.ts';
import { constant, type Expression } from '../expressions/expression.ts';
import { lift } from '../expressions/lift.ts';
import { and, FALSE, not } from '../expressions/logic.ts';
import { forAny, isMissing } from '../expressions/multi-valued.ts';
import { analyze } from './analyzer.ts';
import { globMatcher } from './glob.ts';

export type TermOperator = Exclude<ComparisonOperator, '!='>;

const WILDCARDS = { anyRun: '*', anyOne: '?', escapes: true };
const END_OF_DAY = 'T23:59:59.999999999';

const unescaped = (term: string): string => term.replace(/\\(.)/gs, '$1');

/** A value with a space is a phrase, in which wildcards are ordinary characters. */
const hasWildcard = (term: string): boolean => !term.includes(' ') && /[*?]/.test(term.replace(/\\./gs, ''));

function inRange(operator: TermOperator, bound: string): (word: string) => boolean {
  return (word) => (word === bound ? operator.includes('=') : operator.includes(word < bound ? '<' : '>'));
}

function wordsTest(operator: TermOperator, term: string): (text: string) => boolean {
  if (operator !== '=' || hasWildcard(term)) {
    const lower = term.toLowerCase();
    const test = operator === '=' ? globMatcher(lower, WILDCARDS) : inRange(operator, unescaped(lower));
    return (text) => analyze(text).some(test);
  }
  const wanted = analyze(unescaped(term));
  const matches = term.includes(' ')
    ? (words: string[]) => words.some((_, start) => wanted.every((word, i) => words[start + i] === word))
    : (words: string[]) => wanted.some((word) => words.includes(word));
  // Most texts lack the letters altogether, and need not be split into words.
  return (text) => {
    const lower = text.toLowerCase();
    return wanted.some((word) => lower.includes(word)) && matches(analyze(lower));
  };
}

/** A date that leaves out its smaller units covers all of them: 2024-03-31 is the whole day. */
function timeSpan(text: string): [first: Value, last: Value] | undefined {
  if (/^-?\d{5,}$/.test(text)) {
    const instant = instantOfMillis(Number(text));
    return instant === undefined ? undefined : [instant, instant];
  }
  const first = parseTimestamp(text);
  const [, date, clock = '', zone] = /^(.{10})([T ][\d:.,]*)?(.*)$/.exec(text) ?? [];
  const last = clock.length > 9 ? first : parseTimestamp(date + clock + END_OF_DAY.slice(clock.length) + zone);
  return first === undefined || last === undefined ? undefined : [first, last];
}

function matchValue({ value, index }: Field, operator: TermOperator, term: string): Expression | undefined {
  const { type } = value;
  const text = unescaped(term);
  const passes = (test: (text: string) => boolean): Expression => lift('boolean', [value], test);
  const against = (other: Value | undefined, as = type): Expression | undefined =>
    other === undefined ? undefined : compare(operator, value, constant(other, as));

  if (type === 'string') {
    if (index?.analyzed) return passes(wordsTest(operator, term));
    return operator === '=' && hasWildcard(term) ? passes(globMatcher(term, WILDCARDS)) : against(text);
  }
  if (isNumeric(type)) return against(parseNumber(text), 'double');
  if (type === 'boolean') return against(text === 'true' ? 1 : text === 'false' ? 0 : undefined);
  if (type === 'ip') {
    const network = operator === '=' && parseNetwork(text);
    return network ? passes(network) : against(canonicalIp(text));
  }
  if (type !== 'timestamp') return FALSE;
  const span = timeSpan(text);
  if (!span) return undefined;
  const [first, last] = span.map((instant) => constant(instant, type));
  if (operator === '=') return and([compare('>=', value, first), compare('<=', value, last)]);
  return compare(operator, value, operator === '>' || operator === '<=' ? last : first);
}

/** A `lenient` match is false, not an error, when the term is not of the field's type. */
export function matchTerm(field: Field, operator: TermOperator, term: string, lenient = false): Expression {
  if (term === '') throw new PplError('ARGUMENT', "A search cannot look for empty text. Use | where field = ''.");
  if (term === '*' && operator === '=') return not(isMissing(field.value));
  return forAny(field.value, (value) => {
    const match = matchValue({ ...field, value }, operator, term);
    if (match || lenient) return match ?? FALSE;
    throw new PplError('TYPE', `${field.name} is ${described(value.type)}, and ${quoted(term)} is not one.`);
  });
}
