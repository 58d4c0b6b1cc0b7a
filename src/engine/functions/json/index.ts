import { PplError } from '../../../common/errors.ts';
import { quoted } from '../../../common/wording.ts';
import { elementOf } from '../../../values/types.ts';
import { toJson, type Value } from '../../../values/value.ts';
import type { Call } from '../../binder/call.ts';
import type { Expression } from '../../expressions/expression.ts';
import { lift } from '../../expressions/lift.ts';
import { type FunctionDefinition, scalar } from '../definition.ts';
import { lastCompiled } from '../last-compiled.ts';
import { isValidJson, type JsonNode, nodeOf, parseDocument, printDocument } from './document.ts';
import { sourceAtPaths, textOfSource } from './extract.ts';
import { type JsonPath, type PathTarget, parsePath, targetsAt } from './path.ts';
import { readingJson } from './shared-scan.ts';
import { scanJson } from './tape.ts';

const pathOf = lastCompiled(parsePath);

/** Parses paths that are all constant and well formed. A malformed one must fail only when a row reaches it. */
function constantPaths(paths: readonly Expression[]): JsonPath[] | undefined {
  if (paths.some(({ constant }) => typeof constant !== 'string')) return undefined;
  try {
    return paths.map(({ constant }) => parsePath(constant as string));
  } catch (error) {
    if (error instanceof PplError) return undefined;
    throw error;
  }
}

function extractJson(call: Call): Expression {
  const [text, ...paths] = call.args(['string', 'string', '...string']);
  const known = constantPaths(paths);
  const source = known
    ? readingJson(call, text, (tape) => sourceAtPaths(tape, known))
    : lift('string', [text, ...paths], (json: string, ...each: string[]) =>
        sourceAtPaths(scanJson(json), each.map(pathOf)),
      );
  return lift('string', [source], textOfSource);
}

/** Builds an expression that makes JSON text from all the arguments, nulls included. */
function fromNodes(args: readonly Expression[], make: (nodes: JsonNode[]) => JsonNode | undefined): Expression {
  const reals = args.map(({ type }) => ['double', 'float', 'decimal'].includes(elementOf(type) ?? type));
  const compute = (...values: Value[]): Value => {
    const root = make(values.map((value, index) => nodeOf(toJson(value, args[index].type), reals[index])));
    return root === undefined ? null : printDocument(root);
  };
  return lift('string', args, compute, { takesNulls: true });
}

/** Binds a call's arguments, which from `start` on alternate between strings and values. */
function pairs(call: Call, start: number, first: string): Expression[] {
  const { args } = call.node;
  call.checkCount(start, Number.POSITIVE_INFINITY);
  if ((args.length - start) % 2 !== 0) throw call.misuse(`needs a value after each ${first}`);
  return args.map((node, index) => call.arg(node, index >= start && (index - start) % 2 === 1 ? 'any' : 'string'));
}

function editing(edit: (target: PathTarget, value: JsonNode) => void): FunctionDefinition['bind'] {
  return (call) =>
    fromNodes(pairs(call, 1, 'path'), ([text, ...rest]) => {
      if (text === null || rest.includes(null)) return undefined;
      const root = documentOf(text as string);
      for (let i = 0; i < rest.length; i += 2) {
        for (const target of targetsAt(root, pathOf(rest[i] as string))) edit(target, rest[i + 1]);
      }
      return root;
    });
}

function documentOf(text: string): JsonNode {
  const root = parseDocument(text);
  if (root === undefined)
    throw new PplError('EVALUATION', `${quoted(text)} is not JSON. Test with json_valid(…) first.`);
  return root;
}

/** Converts a node's integers to doubles, which is how a cluster reads an array that is given as text. */
function asReals(node: JsonNode): JsonNode {
  if (node instanceof Map) return new Map([...node].map(([key, value]) => [key, asReals(value)]));
  return Array.isArray(node) ? node.map(asReals) : typeof node === 'bigint' ? Number(node) : node;
}

/** Orders members as a Java `HashMap` does, in which a cluster collects them. */
function inHashOrder(members: Map<string, JsonNode>): Map<string, JsonNode> {
  let buckets = 16;
  while (members.size > 0.75 * buckets) buckets *= 2;
  const bucketOf = (key: string): number => {
    let hash = 0;
    for (let i = 0; i < key.length; i++) hash = (Math.imul(hash, 31) + key.charCodeAt(i)) | 0;
    return (hash ^ (hash >>> 16)) & (buckets - 1);
  };
  return new Map([...members].sort(([a], [b]) => bucketOf(a) - bucketOf(b)));
}

