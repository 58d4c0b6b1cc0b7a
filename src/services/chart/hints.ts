// Reads from a query's text what its result's types cannot say: which columns are keys, spans and aggregates.
import { namePattern, wildcardParts } from '../../common/name-pattern.ts';
import type * as Ast from '../../language/ast/index.ts';
import { parseQuery } from '../../language/parse.ts';
import { type GroupTraits, type Traits, traitsOf } from '../../language/traits.ts';
import { type Aggregate, aggregateNamed } from './aggregates.ts';

/** What a query says about one column of its result. */
export interface ColumnHint {
  /** Present if the column still holds the values of an aggregate. */
  readonly aggregate?: Aggregate;
  /** Whether the column still holds the values by which the rows were last grouped. */
  readonly isIntactKey?: boolean;
  /** Present if each value stands for a bucket. `span` is the width as written, and is absent if that is unknown. */
  readonly bucket?: { readonly span?: string; readonly isFromBin: boolean };
}

/** What a query says about its result. Names are in the form that `normalizeName` gives. */
export interface Hints {
  /** The keys of the last grouping, with the one for the x axis first. Absent if the rows were never grouped. */
  readonly keys?: readonly string[];
  /** Whether the first key is a span. */
  readonly isSpanned: boolean;
  /** The groups that may be missing from the result although they had rows. */
  readonly omits: GroupTraits['omits'];
  /**
   * Present while the rows are in the order of the span that they were grouped by. `sliced` says that a command has
   * kept one run of them, so that groups may be missing from the first and last bucket, but from none between.
   */
  readonly spanOrder?: 'whole' | 'sliced';
  /** The columns that `bin` filled, the latest first. */
  readonly binned: readonly string[];
  readonly columns: ReadonlyMap<string, ColumnHint>;
  /** The `time_field` and `category_field` of `ad`. */
  readonly series?: Traits['series'];
}

const NO_HINTS: Hints = { isSpanned: false, omits: 'any', binned: [], columns: new Map() };

/** Strips blanks and backticks, which a column named after its text in the query may or may not keep. */
export function normalizeName(name: string): string {
  return name.replace(/[\s`]/g, '');
}

/** Looks up a column by its name in the result. The row number, which is null, has no hints. */
export function hintFor({ columns }: Hints, name: string | null): ColumnHint {
  return (name !== null && columns.get(normalizeName(name))) || {};
}

function afterGrouping(hints: Hints, { keys, spans, aggregates, omits }: GroupTraits): Hints {
  const columns = new Map<string, ColumnHint>();
  for (const key of keys) {
    const span = spans.get(key);
    const earlier = hintFor(hints, key).bucket;
    const inherited = earlier?.isFromBin || earlier?.span ? earlier : undefined;
    columns.set(normalizeName(key), { isIntactKey: true, bucket: span ? { span, isFromBin: false } : inherited });
  }
  for (const [name, callee] of aggregates) columns.set(normalizeName(name), { aggregate: aggregateNamed(callee) });
  const isSpanned = spans.has(keys[0]);
  return {
    ...hints,
    keys: keys.map(normalizeName),
    isSpanned,
    omits,
    columns,
    spanOrder: isSpanned ? 'whole' : undefined,
  };
}

function afterBinning(hints: Hints, { field, span }: NonNullable<Traits['bins']>): Hints {
  const name = normalizeName(field);
  const columns = new Map(hints.columns).set(name, { bucket: { span, isFromBin: true } });
  return { ...hints, binned: [name, ...hints.binned], columns };
}

function afterRenaming(hints: Hints, { field, alias }: Ast.Renaming): Hints {
  const [from, to] = [field.name, alias.name].map(normalizeName);
  const isRenamed = namePattern(from);
  function renamed(name: string): string {
    if (!isRenamed(name)) return name;
    const parts = wildcardParts(from, name);
    return to.replace(/\*/g, (star) => parts.shift() ?? star);
  }
  // A column that already has the new name is replaced.
  const isReplaced = namePattern(to);
  const columns = [...hints.columns].filter(([name]) => isRenamed(name) || !isReplaced(name));
  return {
    ...hints,
    keys: hints.keys?.map(renamed),
    binned: hints.binned.map(renamed),
    columns: new Map(columns.map(([name, hint]) => [renamed(name), hint])),
  };
}

/**
 * Forgets what was known of the columns that a command assigns to.
 * If each row is a bucket, a computed column still stands for buckets, but of a width that is no longer known.
 */
function afterAssigning(hints: Hints, pattern: string): Hints {
  const target = normalizeName(pattern);
  const hasBuckets = hints.keys?.some((key) => hintFor(hints, key).bucket);
  const hint: ColumnHint = hasBuckets ? { bucket: { isFromBin: false } } : {};
  const columns = new Map(hints.columns);
  for (const name of [target, ...columns.keys()].filter(namePattern(target))) columns.set(name, hint);
  return { ...hints, columns };
}

function keepsEveryRow(hints: Hints, { rows, requires = [] }: Traits): boolean {
  return (
    rows === 'keeps' || (rows === 'dropsNulls' && requires.every((name) => hintFor(hints, name).aggregate?.isCount))
  );
}

/** Follows what a command does to the completeness and the order of the groups. */
function afterRowChange(hints: Hints, traits: Traits): Hints {
  const { spanOrder } = hints;
  const keepsOrder = traits.order === 'keeps';
  if (traits.rows === 'limits' && keepsOrder && spanOrder) return { ...hints, spanOrder: 'sliced' };
  if (!keepsEveryRow(hints, traits)) return { ...hints, omits: 'any' };
  if (keepsOrder) return hints;
  return { ...hints, spanOrder: undefined, omits: spanOrder === 'sliced' ? 'any' : hints.omits };
}

function afterCommand(before: Hints, traits: Traits): Hints {
  const { groups, bins, renames = [], assigns = [], series = before.series } = traits;
  if (groups) return afterGrouping(before, groups);
  const hints: Hints = { ...afterRowChange(before, traits), series };
  return assigns.reduce(afterAssigning, renames.reduce(afterRenaming, bins ? afterBinning(hints, bins) : hints));
}

/** Lists a pipeline's commands, after those of the subsearch in `source=[ … ]` if it starts with one. */
function commandsOf({ commands }: Ast.Pipeline): readonly Ast.Command[] {
  const [first] = commands;
  if (first?.shape !== 'search') return commands;
  const [part] = first.relation.parts;
  if (part.kind !== 'subsearch') return commands;
  return [...commandsOf(part.pipeline), ...(first.filter ? commands : commands.slice(1))];
}

/** Derives the hints from the traits of a query's commands. */
export function hintsOf(query: string): Hints {
  try {
    return commandsOf(parseQuery(query).pipeline).reduce(
      (hints, node) => afterCommand(hints, traitsOf(node)),
      NO_HINTS,
    );
  } catch {
    // A newer cluster may run a query that does not parse here. The types of the columns then decide alone.
    return NO_HINTS;
  }
}
