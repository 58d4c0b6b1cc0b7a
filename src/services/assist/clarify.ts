// Some mistakes can only be told from the whole query and its data, after the parser or the binder has given up.

import { type Fix, PplError, toPplError } from '../../common/errors.ts';
import type { Catalog } from '../../engine/binder/binder.ts';
import { bindQuery } from '../../engine/builtins/all.ts';
import { backtick, quoteField, quoteString } from '../../language/names.ts';
import { cursorAt } from './cursor.ts';
import { fieldsAt } from './fields.ts';
import { type Advice, habitAt } from './habits.ts';
import { misplacedAggregates } from './misplaced.ts';
import { commandsUpTo } from './pipes.ts';
import { MAX_ASSISTED_LENGTH } from './scopes.ts';
import { stageAt } from './stages.ts';

/** An error that has a place. */
type BindFailure = Advice;

/** Whether the fix takes the binder past the text that it changes, without leaving a command with no effect. */
function mends(query: string, { from, to, insert }: Fix, { datasets, settings }: Catalog): boolean {
  const mended = query.slice(0, from) + insert + query.slice(to);
  const end = from + insert.length;
  let isIdle = false;
  try {
    bindQuery(mended, datasets, settings, {
      report(remark) {
        isIdle ||= remark.severity === 'warning' && remark.from >= from && remark.from < end;
      },
    });
  } catch (error) {
    const place = toPplError(error).from ?? 0;
    if (place <= end) return false;
  }
  return !isIdle;
}

/** A field such as `first name` or `count()`, written without its backticks. */
function bareName(query: string, failure: BindFailure, catalog: Catalog): Advice | undefined {
  const cursor = cursorAt(query, failure.from);
  const names = (cursor ? fieldsAt(cursor, catalog) : [])
    .map(({ name }) => name)
    .filter((name) => quoteField(name) !== name);
  for (const name of names.sort((a, b) => b.length - a.length)) {
    const from = query.indexOf(name, Math.max(0, failure.from - name.length + 1));
    const range = { from, to: from + name.length };
    if (from < 0 || from >= failure.to || /[\w`'"]/.test(query.charAt(from - 1) + query.charAt(range.to))) continue;
    const fix = { ...range, insert: backtick(name) };
    if (mends(query, fix, catalog))
      return { ...range, message: `The name of this field needs backticks: ${fix.insert}.`, fix };
  }
  return undefined;
}

function underscoredGroup(query: string, failure: BindFailure): Advice | undefined {
  if (!failure.message.includes('has an underscore')) return undefined;
  const { from, to, message } = failure;
  const camelCase = (name: string): string => name.replace(/(?<=<)_+|_+(.)/g, (_, next = '') => next.toUpperCase());
  const insert = query.slice(from, to).replace(/(?:\(\?|\\k)<\w+>/g, camelCase);
  return { from, to, message, fix: { from, to, insert } };
}

/** Without quotes, `2024-01-31` is a subtraction. */
function bareDate(query: string, failure: BindFailure): Advice | undefined {
  const stage = stageAt(query, failure.from);
  const found = /(?=\d)(?<=[=<>]\s*|\b(?:between|and)\s+)\d{4}-\d\d-\d\d(?:[ T]\d\d:\d\d:\d\d)?/i.exec(
    query.slice(stage.from, stage.to),
  );
  const range = found && { from: stage.from + found.index, to: stage.from + found.index + found[0].length };
  if (!range || failure.to < range.from || failure.from > range.to) return undefined;
  const insert = quoteString(found[0].replace('T', ' '));
  return { ...range, message: `A date needs quotes: ${insert}.`, fix: { ...range, insert } };
}

/** A stricter test, for a fix to text that could well be meant as it stands. */
export function mendsStage(query: string, fix: Fix | undefined, catalog: Catalog): boolean {
  if (!fix) return false;
  const { to } = stageAt(query, fix.to);
  return mends(query, { from: fix.from, to, insert: fix.insert + query.slice(fix.to, to) }, catalog);
}

function missingPipe(query: string, failure: BindFailure, catalog: Catalog): Advice | undefined {
  const candidates = commandsUpTo(query, stageAt(query, failure.from).from, failure.to);
  return candidates.find(({ fix }) => mendsStage(query, fix, catalog));
}

const LISTS_WITH_COMMAS = /^\s*(?:stats|eventstats|streamstats|sort)\s/i;

/** Splunk lets spaces separate aggregates and sort keys. */
function missingComma(query: string, { from, to }: BindFailure, catalog: Catalog): Advice | undefined {
  const end = query.slice(0, from).trimEnd().length;
  if (end === from || !LISTS_WITH_COMMAS.test(query.slice(stageAt(query, from).from, from))) return undefined;
  const fix = { from: end, to, insert: `,${query.slice(end, to)}` };
  return mends(query, fix, catalog) ? { from, to, message: 'PPL needs a comma before this.', fix } : undefined;
}

/** The same error, in better words and with a fix if the mistake is a well-known one. */
export function clarify(error: PplError, query: string, catalog: Catalog): PplError {
  const { code, message, from, to } = error;
  if (from === undefined || to === undefined || !['SYNTAX', 'NOT_FOUND', 'ARGUMENT', 'TYPE'].includes(code))
    return error;
  if (query.length > MAX_ASSISTED_LENGTH) return error;
  const failure = { message, from, to };
  const advice =
    habitAt(query, failure, catalog) ??
    underscoredGroup(query, failure) ??
    bareDate(query, failure) ??
    bareName(query, failure, catalog) ??
    (code === 'SYNTAX' ? (missingPipe(query, failure, catalog) ?? missingComma(query, failure, catalog)) : undefined) ??
    misplacedAggregates(query).find((found) => found.from === from);
  if (!advice) return error;
  const fix = advice.fix && mends(query, advice.fix, catalog) ? advice.fix : undefined;
  return new PplError(code, advice.message, advice, { fix });
}
