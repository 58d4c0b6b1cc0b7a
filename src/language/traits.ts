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
  /** It touches only the columns that it names, so a cluster's `_highlight` column passes and changes nothing. */
  readonly passesHighlights?: boolean;
  /** It only chooses or orders rows, and changes no field. */
  readonly keepsDocuments?: boolean;
  /** It chooses the columns, as `fields` does. */
  readonly projects?: boolean;
  /** The fields that it takes as whole columns. A struct's member among them becomes a column, as on a cluster. */
  readonly wholeColumns?: readonly Ast.Expression[];
  /** Present if it gives a row for each group. */
  readonly groups?: GroupTraits;
  /** The field that it fills with bins, and their span as written. The span is absent if the data decides it. */
  readonly bins?: { readonly field: string; readonly span?: string };
  /** The fields that it may overwrite with computed numbers or times. A `*` stands for any text. */
  readonly assigns?: readonly string[];
  /** With `dropsNulls`, the fields in which a null drops the row. */
  readonly requires?: readonly string[];
  readonly renames?: readonly Ast.Renaming[];
  /** The fields by which it reads the rows as time series. */
  readonly series?: { readonly time?: string; readonly category?: string };
}

/** The columns of a command that groups rows, by name. */
export interface GroupTraits {
  /** The group keys. The one that is best for an x axis comes first. */
  readonly keys: readonly string[];
  /** For each key that is a span, its width as written: `5m` or `10`. */
  readonly spans: ReadonlyMap<string, string>;
  /** For each aggregate, the name of its function in lower case. */
  readonly aggregates: ReadonlyMap<string, string>;
  /** The groups that it may leave out although they had rows: none, all those with some value of a key, or any. */
  readonly omits: 'none' | 'keyValues' | 'any';
}

/** The query settings on which traits depend. One that is left out has its default. */
export interface TraitSettings {
  readonly matchCluster?: boolean;
  readonly patternMode?: string;
}

type TraitsOf<Node = Ast.Command> = (node: Node, settings: TraitSettings) => Traits;

export const STARTS: Traits = { rows: 'starts', order: 'changes', search: 'blocks' };
const COMPUTES: Traits = { rows: 'keeps', order: 'keeps', search: 'passes', isRowByRow: true, passesHighlights: true };
const FILTERS: Traits = { ...COMPUTES, rows: 'filters', keepsDocuments: true };
/** What the commands share that only choose or order rows. */
const ARRANGES = { search: 'blocks', passesHighlights: true, keepsDocuments: true } as const;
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

const optionNamed = ({ options }: Pick<Ast.Command, 'options'>, name: string): Ast.Expression | undefined =>
  options.find(({ key }) => key.name === name)?.value;

/** The text of a name, a literal or a word such as `5m`. */
const textOf = (value: Ast.Expression | undefined): string | undefined =>
  value?.kind === 'field' ? value.name : value && 'text' in value ? value.text : undefined;

const optionText = (node: Pick<Ast.Command, 'options'>, name: string): string | undefined =>
  textOf(optionNamed(node, name));

/** Whether a command names its fields one by one, with no wildcard. */
const namesEach = (fields: readonly (Ast.Expression | undefined)[]): boolean =>
  fields.length > 0 && fields.every((field) => !textOf(field)?.includes('*'));

const isSpan = ({ value }: Ast.Term): boolean => value.kind === 'call';
const columnName = ({ alias, value, text }: Ast.Term): string =>
  alias?.name ?? (value.kind === 'field' ? value.name : text);

/** A group key's name, and its width if it is a span. */
type Key = readonly [name: string, span?: string];

/** The options that, when false, leave out the groups with a null key or those of the smaller series. */
const KEEPING_OPTIONS = ['bucket_nullable', 'usenull', 'useother'];

function groupsOf(keys: readonly Key[], aggregates: readonly Ast.Term[], options: readonly Ast.Option[]): GroupTraits {
  const functionOf = ({ value }: Ast.Term): string =>
    value.kind === 'call' ? value.callee.name : value.name.toLowerCase();
  const omits = options.some(
    ({ key, value }) => KEEPING_OPTIONS.includes(key.name) && !/^t/i.test(textOf(value) ?? ''),
  );
  return {
    keys: keys.map(([name]) => name),
    spans: new Map(keys.flatMap(([name, span]) => (span === undefined ? [] : [[name, span]]))),
    aggregates: new Map(aggregates.map((term) => [columnName(term), functionOf(term)])),
    omits: omits ? 'keyValues' : 'none',
  };
}

const splitsOf = ({ over, by }: Ast.CommandOf<'chart'>): readonly Ast.Split[] => (over ? [over, ...by] : by);
/** The options of `chart` or `timechart`, which may also follow a split. */
const chartOptions = (node: Ast.CommandOf<'chart'>): Ast.Option[] =>
  [node, ...splitsOf(node)].flatMap(({ options }) => options);

