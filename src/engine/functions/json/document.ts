// JSON documents as a cluster's library represents them: members keep their order, and 1.0 stays distinct from 1.
import { isObject, type Json } from '../../../common/json.ts';
import { formatDouble } from '../../../values/numbers.ts';
import { ARRAY, CLOSE, INTEGER, OBJECT, REAL, scanJson, type Tape, WORD } from './tape.ts';

/** A parsed JSON value. An integer is a `bigint`, and any other number a `number`. */
export type JsonNode = null | boolean | number | bigint | string | JsonNode[] | Map<string, JsonNode>;

export const isValidJson = (text: string): boolean => scanJson(text).isValid;

function scalarAt(tape: Tape, token: number): JsonNode {
  const kind = tape.kindAt(token);
  if (kind === INTEGER) return BigInt(tape.sourceAt(token));
  if (kind === REAL) return Number(tape.sourceAt(token));
  return kind === WORD ? JSON.parse(tape.sourceAt(token)) : tape.stringAt(token);
}

/** Parses JSON text, or returns undefined if it is invalid. */
export function parseDocument(text: string): JsonNode | undefined {
  const tape = scanJson(text);
  if (!tape.isValid) return undefined;
  if (tape.length === 1) return scalarAt(tape, 0);
  const root: JsonNode[] = [];
  const open: (JsonNode[] | Map<string, JsonNode>)[] = [root];
  for (let token = 0; token < tape.length; token++) {
    if (tape.kindAt(token) === CLOSE) {
      open.pop();
      continue;
    }
    const parent = open[open.length - 1];
    const key = parent instanceof Map ? tape.stringAt(token++) : '';
    const kind = tape.kindAt(token);
    const container = kind === ARRAY ? [] : kind === OBJECT ? new Map() : undefined;
    const value = container ?? scalarAt(tape, token);
    if (parent instanceof Map) parent.set(key, value);
    else parent.push(value);
    if (container) open.push(container);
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
