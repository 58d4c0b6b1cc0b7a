// What people who know SQL or Splunk write, and how PPL says it.
import type { Fix, Range } from '../../common/errors.ts';
import { expectedAfter } from '../../language/expected.ts';
import { quoteDataset, unquoteName } from '../../language/names.ts';
import { commands } from '../commands/registry.ts';
import { type Catalog, SOURCE } from './scopes.ts';
import { stageAt } from './stages.ts';

/** Better words for an error. The fix is a guess until the binder has accepted it. */
export interface Advice extends Range {
  readonly message: string;
  readonly fix?: Fix;
}

/** The start of a stage, the advice, and what takes the place of that start. */
const FOREIGN_COMMANDS: readonly (readonly [RegExp, string, string?])[] = [
  [/^tail\b/i, 'PPL has no tail. Sort the rows, then write reverse | head.', 'reverse | head'],
  [/^(?:limit|take)\b/i, 'PPL keeps the first rows with head.', 'head'],
  [/^(?:select|project|keep)\b/i, 'PPL chooses columns with fields.', 'fields'],
  [/^drop\b/i, 'PPL removes columns with fields -.', 'fields -'],
  [/^(?:filter|having)\b/i, 'PPL keeps rows with where.', 'where'],
  [/^bucket\b/i, 'PPL puts values into buckets with bin.', 'bin'],
  [/^transaction\b/i, 'PPL has no transaction. Gather the rows of a key with stats list(<field>) by <key>.'],
  [/^order\s+by\b/i, 'PPL orders rows with sort.', 'sort'],
  [/^sort\s+by\b(?=\s+[\w@`+-])/i, 'sort takes its fields without by.', 'sort'],
  [/^group\s+by\b/i, 'PPL groups rows with stats <aggregate> by <field>.', 'stats count() by'],
  [/^summarize\b/i, 'PPL sums up rows with stats.', 'stats'],
  [/^(?:distinct|uniq)\b/i, 'PPL removes repeated rows with dedup <field>.', 'dedup'],
  [/^count\b(?:\(\))?/i, 'PPL counts rows with stats count().', 'stats count()'],
];

/** Words inside a stage, the advice, and what takes their place. */
const FOREIGN_PHRASES: readonly (readonly [RegExp, string, string])[] = [
  [/\bsource\s*=\s*source\s*=/gi, 'source= is written twice.', 'source='],
  [/\bcount\(\s*\*\s*\)/gi, 'count counts rows when it has no argument: count().', 'count()'],
  [/\b(?<=\)\s+(?:as\s+\w+\s+)?)group\s+by\b/gi, 'PPL groups with by alone.', 'by'],
  [/(?:!=|<>)\s*null\b/gi, 'PPL has no null literal. Test with "is not null".', 'is not null'],
  [/(?<![!<>=])==?\s*null\b/gi, 'PPL has no null literal. Test with "is null".', 'is null'],
  [/(?<![\w.])_time\b(?!\s*=[^=])/g, 'PPL has no _time. The time of an event is usually in @timestamp.', '@timestamp'],
  [/\blen(?=\s*\()/gi, 'PPL counts the characters of a text with length.', 'length'],
  [/\bmvcount(?=\s*\()/gi, 'PPL counts the items of a list with array_length.', 'array_length'],
  [/\btrue\(\)/gi, 'true takes no parentheses.', 'true'],
  [/(?<=" ?)\.(?= ?[a-z"])|(?<=[\w)] ?)\.(?= ?")/gi, 'PPL joins texts with + or concat.', '+'],
];

const CLAUSE = `((?:'[^']*'|"[^"]*"|[^'"])+?)`;
const SELECT = new RegExp(
  String.raw`^\s*select\s+(distinct\s+)?${CLAUSE}\s+from\s+(\S+?)(?:\s+where\s+${CLAUSE})?(?:\s+group\s+by\s+${CLAUSE})?` +
    String.raw`(?:\s+order\s+by\s+${CLAUSE})?(?:\s+limit\s+(\d+))?\s*;?\s*$`,
  'i',
);
const LONGEST_SELECT = 500;

/** The pipeline for a plain SELECT of one table. */
function translated(sql: string): string | undefined {
  // Runs of space would give the pattern very many ways to fail.
  const tidy = sql.replace(/('[^']*'|"[^"]*"|`[^`]*`)|\s+/g, (_, quoted = ' ') => quoted);
  const parts = tidy.length <= LONGEST_SELECT && SELECT.exec(tidy.replace(/\bcount\(\s*\*\s*\)/gi, 'count()'));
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

/** Advice for a query whose first stage names no source. */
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

function phraseAt(query: string, failure: Range): Advice | undefined {
  for (const [pattern, message, words] of FOREIGN_PHRASES) {
    for (const { 0: found, index: from } of query.matchAll(pattern)) {
      const to = from + found.length;
      if (failure.from < from || failure.from > to) continue;
      const insert = /^\W/.test(found) && /^\w/.test(words) && /\S/.test(query[from - 1]) ? ` ${words}` : words;
      return { from, to, message, fix: { from, to, insert } };
    }
  }
  return undefined;
}

export function habitAt(query: string, failure: Range, catalog: Catalog): Advice | undefined {
  return stageHabit(query, failure.from, catalog) ?? phraseAt(query, failure);
}

const COMPARISON = /^\s*[\w@.]+\s*(?:[!<>]?=|[<>])\s*(?:[\d.]+|'[^'*]*'|"[^"*]*")\s*$/;

/** Only a plain comparison means the same in `where`. Other terms can join those of the first stage. */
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
  for (const [pattern, message, insert] of FOREIGN_COMMANDS) {
    const range = { from, to: from + (pattern.exec(text.trimStart())?.[0].length ?? 0) };
    if (range.to > from) return { ...range, message, fix: insert ? { ...range, insert } : undefined };
  }
  return undefined;
}
