// What each command does to its input. Ranking, highlights, step counts and charts read this, and never a command's
// name.
import type * as Ast from './ast/index.ts';

export interface Traits {
  readonly rows: /** It has no input. */
    | 'starts'
    /** Every input row comes out exactly once. */
    | 'keeps'
    /** As `keeps`, but for the rows in which a field that it reads is null. */
    | 'dropsNulls'
    /** Some input rows come out, each at most once. */
    | 'filters'
    /** The rows up to some position come out. */
    | 'limits'
    /** An input row may come out any number of times. */
    | 'multiplies'
    /** Every input row comes out, and others too. */
    | 'adds'
    /** Its rows are new, and none stands for one input row. */
    | 'replaces';
  readonly order: 'keeps' | 'changes';
  /** How a cluster's request to the index, which holds the text queries and the row limit, gets past it. */
  readonly search: /** What follows can still join the request, so a later `head` takes the best matches. */
    | 'passes'
    /** The request ends here. */
    | 'blocks'
    /** As `blocks`, and a later text query is an error: moved in front of it, that would change its answer. */
    | 'forbids';
  /** What it makes of a row depends on no other row. */
  readonly isRowByRow?: boolean;
  /** It chooses the columns, as `fields` does. */
  readonly projects?: boolean;
  /** The fields that it takes as whole columns. A struct's member among them becomes a column, as on a cluster. */
  readonly wholeColumns?: readonly Ast.Expression[];
  /** Present if it gives a row for each group. */
  readonly groups?: GroupTraits;
  /** The field that it fills with bins. */
  readonly bins?: string;
  readonly renames?: readonly Ast.Renaming[];
  /** The fields by which it reads the rows as time series. */
  readonly series?: { readonly time?: string; readonly category?: string };
}

/** The columns of a command that groups rows, by name. */
export interface GroupTraits {
  /** The group keys. The one that is best for an x axis comes first. */
  readonly keys: readonly string[];
  /** Whether the first key is a span. */
  readonly isSpanned: boolean;
  readonly counts: readonly string[];
  readonly sums: readonly string[];
  /** Whether every group that had rows comes out. */
  readonly isComplete: boolean;
}

/** The query settings on which traits depend. One that is left out has its default. */
export interface TraitSettings {
  readonly matchCluster?: boolean;
  readonly patternMode?: string;
}

type TraitsOf<Node = Ast.Command> = (node: Node, settings: TraitSettings) => Traits;

export const STARTS: Traits = { rows: 'starts', order: 'changes', search: 'blocks' };
const COMPUTES: Traits = { rows: 'keeps', order: 'keeps', search: 'passes', isRowByRow: true };
const FILTERS: Traits = { ...COMPUTES, rows: 'filters' };
const ANNOTATES: Traits = { rows: 'keeps', order: 'keeps', search: 'blocks' };
const WINDOWS: Traits = { ...ANNOTATES, search: 'forbids' };
const MULTIPLIES: Traits = { ...ANNOTATES, rows: 'multiplies' };
const ADDS: Traits = { ...ANNOTATES, rows: 'adds' };
const REPLACES: Traits = { rows: 'replaces', order: 'changes', search: 'blocks' };
/** The traits of a command that only a newer cluster has. They promise nothing. */
const UNKNOWN: Traits = { rows: 'multiplies', order: 'changes', search: 'blocks' };

const ofShape =
  <S extends Ast.Shape>(shape: S, traits: TraitsOf<Ast.CommandOf<S>>): TraitsOf =>
  (node, settings) =>
    node.shape === shape ? traits(node as unknown as Ast.CommandOf<S>, settings) : UNKNOWN;

const optionNamed = ({ options }: Ast.Command, name: string): Ast.Expression | undefined =>
  options.find(({ key }) => key.name === name)?.value;

/** The text of an option that is a name or a literal. */
function optionText(node: Ast.Command, name: string): string | undefined {
  const value = optionNamed(node, name);
  return value?.kind === 'field' ? value.name : value?.kind === 'literal' ? value.text : undefined;
}

const isSpan = ({ value }: Ast.Term): boolean => value.kind === 'call';
const columnName = ({ alias, value, text }: Ast.Term): string =>
  alias?.name ?? (value.kind === 'field' ? value.name : text);

function groupsOf(keys: readonly string[], isSpanned: boolean, aggregates: readonly Ast.Term[]): GroupTraits {
  const calling = (...names: string[]): string[] =>
    aggregates
      .filter(({ value }) => names.includes(value.kind === 'call' ? value.callee.name : value.name.toLowerCase()))
      .map(columnName);
  return { keys, isSpanned, counts: calling('count', 'c'), sums: calling('sum'), isComplete: true };
}

const splitsOf = ({ over, by }: Ast.CommandOf<'chart'>): readonly Ast.Split[] => (over ? [over, ...by] : by);
const splitNames = (node: Ast.CommandOf<'chart'>): string[] => splitsOf(node).map(({ field }) => field.name);

const frequencies = ofShape('top', (node) => {
  const keys = [...node.fields.map(({ name }) => name), ...node.by.map(columnName)];
  const counts = [optionText(node, 'countfield') ?? 'count'];
  return { ...REPLACES, groups: { keys, isSpanned: false, counts, sums: [], isComplete: false } };
});

const model: TraitsOf = (node) => ({
  ...ANNOTATES,
  rows: 'filters',
  series: { time: optionText(node, 'time_field'), category: optionText(node, 'category_field') },
});

