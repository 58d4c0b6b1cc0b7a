import type * as Ast from '../../language/ast/index.ts';
import { parseQuery } from '../../language/parse.ts';

/** What a query says of its columns that their types do not. */
export interface Hints {
  /** The group keys of the last summary, the one for the x axis first. Absent if rows are not summed up. */
  keys?: string[];
  /** Whether the first key is a span. */
  spanned?: boolean;
  /** Counts, and sums too: the measures that can be added up. */
  counts: string[];
  sums: string[];
  /** No group was dropped after the summary, so one that is missing had no rows. */
  whole?: boolean;
  binned: string[];
  /** The `time_field` and `category_field` of `ad`. */
  time?: string;
  category?: string;
}

const KEEP_ROWS = ['fields', 'table', 'rename', 'eval', 'reverse', 'trendline'];

const isSpan = ({ value }: Ast.Term): boolean => value.kind === 'call';
const nameOf = ({ alias, value, text }: Ast.Term): string =>
  alias?.name ?? (value.kind === 'field' ? value.name : text);

function optionOf({ options }: Ast.Command, name: string): string | undefined {
  const value = options.find(({ key }) => key.name === name)?.value;
  return value?.kind === 'field' ? value.name : value?.kind === 'literal' ? value.text : undefined;
}

function summary(keys: string[], spanned: boolean, aggregates: readonly Ast.Term[]): Partial<Hints> {
  const calling = (...names: string[]): string[] =>
    aggregates
      .filter(({ value }) => names.includes(value.kind === 'call' ? value.callee.name : value.name.toLowerCase()))
      .map(nameOf);
  return { keys, spanned, counts: calling('count', 'c'), sums: calling('sum'), whole: true };
}

function after(hints: Hints, node: Ast.Command): Partial<Hints> {
  const command = node.command.name;
  if (node.shape === 'stats' && command === 'stats') {
    const keys = [...node.by.filter(isSpan), ...node.by.filter((term) => !isSpan(term))];
    return summary(keys.map(nameOf), keys.some(isSpan), node.aggregates);
  }
  if (node.shape === 'chart') {
    const splits = [...(node.over ? [node.over] : []), ...node.by];
    const time = command === 'timechart' ? [optionOf(node, 'timefield') ?? '@timestamp'] : [];
    const spanned = time.length > 0 || Boolean(splits[0]?.options.some(({ key }) => key.name === 'span'));
    return summary([...time, ...splits.map(({ field }) => field.name)], spanned, [node.aggregate]);
  }
  if (node.shape === 'top') {
    const keys = [...node.fields.map(({ name }) => name), ...node.by.map(nameOf)];
    return { ...summary(keys, false, []), counts: [optionOf(node, 'countfield') ?? 'count'], whole: false };
  }
  if (node.shape === 'xyseries') return summary([node.x.name], false, []);
  if (node.shape === 'derive' && command === 'bin')
    return { binned: [(node.aliases[0] ?? node.field).name, ...hints.binned] };
  if (node.shape === 'rename') {
    const renamed = (name: string): string =>
      node.renamings.find(({ field }) => field.name === name)?.alias.name ?? name;
    const { keys, counts, sums, binned } = hints;
    return {
      keys: keys?.map(renamed),
      counts: counts.map(renamed),
      sums: sums.map(renamed),
      binned: binned.map(renamed),
    };
  }
  if (command === 'ad' || command === 'ml') {
    return { time: optionOf(node, 'time_field'), category: optionOf(node, 'category_field'), whole: false };
  }
  return KEEP_ROWS.includes(command) || (node.shape === 'sort' && !node.count) ? {} : { whole: false };
}

/** A query that does not parse here, as a newer cluster's may not, gives no hints. */
export function hintsOf(query: string): Hints {
  const hints: Hints = { counts: [], sums: [], binned: [] };
  try {
    for (const node of parseQuery(query).pipeline.commands) Object.assign(hints, after(hints, node));
  } catch {
    // The types of the columns still decide.
  }
  return hints;
}

/** A column is named after its text in the query, perhaps without the blanks. */
export function isSameName(a: string, b: string): boolean {
  return a.replace(/\s/g, '') === b.replace(/\s/g, '');
}
