/** A range of the query's text, in UTF-16 offsets. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

/** An edit that mends a query: replace the range with `insert`. */
export interface Fix extends Range {
  readonly insert: string;
}

export type ErrorCode =
  /** The text is not PPL. */
  | 'SYNTAX'
  /** A dataset, field, command, function or option that does not exist. */
  | 'NOT_FOUND'
  /** A value of the wrong type for where it is used. */
  | 'TYPE'
  /** An argument, option, setting or request member with a value that is not allowed. */
  | 'ARGUMENT'
  /** A failure that depends on the rows, such as an overflow. */
  | 'EVALUATION'
  /** A file or mapping that cannot be loaded. */
  | 'DATA'
  /** Valid PPL that the playground does not run. */
  | 'UNSUPPORTED'
  | 'LIMIT'
  | 'CANCELLED'
  /** Our own bug. */
  | 'INTERNAL';

export class PplError extends Error {
  override readonly name = 'PplError';
  readonly code: ErrorCode;
  readonly from?: number;
  readonly to?: number;
  readonly fix?: Fix;

  constructor(code: ErrorCode, message: string, range?: Partial<Range>, options?: { fix?: Fix; cause?: unknown }) {
    super(message, options);
    this.code = code;
    this.from = range?.from;
    this.to = range?.to;
    this.fix = options?.fix;
  }
}

/** Makes the options of a `PplError` whose fix replaces a range with `insert`. */
export function replacing({ from, to }: Range, insert: string): { fix: Fix } {
  return { fix: { from, to, insert } };
}

/** Turns anything thrown into a `PplError`, and gives it `range` unless it already has one. */
export function toPplError(error: unknown, range?: Range): PplError {
  if (error instanceof PplError) {
    return error.from === undefined && range ? new PplError(error.code, error.message, range) : error;
  }
  const detail = error instanceof Error ? error.message : String(error);
  if (error instanceof RangeError && /allocation failed|invalid (string|array) length|maximum size/i.test(detail)) {
    return new PplError('LIMIT', `This needs more memory than is available (${detail}).`, range, { cause: error });
  }
  if (/call stack|too much recursion/i.test(detail)) {
    return new PplError('LIMIT', 'The query has too many steps that depend on each other.', range, { cause: error });
  }
  return new PplError('INTERNAL', `The playground hit a bug of its own: ${detail}`, range, { cause: error });
}

/** Runs `work`, and attaches `range` to any error that has no range of its own. */
export function at<T>(range: Range, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw toPplError(error, range);
  }
}

export function cancelled(): PplError {
  return new PplError('CANCELLED', 'Cancelled.');
}

export function outOfTime(milliseconds: number): PplError {
  return new PplError('LIMIT', `The query was stopped at its time limit of ${milliseconds / 1000} s.`);
}
