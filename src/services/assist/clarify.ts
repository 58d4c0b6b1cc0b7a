// Improves errors. Some mistakes can be recognised only from the whole query and its data,
// after parsing or binding has failed.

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

/** An error with its range in the query. */
type BindFailure = Advice;

/** Whether a fix lets the binder get past the text that it changes, without leaving a command that has no effect. */
function fixWorks(query: string, { from, to, insert }: Fix, { datasets, settings }: Catalog): boolean {
  const fixed = query.slice(0, from) + insert + query.slice(to);
  const end = from + insert.length;
  let hasNoEffect = false;
  try {
    bindQuery(fixed, datasets, settings, {
      report(diagnostic) {
        hasNoEffect ||= diagnostic.severity === 'warning' && diagnostic.from >= from && diagnostic.from < end;
      },
    });
  } catch (error) {
    const position = toPplError(error).from ?? 0;
    if (position <= end) return false;
  }
  return !hasNoEffect;
}

/** Recognises a field such as `first name` or `count()` that is written without its backticks. */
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
    if (fixWorks(query, fix, catalog))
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

/** Recognises a date without quotes, such as `2024-01-31`, which parses as a subtraction. */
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

/** Whether a fix makes its whole stage bind. This stricter test is for text that could well be meant as it stands. */
export function fixesStage(query: string, fix: Fix | undefined, catalog: Catalog): boolean {
  if (!fix) return false;
  const { to } = stageAt(query, fix.to);
  return fixWorks(query, { from: fix.from, to, insert: fix.insert + query.slice(fix.to, to) }, catalog);
}

function missingPipe(query: string, failure: BindFailure, catalog: Catalog): Advice | undefined {
  const candidates = commandsUpTo(query, stageAt(query, failure.from).from, failure.to);
  return candidates.find(({ fix }) => fixesStage(query, fix, catalog));
}

const LISTS_WITH_COMMAS = /^\s*(?:stats|eventstats|streamstats|sort)\s/i;

/** Recognises a missing comma between aggregates or sort keys, where Splunk allows a space. */
function missingComma(query: string, { from, to }: BindFailure, catalog: Catalog): Advice | undefined {
  const end = query.slice(0, from).trimEnd().length;
  if (end === from || !LISTS_WITH_COMMAS.test(query.slice(stageAt(query, from).from, from))) return undefined;
  const fix = { from: end, to, insert: `,${query.slice(end, to)}` };
  return fixWorks(query, fix, catalog) ? { from, to, message: 'PPL needs a comma before this.', fix } : undefined;
}

/** Rewords an error and adds a fix if the mistake is a well-known one. Any other error is returned unchanged. */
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
  const fix = advice.fix && fixWorks(query, advice.fix, catalog) ? advice.fix : undefined;
  return new PplError(code, advice.message, advice, { fix });
}
