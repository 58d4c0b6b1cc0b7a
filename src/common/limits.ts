/** The limits on datasets, queries and links. Exceeding one gives a `LIMIT` error that names it. */
export const LIMITS = {
  datasetBytes: 2 ** 30,
  datasetRows: 10_000_000,
  datasetFields: 10_000,
  datasetDepth: 100,
  /** The size of one record, row or line, which must be in memory whole. */
  recordBytes: 2 ** 28,
  queryLength: 256 * 1024,
  queryDepth: 200,
  /**
   * The number of commands that work on rows, each of which deepens the call stack. `eval`, `fields` and `rename` do
   * not count.
   */
  queryOperators: 1000,
  /** The number of fields after each command, summed over the query. */
  queryFields: 5_000_000,
  /** Rows times columns, for a command that makes more rows than it reads. */
  stageValues: 50_000_000,
  /** The characters and elements of a value that a function makes, and the elements of an array in a file. */
  valueLength: 20_000_000,
  queryMilliseconds: 30_000,
  /** The highest time limit that the page, or a link, can set in place of `queryMilliseconds`. */
  maxQuerySeconds: 3600,
  /** The size of a link's content after decompression. */
  linkBytes: 10_000_000,
  highlightFields: 100,
  highlightTags: 10,
} as const;