export const jsonFunctions: readonly FunctionDefinition[] = [
  {
    name: 'json',
    usage: 'json(text)',
    summary: 'The text if it is JSON, and otherwise null.',
    example: ["json('{oops}')", null],
    bind: scalar(['string'], 'string', (text) => (isValidJson(text) ? text : null)),
  },
  {
    name: 'json_valid',
    usage: 'json_valid(text)',
    summary: 'Whether a string is JSON.',
    example: ["json_valid('[1, 2]')", true],
    bind: scalar(['string'], 'boolean', isValidJson),
  },
  {
    name: 'json_object',
    usage: 'json_object(key, value, …)',
    summary: 'The text of a JSON object. Its keys come in no useful order.',
    example: ["json_object('ok', true, 'n', 2)", '{"ok":true,"n":2}'],
    bind: (call) =>
      fromNodes(pairs(call, 0, 'key'), (nodes) => {
        const members = nodes.flatMap((key, index) =>
          index % 2 === 0 ? [[String(key), nodes[index + 1]] as const] : [],
        );
        return inHashOrder(new Map(members));
      }),
  },
  {
    name: 'json_array',
    usage: 'json_array(value, …)',
    summary: 'The text of a JSON array.',
    example: ["json_array(1, 'a', 2.0)", '[1,"a",2.0]'],
    bind: (call) => fromNodes(call.args(['...any']), (nodes) => nodes),
  },
  {
    name: 'json_array_length',
    usage: 'json_array_length(text)',
    summary: 'The length of a JSON array, or null for anything else.',
    example: ["json_array_length('[1, [2, 3]]')", 2],
    bind: scalar(['string'], 'int', (text) => {
      const root = parseDocument(text);
      return Array.isArray(root) ? root.length : null;
    }),
  },
  {
    name: 'json_keys',
    usage: 'json_keys(text)',
    summary: 'The keys of a JSON object as a JSON array, or null for anything else.',
    example: [`json_keys('{"b": 1, "a": {"c": 2}}')`, '["b","a"]'],
    bind: scalar(['string'], 'string', (text) => {
      const root = parseDocument(text);
      return root instanceof Map ? printDocument([...root.keys()]) : null;
    }),
  },
  {
    name: 'json_extract',
    usage: 'json_extract(text, path, …)',
    summary:
      'The value at a path such as items{0}.id, as a string. {} is every element, and several paths give an array.',
    example: [`json_extract('{"items": [{"id": 4}, {"id": 7}]}', 'items{}.id')`, '[4,7]'],
    bind: extractJson,
  },
  {
    name: 'json_delete',
    usage: 'json_delete(text, path, …)',
    summary: 'JSON text without the values at some paths.',
    example: [`json_delete('{"user": "a", "token": "b"}', 'token')`, '{"user":"a"}'],
    bind: scalar(['string', 'string', '...string'], 'string', (text, ...paths) => {
      const root = documentOf(text);
      // Remove the last first, so that removing an element does not shift the next.
      for (const path of paths) for (const target of targetsAt(root, pathOf(path)).reverse()) target.remove();
      return printDocument(root);
    }),
  },
  {
    name: 'json_set',
    usage: 'json_set(text, path, value, …)',
    summary: 'JSON text with values put at some paths.',
    example: [`json_set('{"a": 1}', 'a', 2, 'b', 'new')`, '{"a":2,"b":"new"}'],
    bind: editing((target, value) => target.set(value)),
  },
  {
    name: 'json_append',
    usage: 'json_append(text, path, value, …)',
    summary: 'JSON text with a value added to the array at each path.',
    example: [`json_append('{"a": [1]}', 'a', 2)`, '{"a":[1,2]}'],
    bind: editing(({ value: array }, value) => Array.isArray(array) && array.push(value)),
  },
  {
    name: 'json_extend',
    usage: 'json_extend(text, path, values, …)',
    summary: 'As json_append, but an array, or the text of one, is added element by element.',
    example: [`json_extend('{"a": ["x"]}', 'a', '["y", "z"]')`, '{"a":["x","y","z"]}'],
    bind: editing(({ value: array }, value) => {
      const parsed = typeof value === 'string' ? asReals(parseDocument(value) ?? null) : value;
      if (Array.isArray(array)) for (const element of Array.isArray(parsed) ? parsed : [value]) array.push(element);
    }),
  },
];
