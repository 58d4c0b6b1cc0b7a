/** Past any of these comes a `LIMIT` error that names it. */
export const LIMITS = {
  datasetBytes: 2 ** 30,
  datasetRows: 10_000_000,
  datasetFields: 10_000,
  datasetDepth: 100,
  /** One record, row or line, which must be in memory whole. */
  recordBytes: 2 ** 28,
  queryLength: 256 * 1024,
  queryDepth: 200,
  /** Commands that work on rows, each of which deepens the call stack. `eval`, `fields` and `rename` do not. */
  queryOperators: 1000,
  /** The fields after each command, added up. */
  queryFields: 5_000_000,
  /** Rows times columns, for a command that makes more rows than it reads. */
  stageValues: 50_000_000,
  /** The characters and elements of a value that a function makes, and the elements of an array in a file. */
  valueLength: 20_000_000,
  queryMilliseconds: 30_000,
  /** The most that the page, or a link, can raise that to. */
  maxQuerySeconds: 3600,
  /** After decompression. */
  linkBytes: 10_000_000,
  highlightFields: 100,
  highlightTags: 10,
} as const;
