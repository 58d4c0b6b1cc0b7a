// JSON documents as a cluster's library represents them: members keep their order, and 1.0 stays distinct from 1.
import { isObject, type Json } from '../../../common/json.ts';
import { formatDouble } from '../../../values/numbers.ts';

/** A parsed JSON value. An integer is a `bigint`, and any other number a `number`. */
export type JsonNode = null | boolean | number | bigint | string | JsonNode[] | Map<string, JsonNode>;

const TOKENS = /"(?:[^"\\]|\\.)*"|[^\s,:[\]{}"]+|[[\]{}]/g;

/** Splits JSON text into brackets and scalars, dropping the commas and colons between them. */
export const tokensOf = (text: string): string[] => text.match(TOKENS) ?? [];

export function isValidJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Parses JSON text, or returns undefined if it is invalid. */
export function parseDocument(text: string): JsonNode | undefined {
  if (!isValidJson(text)) return undefined;
  const root: JsonNode[] = [];
  const open: (JsonNode[] | Map<string, JsonNode>)[] = [root];
  let key: string | undefined;
  for (const token of tokensOf(text)) {
    const parent = open[open.length - 1];
    if (token === ']' || token === '}') open.pop();
    else if (parent instanceof Map && key === undefined) key = JSON.parse(token);
    else {
      const container = token === '[' ? [] : token === '{' ? new Map() : undefined;
      const value: JsonNode = container ?? (/^-?\d+$/.test(token) ? BigInt(token) : JSON.parse(token));
      if (parent instanceof Map) parent.set(key ?? '', value);
      else parent.push(value);
      key = undefined;
      if (container) open.push(container);
    }
  }
  return root[0];
}

export function printDocument(node: JsonNode): string {
  if (Array.isArray(node)) return `[${node.map(printDocument).join(',')}]`;
  if (node instanceof Map)
    return `{${[...node].map(([key, value]) => `${JSON.stringify(key)}:${printDocument(value)}`).join(',')}}`;
  return typeof node === 'string' ? JSON.stringify(node) : typeof node === 'number' ? formatDouble(node) : String(node);
}

/** Converts a node to text: strings and null stay as they are, and anything else is printed as JSON. */
export function textOf(node: JsonNode): string | null {
  return node === null || typeof node === 'string' ? node : printDocument(node);
}

/** Converts a value to a node. With `real`, whole numbers print as 1.0. */
export function nodeOf(value: Json, real: boolean): JsonNode {
  if (Array.isArray(value)) return value.map((item) => nodeOf(item, real));
  if (isObject(value)) return new Map(Object.entries(value).map(([key, item]) => [key, nodeOf(item, false)]));
  return !real && Number.isSafeInteger(value) ? BigInt(value as number) : value;
}
