import { parseQuery } from '../../language/parse.ts';
import type { Traits } from '../../language/traits.ts';
import { traitsOf } from '../../language/traits.ts';

/** What a query says of its columns that their types do not. */
export interface Hints {
  /** The group keys of the last summary, the one for the x axis first. Absent if rows are not summed up. */
  keys?: readonly string[];
  /** Whether the first key is a span. */
  spanned?: boolean;
  /** Counts, and sums too: the measures that can be added up. */
  counts: readonly string[];
  sums: readonly string[];
  /** No group was dropped after the summary, so one that is missing had no rows. */
  whole?: boolean;
  binned: string[];
  /** The `time_field` and `category_field` of `ad`. */
  time?: string;
  category?: string;
}

/** How a command changes the hints of the commands before it. */
function after(hints: Hints, { rows, groups, bins, renames, series }: Traits): Partial<Hints> {
  if (groups) {
    const { keys, isSpanned, counts, sums, isComplete } = groups;
    return { keys, spanned: isSpanned, counts, sums, whole: isComplete };
  }
  if (bins !== undefined) return { binned: [bins, ...hints.binned] };
  if (renames) {
    const renamed = (name: string): string => renames.find(({ field }) => field.name === name)?.alias.name ?? name;
    const { keys, counts, sums, binned } = hints;
    return {
      keys: keys?.map(renamed),
      counts: counts.map(renamed),
      sums: sums.map(renamed),
      binned: binned.map(renamed),
    };
  }
  // Only counts are drawn as zeros, and a count is never null.
  return rows === 'keeps' || rows === 'dropsNulls' ? {} : { ...series, whole: false };
}

/** A query that does not parse here, as a newer cluster's may not, gives no hints. */
export function hintsOf(query: string): Hints {
  const hints: Hints = { counts: [], sums: [], binned: [] };
  try {
    for (const node of parseQuery(query).pipeline.commands) Object.assign(hints, after(hints, traitsOf(node)));
  } catch {
    // The types of the columns still decide.
  }
  return hints;
}

/** A column is named after its text in the query, perhaps without the blanks. */
export function isSameName(a: string, b: string): boolean {
  return a.replace(/\s/g, '') === b.replace(/\s/g, '');
}
