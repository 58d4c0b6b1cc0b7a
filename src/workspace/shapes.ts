// Checks for JSON that comes from anyone: a workspace file or a link.
import { isObject } from '../common/json.ts';

export type Check = (value: unknown) => boolean;
export type Shape = Readonly<Record<string, Check>>;

const LAST_TIME = 8.64e15;

export const isText: Check = (value) => typeof value === 'string';
export const isFlag: Check = (value) => typeof value === 'boolean';
export const isCount: Check = (value) => Number.isInteger(value) && Number(value) >= 0 && Number(value) <= LAST_TIME;
export const isDatasetName: Check = (value) => typeof value === 'string' && /^[\p{L}\p{M}\p{N}_.-]+$/u.test(value);

export function isOneOf(...allowed: readonly unknown[]): Check {
  return (value) => allowed.includes(value);
}

export function isList(each: Check): Check {
  return (value) => Array.isArray(value) && value.every(each);
}

export function optional(check: Check): Check {
  return (value) => value === undefined || check(value);
}

export function fits(shape: Shape): Check {
  return (value) => isObject(value) && Object.keys(shape).every((key) => shape[key](value[key]));
}

export const READ_OPTIONS: Shape = {
  mapping: optional(isObject),
  recordPath: optional(isList(isText)),
  dateOrder: optional(isOneOf('dayFirst', 'monthFirst')),
  decimalMark: optional(isOneOf('.', ',')),
  encoding: optional(isText),
  types: optional((value) => isObject(value) && Object.values(value).every(isText)),
  unfitAsNull: optional(isFlag),
};
