export type IntegerType = 'tinyint' | 'smallint' | 'int' | 'bigint';
/** `decimal` is the exact type of a literal such as `0.1`. A response calls it `double`. */
export type NumericType = IntegerType | 'decimal' | 'float' | 'double';
export type TemporalType = 'date' | 'time' | 'timestamp';

/**
 * Types are plain strings, so that `===` compares them. `undefined` is the type of a bare null, and `mixed` that of
 * values whose type is known only row by row.
 */
export type DataType =
  | NumericType
  | TemporalType
  | 'boolean'
  | 'string'
  | 'ip'
  | 'binary'
  | 'geo_point'
  | 'interval'
  | 'struct'
  | `array<${string}>`
  | 'mixed'
  | 'undefined';

/** The numeric types, from narrowest to widest. */
export const NUMERIC_TYPES: readonly DataType[] = [
  'tinyint',
  'smallint',
  'int',
  'bigint',
  'decimal',
  'float',
  'double',
];

const INTEGER_BOUNDS = { tinyint: 2 ** 7, smallint: 2 ** 15, int: 2 ** 31, bigint: 2 ** 63 };

export function isNumeric(type: DataType): type is NumericType {
  return NUMERIC_TYPES.includes(type);
}

export function isInteger(type: DataType): type is IntegerType {
  return type in INTEGER_BOUNDS;
}

export function isTemporal(type: DataType): type is TemporalType {
  return type === 'date' || type === 'time' || type === 'timestamp';
}

/** Whether values of the type are held as numbers. */
export function isNumberLike(type: DataType): boolean {
  return type === 'boolean' || isNumeric(type) || isTemporal(type);
}

export function isOrdered(type: DataType): boolean {
  return isNumberLike(type) || ['string', 'ip', 'binary', 'mixed', 'undefined'].includes(type);
}

export function fitsInteger(value: number | bigint, type: IntegerType): boolean {
  const bound = INTEGER_BOUNDS[type];
  return value >= -bound && value < bound;
}

export function widerNumeric(a: DataType, b: DataType): DataType {
  return NUMERIC_TYPES.indexOf(a) >= NUMERIC_TYPES.indexOf(b) ? a : b;
}

export function arrayOf(element: DataType): DataType {
  return `array<${element}>`;
}

/** The element type of an array type, and `undefined` for any other. */
export function elementOf(type: DataType): DataType | undefined {
  return type.startsWith('array<') ? (type.slice('array<'.length, -1) as DataType) : undefined;
}

/** Whether the type is an object or an array of objects, whose members are fields too. */
export const hasMembers = (type: DataType): boolean => type.includes('struct');

/** The type as a response names it. */
export function typeName(type: DataType): string {
  if (type === 'decimal') return 'double';
  return elementOf(type) ? 'array' : type;
}
