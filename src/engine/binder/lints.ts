// Diagnostics for queries that bind, but are seldom what was meant.

import { replacing, toPplError } from '../../common/errors.ts';
import { parseLooseDate } from '../../ingest/types/loose-dates.ts';
import type * as Ast from '../../language/ast/index.ts';
import { quoteString } from '../../language/names.ts';
import { formatInstant, narrowInstant } from '../../values/temporal.ts';
import { type DataType, isInteger, isTemporal } from '../../values/types.ts';
import { readTemporal } from '../expressions/cast.ts';
import type { Expression } from '../expressions/expression.ts';

import type { Binder } from './binder.ts';

/** Points out an integer division, unless it is exact or the text shows that a whole number is wanted. */
export function checkDivision(
  node: Ast.ArithmeticNode,
  [a, b]: readonly Expression[],
  type: DataType,
  binder: Binder,
): void {
  if (node.operator !== '/' || !isInteger(type)) return;
  const isExact = b.constant === 1 || (a.constant !== undefined && Number(a.constant) % Number(b.constant) === 0);
  const { text } = binder;
  const { from, to, right } = node;
  const divisor = text.slice(right.from, right.to);
  const isRounded = /\b(?:floor|truncate)\(\s*$/i.test(text.slice(Math.max(0, from - 20), from));
  const isBucketed = /^\s*\)?\s*\*\s*([\w.]+)/.exec(text.slice(to, to + 80))?.[1] === divisor;
  if (isExact || isRounded || isBucketed) return;
  const insert = right.kind === 'literal' ? `${divisor}.0` : `cast(${divisor} as double)`;
  const message = `Dividing one integer by another drops the fraction: 7 / 2 is 3. To keep it, divide by ${insert}.`;
  binder.report({ severity: 'info', message, from, to, ...replacing(right, insert) });
}

/** Rewrites a date in another common format as an ISO literal, unless its day and month are ambiguous. */
export function asIsoLiteral(text: string, type: DataType): string | undefined {
  const readings = new Set([parseLooseDate(text, 'dayFirst'), parseLooseDate(text, 'monthFirst')]);
  const [instant, other] = [...readings].filter((reading) => reading !== undefined);
  if (instant === undefined || other !== undefined || !isTemporal(type)) return undefined;
  return quoteString(formatInstant(narrowInstant(instant, type), type));
}

/** Reports a string literal that is not a valid time, which would otherwise fail only when a row reaches it. */
export function checkTimeLiteral(node: Ast.Expression, wanted: string, binder: Binder): void {
  const type = wanted as DataType;
  if (node.kind !== 'literal' || node.type !== 'string' || !isTemporal(type)) return;
  try {
    readTemporal(node.text, type);
  } catch (error) {
    const [{ from, to }, insert] = [node, asIsoLiteral(node.text, type)];
    binder.report({
      severity: 'error',
      message: toPplError(error).message,
      from,
      to,
      ...(insert && replacing(node, insert)),
    });
  }
}

/** Warns of `source source=logs`, in which the first word is taken as a search term. */
export function checkDoubledSource({ relation, filter }: Ast.CommandOf<'search'>, binder: Binder): void {
  const first = filter?.kind === 'and' ? filter.operands[0] : filter;
  if (
    !first ||
    first.to > relation.from ||
    !/^(?:source|index)\s*$/i.test(binder.text.slice(first.from, relation.from))
  )
    return;
  const { from, to } = first;
  const message = `This keeps only the rows that hold the word ${binder.text.slice(from, to)}. Write source= once.`;
  binder.report({ severity: 'warning', message, from, to, fix: { from, to: relation.from, insert: '' } });
}
