// What must hold of every outcome.
import { isDeepStrictEqual } from 'node:util';
import { PplError } from '../../src/common/errors.ts';
import { stringify } from '../../src/common/json.ts';

/** What is wrong with something that was thrown, unless it is a proper refusal. */
export function flawOfError(error, query) {
  if (!(error instanceof PplError) || error.code === 'INTERNAL') return String((error.cause ?? error).stack);
  if (error.cause instanceof RangeError) return `a limit of the runtime, not ours: ${error.cause.stack}`;
  if (/\[object Object\]/.test(error.message)) return `a garbled message: ${error.message}`;
  const isPlaced = query === undefined || (error.from >= 0 && error.from <= error.to && error.to <= query.length);
  return isPlaced ? undefined : `no place in the query: ${error.message}`;
}

// The first bucket of a span may start below the range of its type, so the narrow types are not told apart.
const isInteger = (value) =>
  (Number.isSafeInteger(value) || (typeof value === 'bigint' && !Number.isSafeInteger(Number(value)))) &&
  BigInt.asIntN(64, BigInt(value)) === BigInt(value);
const isText = (pattern) => (value) => typeof value === 'string' && pattern.test(value);

const FITS = {
  tinyint: isInteger,
  smallint: isInteger,
  int: isInteger,
  bigint: isInteger,
  decimal: Number.isFinite,
  float: Number.isFinite,
  double: Number.isFinite,
  boolean: (value) => typeof value === 'boolean',
  string: isText(/^/),
  ip: isText(/^[\da-f.:]+$/),
  date: isText(/^\d{4}-\d\d-\d\d$/),
  time: isText(/^\d\d:\d\d:\d\d(\.\d+)?$/),
  timestamp: isText(/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(\.\d+)?$/),
  struct: (value) => typeof value === 'object',
  undefined: () => false,
};

function fits(value, type) {
  if (value === null || value === undefined) return value === null;
  const element = /^array<(.*)>$/.exec(type)?.[1];
  // A field may hold several values of its type.
  if (Array.isArray(value)) return value.every((item) => fits(item, element ?? type));
  return FITS[element ?? type]?.(value) ?? true;
}

/** The binder's types against the values. */
export function flawOfResult(result, rows) {
  const types = result.fields.map(({ value }) => value.type);
  for (const row of rows) {
    const column = types.findIndex((type, index) => !fits(row[index], type));
    if (column >= 0)
      return `a column of type ${types[column]} holds the ${typeof row[column]} ${stringify(row[column] ?? 'undefined')}`;
  }
  return undefined;
}

export const differs = (what, a, b) =>
  isDeepStrictEqual(a, b) ? undefined : `${what}: ${stringify(a).slice(0, 200)} and ${stringify(b).slice(0, 200)}`;
