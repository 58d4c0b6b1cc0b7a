// Finds the habit of SQL or Splunk that is behind an error.

import type { Fix, Range } from '../../common/errors.ts';
import type { Catalog } from '../../engine/binder/binder.ts';
import { commands } from '../../engine/commands/registry.ts';
import { expectedAfter } from '../../language/expected.ts';
import { quoteDataset, unquoteName } from '../../language/names.ts';
import { FOREIGN_COMMANDS, FOREIGN_FIELDS, FOREIGN_PHRASES, type Habit } from './foreign.ts';
import { SOURCE } from './scopes.ts';
import { stageAt } from './stages.ts';

/** A better message for an error. The fix is a guess until the binder has accepted it. */
export interface Advice extends Range {
  readonly message: string;
  readonly fix?: Fix;
}

const CLAUSE = `((?:'[^']*'|"[^"]*"|[^'"])+?)`;
const SELECT = new RegExp(
  String.raw`^\s*select\s+(distinct\s+)?${CLAUSE}\s+from\s+(\S+?)(?:\s+where\s+${CLAUSE})?(?:\s+group\s+by\s+${CLAUSE})?` +
    String.raw`(?:\s+order\s+by\s+${CLAUSE})?(?:\s+limit\s+(\d+))?\s*;?\s*$`,
  'i',
);
const MAX_SELECT_LENGTH = 500;

/** Translates a plain SELECT of one table into a pipeline. */
function translated(sql: string): string | undefined {
  // Collapse runs of spaces, on which the pattern would backtrack heavily.
  const tidy = sql.replace(/('[^']*'|"[^"]*"|`[^`]*`)|\s+/g, (_, quoted = ' ') => quoted);
  const parts = tidy.length <= MAX_SELECT_LENGTH && SELECT.exec(tidy.replace(/\bcount\(\s*\*\s*\)/gi, 'count()'));
  if (!parts) return undefined;
  const [, distinct, list, table, condition, keys, order, limit] = parts;
  const calls = list.split(/\s*,\s*(?![^(]*\))/).filter((column) => column.includes('('));
  const sums = calls.length > 0;
  if (keys && !sums) return undefined;
  const stages = [
    `source=${table}`,
    condition && `where ${condition.replaceAll('<>', '!=')}`,
    sums && `stats ${calls.join(', ')}${keys ? ` by ${keys}` : ''}`,
    distinct && `dedup ${list} keepempty=true`,
    order && `sort ${order.replace(/\w+\([^)]*\)/g, '`$&`')}`,
    !sums && list !== '*' && `fields ${list}`,
    limit && `head ${limit}`,
  ];
  return stages.filter(Boolean).join('\n| ');
}

/** Advises on a query whose first stage names no source. */
function withoutSource(query: string, { datasets }: Catalog): Advice | undefined {
  const start = /^(\s*(?:\|\s*)?)((?:from\s+|source\s+|index\s+)?)(`[^`]+`|[\w.*-]+)/i.exec(query);
  if (!start) return undefined;
  const [all, space, , word] = start;
  const range = { from: space.length, to: all.length };
  if (/^select$/i.test(word) && /\sfrom\s/i.test(query)) {
    const insert = translated(query);
    const message = 'This is SQL. A PPL query begins with source=<dataset>, and each later step follows a |.';
    return { ...range, message, fix: insert ? { from: 0, to: query.length, insert } : undefined };
  }
  if (datasets.has(unquoteName(word))) {
    const insert = `source=${word}`;
    return { ...range, message: `A query begins with its source: ${insert}.`, fix: { ...range, insert } };
  }
  const command = commands.find(word.toLowerCase());
  if (!command || hasOwnInput(word)) return undefined;
  const [only, another] = datasets.keys();
  const fix = only && !another ? { from: 0, to: range.from, insert: `source=${quoteDataset(only)}\n| ` } : undefined;
  return {
    ...range,
    message: `${command.name} needs rows to work on: begin with source=<dataset> | ${command.name} ….`,
    fix,
  };
}

const hasOwnInput = (command: string): boolean => expectedAfter('').terms.has(`cmd_${command.toLowerCase()}`);

const filled = (words: string, match: RegExpExecArray): string =>
  words.replace(/\$(\d)/g, (_, group) => match[group] ?? '');

function phraseAt(query: string, failure: Range, habits: readonly Habit[]): Advice | undefined {
  for (const [pattern, message, words] of habits) {
    for (const match of query.matchAll(pattern)) {
      const { 0: found, index: from } = match;
      const to = from + found.length;
      if (failure.from < from || failure.from > to) continue;
      if (words === undefined) return { from, to, message };
      const space = /^\W/.test(found) && /^\w/.test(words) && /\S/.test(query.charAt(from - 1)) ? ' ' : '';
      return { from, to, message, fix: { from, to, insert: space + filled(words, match) } };
    }
  }
  return undefined;
}

export function habitAt(query: string, failure: Advice, catalog: Catalog): Advice | undefined {
  // Data exported from Splunk does have these fields, so advise only if one is missing.
  const lacksField = failure.message.startsWith('There is no field');
  return (
    stageHabit(query, failure.from, catalog) ??
    phraseAt(query, failure, FOREIGN_PHRASES) ??
    (lacksField ? phraseAt(query, failure, FOREIGN_FIELDS) : undefined)
  );
}

const COMPARISON = /^\s*[\w@.]+\s*(?:[!<>]?=|[<>])\s*(?:[\d.]+|'[^'*]*'|"[^"*]*")\s*$/;

/**
 * Advises on a `search` after the first stage.
 * A plain comparison can become a `where`, and other terms can join the first stage.
 */
function lateSearch(query: string, stage: Range, word: Range): Advice {
  const message = 'search can only be the first command. Put its terms after source=…, or keep rows with where.';
  if (COMPARISON.test(query.slice(word.to, stage.to))) return { ...word, message, fix: { ...word, insert: 'where' } };
  const before = query.slice(0, stage.from - 1).trimEnd();
  const fix = before.includes('|') ? undefined : { from: before.length, to: word.to, insert: '' };
  return { ...word, message, fix };
}

function stageHabit(query: string, position: number, catalog: Catalog): Advice | undefined {
  const stage = stageAt(query, position);
  const text = query.slice(stage.from, stage.to);
  const isFirst = /^\s*\|?$/.test(query.slice(0, stage.from));
  if (isFirst)
    return SOURCE.test(text) || /^\s*(?:source|index)\s*=/i.test(text) ? undefined : withoutSource(query, catalog);
  if (query[stage.from - 1] !== '|') return undefined;
  const from = stage.to - text.trimStart().length;
  if (/^\s*search\b/i.test(text)) return lateSearch(query, stage, { from, to: from + 'search'.length });
  for (const [pattern, message, words] of FOREIGN_COMMANDS) {
    const match = pattern.exec(text.trim());
    if (!match) continue;
    const range = { from, to: from + match[0].length };
    return { ...range, message, fix: words ? { ...range, insert: filled(words, match) } : undefined };
  }
  return undefined;
}
