import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatDouble } from '../../../values/numbers.ts';
import { fitsInteger } from '../../../values/types.ts';
import { isValidJson, type JsonNode, parseDocument, textOf } from './document.ts';
import { sourceAtPaths, textOfSource } from './extract.ts';
import { flatMemberReader, flattenJson } from './flatten.ts';
import { EVERY, type JsonPath, parsePath, targetsAt } from './path.ts';
import { scanJson } from './tape.ts';

const KEYS = ['"a"', '"b"', '"\\u0061"', '""', '"a.b"'];
const SCALARS = [...KEYS, ...'1 -0 1.0 2E+3 1e999 9223372036854775808 true null "é\\n" "7"'.split(' ')];
const FAULTS = [...'{}[],:"\\ \n\u00a0\u0001-.0ex', '', '\\u12', '\\\n'];

const { value: valid } = fc.letrec<{ value: string }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...SCALARS),
    fc.array(tie('value'), { maxLength: 3 }).map((items) => `[${items.join(', ')}]`),
    fc
      .array(fc.tuple(fc.constantFrom(...KEYS), tie('value')), { maxLength: 4 })
      .map((members) => `{${members.map((member) => member.join(':'))}}`),
  ),
}));
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom(...FAULTS)), { maxLength: 2 });
const texts = fc.tuple(valid, edits).map(([whole, changes]) =>
  changes.reduce((text, [place, cut, fault]) => {
    const at = place % (text.length + 1);
    return text.slice(0, at) + fault + text.slice(at + cut);
  }, whole),
);
const RUNS = { seed: 1, numRuns: 5000 };

function parses(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

const tokensOf = (text: string): string[] => text.match(/"(?:[^"\\]|\\.)*"|[^\s,:[\]{}"]+|[[\]{}]/g) ?? [];
const isInteger = (token: string): boolean => /^-?\d+$/.test(token);

function plainNode(tokens: string[]): JsonNode {
  const token = tokens.shift() ?? '';
  if (token !== '[' && token !== '{') return isInteger(token) ? BigInt(token) : JSON.parse(token);
  const items: JsonNode[] = [];
  while (tokens[0] !== ']' && tokens[0] !== '}') items.push(plainNode(tokens));
  tokens.shift();
  return token === '[' ? items : new Map(items.flatMap((key, i) => (i % 2 ? [] : [[key as string, items[i + 1]]])));
}

function plainValueAt(root: JsonNode, path: JsonPath): JsonNode {
  const values = targetsAt(root, path).flatMap(({ value }) => (value === undefined ? [] : [value]));
  if (!path.isPlural) return values[0] ?? null;
  const start = { steps: path.steps.slice(0, path.steps.indexOf(EVERY)), isPlural: false };
  return plainValueAt(root, start) === null ? null : values;
}

function plainFlat(text: string): Record<string, string> | null {
  const found = new Map<string, string[]>();
  const open: { path: string; isArray: boolean }[] = [];
  let key: string | undefined;
  for (const token of tokensOf(text)) {
    const parent = open.at(-1);
    const path = [parent?.path, key].filter(Boolean).join('.');
    const wantsKey = parent && !parent.isArray && key === undefined;
    key = undefined;
    if (token === '}' || token === ']') open.pop();
    else if (wantsKey && !token.startsWith('"')) break;
    else if (token === '{' || token === '[')
      open.push({ path: token === '[' ? `${path}{}` : path, isArray: token === '[' });
    else if (!parses(token)) break;
    else if (!parent) return null;
    else if (wantsKey) key = JSON.parse(token);
    else {
      const value = JSON.parse(token);
      const shown = typeof value === 'number' ? formatDouble(value) : String(value);
      const isLong = isInteger(token) && fitsInteger(BigInt(token), 'bigint');
      found.set(path, [...(found.get(path) ?? []), isLong ? token : shown]);
    }
  }
  const members = [...found].map(([path, all]) => [path, all.length > 1 ? `[${all.join(', ')}]` : all[0]]);
  return text.trim() === '' ? null : Object.fromEntries(members);
}

test('a text is valid, and parses, as its plain definition says', () => {
  const property = fc.property(texts, (text) => {
    expect(isValidJson(text)).toBe(parses(text));
    expect(parseDocument(text)).toEqual(parses(text) ? plainNode(tokensOf(text)) : undefined);
  });
  fc.assert(property, RUNS);
});

test('a path along the tape finds what it finds in the tree', () => {
  const path = fc.array(fc.constantFrom('.a', '.b', "['']", '{}', '{0}', '{-1}', '{2}'), { maxLength: 3 });
  const property = fc.property(texts, fc.array(path, { minLength: 1, maxLength: 2 }), (text, steps) => {
    const paths = steps.map((each) => parsePath(each.join('')));
    const values = paths.map((each) => plainValueAt(parseDocument(text) ?? null, each));
    expect(textOfSource(sourceAtPaths(scanJson(text), paths))).toBe(textOf(values.length > 1 ? values : values[0]));
  });
  fc.assert(property, RUNS);
});

test('a text flattens, whole or one member at a time, as its plain definition says', () => {
  const property = fc.property(texts, (text) => {
    const flat = plainFlat(text);
    expect(flattenJson(text)).toEqual(flat);
    for (const path of [...Object.keys(flat ?? {}), 'a', 'a.b', 'a{}', ''])
      expect(flatMemberReader(path)(scanJson(text))).toBe(flat?.[path] ?? null);
  });
  fc.assert(property, RUNS);
});

test('the tape grows for a long, deep text', () => {
  expect(flattenJson(`${'{"":'.repeat(50_000)}1${'}'.repeat(50_000)}`)).toEqual({ '': '1' });
  expect(isValidJson(`${'['.repeat(50_000)}${']'.repeat(50_000)}`)).toBe(true);
});