const TRAITS = {
  ad: model,
  addcoltotals: () => ADDS,
  addtotals: ofShape('plain', (node) => ({
    ...(optionText(node, 'col') === 'true' ? ADDS : ANNOTATES),
    wholeColumns: node.args,
  })),
  append: () => ADDS,
  appendcol: () => ({ ...ADDS, search: 'forbids' }),
  appendpipe: () => ADDS,
  bin: ofShape('derive', ({ field, aliases }) => ({ ...ANNOTATES, bins: (aliases[0] ?? field).name })),
  chart: ofShape('chart', (node) => {
    const isSpanned = Boolean(splitsOf(node)[0]?.options.some(({ key }) => key.name === 'span'));
    return { ...REPLACES, groups: groupsOf(splitNames(node), isSpanned, [node.aggregate]) };
  }),
  convert: () => COMPUTES,
  dedup: () => ({ ...WINDOWS, rows: 'filters' }),
  describe: () => STARTS,
  eval: () => COMPUTES,
  eventstats: () => WINDOWS,
  expand: () => MULTIPLIES,
  explain: () => STARTS,
  fieldformat: () => COMPUTES,
  fields: () => ({ ...COMPUTES, projects: true }),
  fillnull: ofShape('fillnull', ({ fields, assignments }) => ({
    ...COMPUTES,
    wholeColumns: [...fields, ...assignments.map(({ target }) => target)],
  })),
  flatten: () => COMPUTES,
  foreach: () => ANNOTATES,
  graphLookup(node, { matchCluster }) {
    const startsFromRows = (optionNamed(node, 'start') ?? optionNamed(node, 'startfield'))?.kind === 'field';
    if (!startsFromRows || optionText(node, 'batchmode') === 'true') return REPLACES;
    // A cluster takes only the first rows of the input.
    return matchCluster ? { ...ANNOTATES, rows: 'filters' } : ANNOTATES;
  },
  grok: () => COMPUTES,
  head: () => ({ rows: 'limits', order: 'keeps', search: 'blocks' }),
  join: ofShape('join', ({ fields }) => ({ ...MULTIPLIES, wholeColumns: fields })),
  kmeans: model,
  lookup: ofShape('lookup', ({ keys }) => ({ ...MULTIPLIES, wholeColumns: keys.map(({ alias }) => alias) })),
  makeresults: () => STARTS,
  match: () => FILTERS,
  ml: model,
  multisearch: () => STARTS,
  mvcombine: ofShape('plain', ({ args }) => ({ ...REPLACES, wholeColumns: args })),
  mvexpand: () => MULTIPLIES,
  nomv: () => COMPUTES,
  parse: () => COMPUTES,
  patterns: (node, { patternMode }) =>
    (optionText(node, 'mode')?.toLowerCase() ?? patternMode) === 'aggregation' ? REPLACES : ANNOTATES,
  rare: frequencies,
  regex: () => FILTERS,
  rename: ofShape('rename', ({ renamings }) => ({
    ...COMPUTES,
    renames: renamings,
    wholeColumns: renamings.map(({ field }) => field),
  })),
  replace: ofShape('replace', ({ fields }) => ({ ...COMPUTES, wholeColumns: fields })),
  reverse: () => ({ ...ANNOTATES, order: 'changes' }),
  rex: () => COMPUTES,
  search: () => ({ ...STARTS, search: 'passes' }),
  show: () => STARTS,
  sort: ofShape('sort', ({ count }) => ({ rows: count ? 'limits' : 'keeps', order: 'changes', search: 'blocks' })),
  spath: () => COMPUTES,
  stats: ofShape('stats', ({ by, aggregates }) => {
    const keys = [...by.filter(isSpan), ...by.filter((term) => !isSpan(term))];
    return { ...REPLACES, groups: groupsOf(keys.map(columnName), keys.some(isSpan), aggregates) };
  }),
  streamstats: ofShape('stats', ({ by }) => ({ ...WINDOWS, wholeColumns: by.map(({ value }) => value) })),
  table: () => ({ ...COMPUTES, projects: true }),
  timechart: ofShape('chart', (node) => {
    const keys = [optionText(node, 'timefield') ?? '@timestamp', ...splitNames(node)];
    return { ...REPLACES, groups: groupsOf(keys, true, [node.aggregate]) };
  }),
  timewrap: () => REPLACES,
  top: frequencies,
  transpose: () => REPLACES,
  trendline: ofShape('trendline', ({ sort }) => ({
    ...WINDOWS,
    rows: 'dropsNulls',
    order: sort ? 'changes' : 'keeps',
  })),
  union: () => ADDS,
  where: () => FILTERS,
  xyseries: ofShape('xyseries', ({ x }) => ({ ...REPLACES, groups: groupsOf([x.name], false, []) })),
} satisfies Record<string, TraitsOf>;

/** A command's definition must have one of these names, so a command without traits does not compile. */
export type CommandName = keyof typeof TRAITS;

/** Each command's traits, by its name in lower case, as the AST has it. */
export const TRAITS_BY_NAME: ReadonlyMap<string, TraitsOf> = new Map(
  Object.entries<TraitsOf>(TRAITS).map(([name, traits]) => [name.toLowerCase(), traits]),
);

export function traitsOf(node: Ast.Command, settings: TraitSettings = {}): Traits {
  return TRAITS_BY_NAME.get(node.command.name)?.(node, settings) ?? UNKNOWN;
}
