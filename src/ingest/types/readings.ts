// Decides what a field's text stands for, by trying each way to read it on every value.
import { type DataType, fitsInteger } from '../../values/types.ts';
import type { Value } from '../../values/value.ts';
import type { ReadOptions } from '../read-options.ts';
import type { TypeFindings } from '../report.ts';
import type { DateOrder, DecimalMark } from './choices.ts';
import { hasDayAndMonth, parseLooseDate } from './loose-dates.ts';
import { parseLooseNumber } from './loose-numbers.ts';

/** What type inference needs for one file: the user's choices, and a place to report its findings. */
export interface TypingContext {
  readonly readOptions: ReadOptions;
  readonly findings: TypeFindings;
  /** Present when the file has only text, as a CSV has, so that text may also be a number or a boolean. */
  readonly decimalMark?: DecimalMark;
}

/** Parses a text as a value, or returns `undefined` if it cannot. */
type Read = (text: string) => Value | undefined;

interface Reading {
  readonly type: DataType;
  readonly read: Read;
}

/** Finds the first of a field's texts that passes a test. */
export type FindText = (test: (text: string) => boolean) => string | undefined;

const ORDERS: readonly DateOrder[] = ['dayFirst', 'monthFirst'];

const isBlank = (text: string): boolean => text.trim() === '';
const readsAll = (find: FindText, read: Read): boolean => find((text) => read(text) === undefined) === undefined;

/** Wraps a parser so that it ignores the spaces around a cell, and reads a blank one as null. */
const trimming =
  (read: Read): Read =>
  (text) =>
    isBlank(text) ? null : read(text.trim());

export const readBoolean: Read = trimming((text) => (/^true$/i.test(text) ? 1 : /^false$/i.test(text) ? 0 : undefined));
export const numberReader = (mark: DecimalMark): Read => trimming((text) => parseLooseNumber(text, mark));
export const dateReader =
  (order: DateOrder): Read =>
  (text) =>
    parseLooseDate(text, order);

export function readAsNumbers(
  field: string,
  find: FindText,
  { readOptions, findings, decimalMark = '.' }: TypingContext,
): Reading | undefined {
  const marks: DecimalMark[] = (readOptions.decimalMark ?? decimalMark) === '.' ? ['.', ','] : [',', '.'];
  const [mark, other] = marks.filter((candidate) => readsAll(find, numberReader(candidate)));
  if (!mark) return undefined;
  const read = numberReader(mark);
  const isDecimal = find((text) => text.includes(mark) || /e/i.test(text)) !== undefined;
  const isTooLong = (text: string): boolean => {
    const value = text.length > 15 && read(text);
    return typeof value === 'bigint' && (isDecimal || !fitsInteger(value, 'bigint'));
  };
  if (find(isTooLong) !== undefined) return undefined;
  const example = other && find((text) => /[.,]/.test(text));
  if (example) findings.ambiguousNumbers.push({ field, example, readAs: mark });
  else if (isDecimal && mark === ',') findings.notes.push(`The commas in ${field} were read as decimal marks.`);
  return { type: isDecimal ? 'double' : 'bigint', read };
}

/**
 * Finds the order of day and month that the values allow. Returns undefined if they allow neither, or both and nobody
 * chose.
 */
export function dateOrderOf(
  field: string,
  find: FindText,
  { readOptions, findings }: TypingContext,
): DateOrder | undefined {
  const orders = ORDERS.filter((order) => readsAll(find, dateReader(order)));
  if (orders.length < 2) return orders[0];
  const example = find((text) => parseLooseDate(text, 'dayFirst') !== parseLooseDate(text, 'monthFirst'));
  if (example === undefined) return 'dayFirst';
  // Nobody writes the month first with dots.
  const readAs = readOptions.dateOrder ?? (/^\d+\./.test(example) ? 'dayFirst' : undefined);
  findings.ambiguousDates.push({ field, example, ...(readAs && { readAs }) });
  return readAs;
}

/**
 * Guesses how to parse a text field with no declared type. A guess of dates is speculative, since checking a million
 * distinct dates here would parse them twice.
 */
export function guessReading(field: string, find: FindText, typing: TypingContext): Reading | undefined {
  if (find((text) => !isBlank(text)) === undefined) return undefined;
  if (typing.decimalMark) {
    if (readsAll(find, readBoolean)) return { type: 'boolean', read: readBoolean };
    const numbers = readAsNumbers(field, find, typing);
    if (numbers) return numbers;
  }
  // A blank cell is null, but a blank JSON string is a value.
  const findDate: FindText = typing.decimalMark ? (test) => find((text) => !isBlank(text) && test(text)) : find;
  const nonIso = findDate((text) => text[4] !== '-');
  if (nonIso !== undefined && ORDERS.every((order) => parseLooseDate(nonIso, order) === undefined)) return undefined;
  const needsOrder = nonIso !== undefined && find(hasDayAndMonth) !== undefined;
  const order = needsOrder ? dateOrderOf(field, findDate, typing) : 'dayFirst';
  return order && { type: 'timestamp', read: typing.decimalMark ? trimming(dateReader(order)) : dateReader(order) };
}