const frequencies = ofShape('top', (node) => {
  const keys = [...node.fields.map(({ name }) => name), ...node.by.map(columnName)];
  const aggregates = new Map([[optionText(node, 'countfield') ?? 'count', 'count']]);
  return { ...REPLACES, groups: { keys, spans: new Map(), aggregates, omits: 'any' } };
});

const assignments = ofShape('eval', (node) => ({
  ...COMPUTES,
  assigns: node.assignments.map(({ target }) => textOf(target) ?? '*'),
}));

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
  bin: ofShape('derive', (node) => {
    // Without `span` or `bins`, times are binned by the hour. Bins of numbers carry their ends in their labels.
    const hourly = optionNamed(node, 'bins') ? undefined : '1h';
    const bins = { field: (node.aliases[0] ?? node.field).name, span: optionText(node, 'span') ?? hourly };
    return { ...ANNOTATES, bins, passesHighlights: true };
  }),
  chart: ofShape('chart', (node) => {
    const keys = splitsOf(node).map((split): Key => [split.field.name, optionText(split, 'span')]);
    return { ...REPLACES, groups: groupsOf(keys, [node.aggregate], chartOptions(node)) };
  }),
  convert: ofShape('convert', ({ conversions }) => ({
    ...COMPUTES,
    passesHighlights: namesEach(conversions.map(({ value }) => (value.kind === 'call' ? value.args[0] : value))),
    assigns: conversions.map(
      ({ alias, value }) => textOf(alias ?? (value.kind === 'call' ? value.args[0] : value)) ?? '*',
    ),
  })),
  dedup: () => ({ ...ARRANGES, ...WINDOWS, rows: 'filters' }),
  describe: () => STARTS,
  eval: assignments,
  eventstats: () => WINDOWS,
  expand: () => MULTIPLIES,
  explain: () => STARTS,
  fieldformat: assignments,
  fields: () => ({ ...COMPUTES, projects: true }),
  fillnull: ofShape('fillnull', ({ fields, assignments }) => ({
    ...COMPUTES,
    passesHighlights: fields.length + assignments.length > 0,
    wholeColumns: [...fields, ...assignments.map(({ target }) => target)],
  })),
  flatten: () => COMPUTES,
  foreach: () => ({ ...ANNOTATES, assigns: ['*'] }),
  graphLookup(node, { matchCluster }) {
    const startsFromRows = (optionNamed(node, 'start') ?? optionNamed(node, 'startfield'))?.kind === 'field';
    if (!startsFromRows || optionText(node, 'batchmode') === 'true') return REPLACES;
    // A cluster takes only the first rows of the input.
    return matchCluster ? { ...ANNOTATES, rows: 'filters' } : ANNOTATES;
  },
  grok: () => COMPUTES,
  head: () => ({ ...ARRANGES, rows: 'limits', order: 'keeps' }),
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
    passesHighlights: namesEach(renamings.map(({ field }) => field)),
    renames: renamings,
    wholeColumns: renamings.map(({ field }) => field),
  })),
  replace: ofShape('replace', ({ fields }) => ({ ...COMPUTES, wholeColumns: fields })),
  reverse: () => ({ ...ARRANGES, rows: 'keeps', order: 'changes' }),
  rex: () => COMPUTES,
  search: () => ({ ...STARTS, search: 'passes', passesHighlights: true }),
  show: () => STARTS,
  sort: ofShape('sort', ({ count }) => ({ ...ARRANGES, rows: count ? 'limits' : 'keeps', order: 'changes' })),
  spath: () => COMPUTES,
  stats: ofShape('stats', ({ by, aggregates, options }) => {
    const keys = [...by.filter(isSpan), ...by.filter((term) => !isSpan(term))].map(
      (term): Key => [columnName(term), term.value.kind === 'call' ? textOf(term.value.args.at(-1)) : undefined],
    );
    return { ...REPLACES, groups: groupsOf(keys, aggregates, options) };
  }),
  streamstats: ofShape('stats', ({ by }) => ({ ...WINDOWS, wholeColumns: by.map(({ value }) => value) })),
  table: () => ({ ...COMPUTES, projects: true }),
  timechart: ofShape('chart', (node) => {
    const options = chartOptions(node);
    const time: Key = [optionText({ options }, 'timefield') ?? '@timestamp', optionText({ options }, 'span') ?? '1m'];
    const keys = [time, ...splitsOf(node).map(({ field }): Key => [field.name])];
    return { ...REPLACES, groups: groupsOf(keys, [node.aggregate], options) };
  }),
  timewrap: () => REPLACES,
  top: frequencies,
  transpose: () => REPLACES,
  trendline: ofShape('trendline', ({ sort, averages }) => ({
    ...WINDOWS,
    rows: 'dropsNulls',
    requires: averages.map(({ value }) => textOf(value.kind === 'call' ? value.args[1] : value) ?? ''),
    assigns: averages.flatMap(({ alias }) => alias?.name ?? []),
    order: sort ? 'changes' : 'keeps',
  })),
  union: () => ADDS,
  where: () => FILTERS,
  xyseries: ofShape('xyseries', ({ x }) => ({ ...REPLACES, groups: groupsOf([[x.name]], [], []) })),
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
