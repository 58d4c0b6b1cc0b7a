import { type JsonObject, setMember } from '../../../common/json.ts';
import { formatDouble } from '../../../values/numbers.ts';
import { fitsInteger } from '../../../values/types.ts';
import { isValidJson, tokensOf } from './document.ts';

function formatToken(token: string): string {
  if (/^-?\d+$/.test(token) && fitsInteger(BigInt(token), 'bigint')) return token;
  const value = JSON.parse(token);
  return typeof value === 'number' ? formatDouble(value) : String(value);
}

/**
 * Flattens JSON text to strings under paths such as `items{}.id`. Several values under one path are written as `[a,
 * b]`. Broken text gives what came before the fault, and text that holds no object or array gives null.
 */
export function flattenJson(text: string): JsonObject | null {
  const found = new Map<string, string[]>();
  const open: { path: string; isArray: boolean }[] = [];
  let key: string | undefined;
  for (const token of tokensOf(text)) {
    const parent = open.at(-1);
    const wantsKey = parent && !parent.isArray && key === undefined;
    const path = parent?.path && key ? `${parent.path}.${key}` : parent?.path || key || '';
    if (token === '}' || token === ']') open.pop();
    else if (token === '{' || token === '[') {
      if (wantsKey) break;
      open.push({ path: token === '[' ? `${path}{}` : path, isArray: token === '[' });
    } else if (!isValidJson(token) || (wantsKey && !token.startsWith('"'))) break;
    else if (!parent) return null;
    else if (wantsKey) {
      key = JSON.parse(token);
      continue;
    } else (found.get(path) ?? found.set(path, []).get(path))?.push(formatToken(token));
    key = undefined;
  }
  const flat: JsonObject = {};
  for (const [path, values] of found) setMember(flat, path, values.length > 1 ? `[${values.join(', ')}]` : values[0]);
  return text.trim() === '' ? null : flat;
}
