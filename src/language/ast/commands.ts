import type { Fix, Range } from '../../common/errors.ts';
import type { CallNode, Expression, FieldNode, LiteralNode, Name, SubsearchNode, WordNode } from './expressions.ts';
import type { SearchExpression } from './search.ts';

export interface Query {
  readonly explain?: Range & { readonly mode?: string };
  readonly pipeline: Pipeline;
  /** Forms that still run here although a cluster rejects them. */
  readonly oldSyntax: readonly OldSyntax[];
}

export interface OldSyntax {
  readonly message: string;
  readonly fix: Fix;
}

export interface Pipeline extends Range {
  readonly commands: readonly Command[];
}

/** A command's `name=value` option. The grammar takes any name, and the command checks it. */
export interface Option extends Range {
  readonly kind: 'option';
  /** The option's name, in lower case. */
  readonly key: Name;
  readonly value: Expression;
}

/** An aggregate, a group key or a conversion, with an optional `as`. */
export interface Term {
  readonly value: CallNode | FieldNode;
  /** The value as it was typed, which names its column when there is no alias. */
  readonly text: string;
  readonly alias?: FieldNode;
}

export interface Assignment {
  readonly target: FieldNode | WordNode;
  readonly value: Expression;
}

export interface SortKey extends Range {
  readonly value: CallNode | FieldNode;
  readonly descending: boolean;
  /** How the direction was written, if it was: `- a` or `a desc`. */
  readonly notation?: 'prefix' | 'suffix';
}

export interface Split {
  readonly field: FieldNode;
  readonly options: readonly Option[];
}

export interface Renaming {
  readonly field: FieldNode;
  readonly alias: FieldNode;
}

export interface DatasetNode extends Name {
  readonly kind: 'dataset';
}

/** Where rows come from: one or more datasets, one subsearch, or one table function. */
export interface Relation extends Range {
  readonly parts: readonly (DatasetNode | SubsearchNode | CallNode)[];
  readonly alias?: FieldNode;
}

type Fields = readonly FieldNode[];

/** The parts of each shape of command. Commands that are written alike, such as `top` and `rare`, share one. */
export interface Shapes {
  search: { relation: Relation; filter?: SearchExpression };
  describe: { datasets: readonly DatasetNode[] };
  where: { condition: Expression };
  fields: { exclude: boolean; fields: Fields };
  rename: { renamings: readonly Renaming[] };
  eval: { assignments: readonly Assignment[] };
  sort: { count?: LiteralNode; keys: readonly SortKey[] };
  head: { count?: LiteralNode; offset?: LiteralNode };
  dedup: { count?: LiteralNode; fields: Fields };
  stats: { aggregates: readonly Term[]; by: readonly Term[] };
  top: { count?: LiteralNode; fields: Fields; by: readonly Term[] };
  chart: { aggregate: Term; over?: Split; by: readonly Split[] };
  parse: { subject: Expression; pattern: LiteralNode };
  patterns: { subject: Expression; by: readonly Term[] };
  replace: { replacements: readonly { pattern: LiteralNode; replacement: LiteralNode }[]; fields: Fields };
  fillnull: { value?: Expression; fields: Fields; assignments: readonly Assignment[] };
  convert: { conversions: readonly Term[] };
  trendline: { sort?: SortKey; averages: readonly Term[] };
  derive: { field: FieldNode; aliases: Fields };
  xyseries: { x: FieldNode; series: FieldNode; pivots: readonly Expression[]; values: Fields };
  join: { type?: Name; criteria?: Expression; fields: Fields; right: Relation };
  lookup: {
    dataset: DatasetNode;
    keys: readonly Renaming[];
    output?: { mode: 'append' | 'replace' | 'output'; fields: readonly Renaming[] };
  };
  nested: { args: readonly Expression[]; body: Pipeline };
  union: { parts: readonly (DatasetNode | SubsearchNode)[] };
  graphLookup: { datasets: readonly DatasetNode[]; alias: FieldNode };
  plain: { args: readonly Expression[] };
}

export type Shape = keyof Shapes;

export type CommandOf<S extends Shape> = Range &
  Readonly<Shapes[S]> & {
    readonly shape: S;
    /** The command's name, in lower case. A search that leaves out the word `search` has an empty range here. */
    readonly command: Name;
    readonly options: readonly Option[];
  };

export type Command = { [S in Shape]: CommandOf<S> }[Shape];
