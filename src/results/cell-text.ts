import { isObject, type Json, stringify } from '../common/json.ts';

/** The number of characters kept for a cell, which is more than the widest column shows. */
export const CELL_LENGTH = 300;
const CONTROL_PICTURES: Record<string, string> = { '\n': '↵', '\r': '', '\t': '→' };

type ValueKind = 'null' | 'number' | 'boolean' | 'string' | 'nested';

/** A value as the table draws it. */
export interface Cell {
  readonly kind: ValueKind;
  readonly text: string;
}

export function kindOf(value: Json): ValueKind {
  if (value === null) return 'null';
  if (typeof value === 'number' || typeof value === 'bigint') return 'number';
  if (typeof value === 'boolean') return 'boolean';
  return typeof value === 'string' ? 'string' : 'nested';
}

/** Cuts text to `maxLength` characters and an ellipsis. */
export function clip(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text;
  // Joining makes a copy, where a bare slice would keep the long original alive.
  return [...text.slice(0, maxLength).replace(/[\ud800-\udbff]$/, ''), '…'].join('');
}

/** Writes JSON on one line, exact up to `maxLength` characters. It stops soon after, however large the value is. */
export function jsonStart(value: Json, maxLength: number): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, Math.max(0, maxLength + 1)));
  if (kindOf(value) !== 'nested') return stringify(value);
  const keys = isObject(value) ? Object.keys(value) : undefined;
  const items = isObject(value) ? Object.values(value) : (value as Json[]);
  let text = keys ? '{' : '[';
  for (let index = 0; index < items.length && text.length <= maxLength; index++) {
    if (index > 0) text += ', ';
    if (keys) text += `${jsonStart(keys[index], maxLength)}: `;
    text += jsonStart(items[index], maxLength - text.length);
  }
  return text + (keys ? '}' : ']');
}

/** Replaces line breaks and tabs with visible symbols, to keep text on one line. */
export function withControlPictures(text: string): string {
  return text.replace(/[\n\r\t]/g, (control) => CONTROL_PICTURES[control]);
}

export function toCell(value: Json): Cell {
  const text = clip(typeof value === 'string' ? value : jsonStart(value, CELL_LENGTH), CELL_LENGTH);
  return { kind: kindOf(value), text: withControlPictures(text) };
}
