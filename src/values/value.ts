import { type Json, stringify } from '../common/json.ts';
import { ipRank } from './ip.ts';
import { shortestFloat } from './numbers.ts';
import { compareInstants, formatInstant, type Instant } from './temporal.ts';
import { type DataType, elementOf, isTemporal } from './types.ts';

/**
 * A value inside the engine, read together with its `DataType`: a boolean is 0 or 1, a time is an `Instant`, an
 * integer is an `Integer`. A struct's members have no type beside them, so they are already in their response form.
 */
export type Value = Json;

export type Comparator = (a: Value, b: Value) => number;

const compareNatural: Comparator = (a, b) =>
  (a as number) < (b as number) ? -1 : (a as number) > (b as number) ? 1 : 0;

const isNumber = (value: Value): boolean => typeof value === 'number' || typeof value === 'bigint';

const numbersFirst: Comparator = (a, b) => {
  if (isNumber(a) !== isNumber(b)) return isNumber(a) ? -1 : 1;
  return isNumber(a) ? compareNatural(a, b) : compareNatural(String(keyOf(a)), String(keyOf(b)));
};

/** The type that a response gives a `mixed` column, from one of its values. */
export function typeOfJson(value: Json): DataType {
  if (isNumber(value)) return typeof value === 'bigint' || Number.isSafeInteger(value) ? 'bigint' : 'double';
  if (typeof value === 'object') return value === null ? 'undefined' : Array.isArray(value) ? 'array<mixed>' : 'struct';
  return typeof value === 'string' ? 'string' : 'boolean';
}

/** Makes the comparator for an ordered type. It does not accept nulls. */
export function comparatorFor(type: DataType): Comparator {
  if (isTemporal(type)) return (a, b) => compareInstants(a as Instant, b as Instant);
  if (type === 'mixed') return numbersFirst;
  if (type !== 'ip') return compareNatural;
  const ranks = new Map<Value, bigint>();
  const rankOf = (ip: Value): Value => ranks.get(ip) ?? ranks.set(ip, ipRank(ip as string)).get(ip) ?? null;
  return (a, b) => compareNatural(rankOf(a), rankOf(b));
}

/** Returns a key for a `Map` that is the same for equal values, objects and arrays included. */
export function keyOf(value: Value): Value {
  return typeof value === 'object' && value !== null ? stringify(value) : value;
}

/** Lists the values of a field that may hold several, with nested arrays flattened and nulls left out. */
export function elementsOf(value: Value): Value[] {
  if (value === null) return [];
  if (!Array.isArray(value)) return [value];
  // `flatMap` is many times slower.
  return value.some(Array.isArray) ? value.flatMap(elementsOf) : value.filter((element) => element !== null);
}

/** Converts an engine value to the form in which a response carries it. */
export function toJson(value: Value, type: DataType): Json {
  if (value === null) return null;
  if (Array.isArray(value)) return value.map((item) => toJson(item, elementOf(type) ?? type));
  if (type === 'boolean') return value !== 0;
  if (isTemporal(type)) return formatInstant(value as Instant, type);
  // A struct is copied so that a caller who changes a response cannot change the dataset.
  if (typeof value !== 'number') return typeof value === 'object' ? structuredClone(value) : value;
  if (!Number.isFinite(value)) return null;
  return type === 'float' ? shortestFloat(value) : value + 0;
}
