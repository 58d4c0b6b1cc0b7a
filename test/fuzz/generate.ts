// Queries made from the commands and calls of every example and test case, so a new entry is fuzzed from its first day.
import { readdirSync, readFileSync } from 'node:fs';
import { aggregates } from '../../src/engine/aggregates/registry.ts';
import { functions } from '../../src/engine/builtins/functions.ts';
import { commands } from '../../src/engine/commands/registry.ts';
import { quoteField, quoteString } from '../../src/language/names.ts';
import { parseQuery } from '../../src/language/parse.ts';
import { referencePages } from '../../src/services/reference.ts';
import { readCaseFile } from '../case-file.ts';
import { FRACTIONS, INTEGERS, SPANS, TEXTS } from './awkward.ts';

const cases = readdirSync('test/queries').flatMap((file) => readCaseFile(readFileSync(`test/queries/${file}`, 'utf8')));

export const QUERIES = [
  ...referencePages().flatMap(({ examples }) => examples),
  ...cases.filter(({ error }) => !error),
].map(({ query }) => query);

/** The outermost nodes below `node`. */
const childrenOf = (node) =>
  Object.values(node).flatMap((part) =>
    typeof part !== 'object' || part === null ? [] : part.kind && part.to > part.from ? [part] : childrenOf(part),
  );

/** By name, so that a command with many tests is chosen no more often than one with few. */
const [STARTS, STAGES, CALLS] = [new Map(), new Map(), new Map()];
for (const text of QUERIES) {
  const add = (models, name, node) => models.set(name, [...(models.get(name) ?? []), { text, node }]);
  const addCalls = (node) => {
    if (node.kind === 'call' && functions.find(node.callee.name)) add(CALLS, node.callee.name, node);
    childrenOf(node).forEach(addCalls);
  };
  for (const [index, node] of parseQuery(text).pipeline.commands.entries()) {
    add(index === 0 ? STARTS : STAGES, node.command.name, node);
    addCalls(node);
  }
}

const OPERATORS = ['+', '-', '*', '/', '%', '=', '!=', '<', '>=', 'and', 'or', 'xor', 'like', 'regexp'];
const AGGREGATES = aggregates.entries.map(({ name }) => name);

/** Writes parts of queries over the named fields. */
export function writerFor({ pick, chance, some }, fields) {
  const field = () => (fields.length > 0 ? quoteField(pick(fields)) : 'n');
  const literals = {
    integer: () => pick(INTEGERS),
    decimal: () => pick(FRACTIONS),
    string: () => quoteString(pick(TEXTS)),
    boolean: () => pick(['true', 'false']),
  };
  const literal = () => pick([...Object.values(literals), () => 'null'])();
  const like = (models, depth) => {
    const { text, node } = pick(pick([...models.values()]));
    return varied(text, node, depth);
  };

  function expression(depth) {
    if (depth <= 0 || chance(25)) return chance(75) ? field() : literal();
    const inner = () => expression(depth - 1);
    if (chance(4)) return `cast('${pick(FRACTIONS)}' as double)`;
    if (chance(65)) return like(CALLS, depth - 1);
    return pick([
      () => `(${inner()} ${pick(OPERATORS)} ${inner()})`,
      () => `(${inner()} ${pick(OPERATORS)} ${inner()})`,
      () => `(${inner()} in (${some(3, literal)}))`,
      () => `(${inner()} between ${inner()} and ${inner()})`,
      () => `${pick([...CALLS.keys()])}(${some(3, inner)})`,
    ])();
  }

  function replacement(text, node, parent, depth) {
    const written = text.slice(node.from, node.to);
    const isArgument = parent.kind === 'call' && CALLS.has(parent.callee.name);
    if (isArgument && chance(45)) return expression(depth);
    if (node.kind === 'dataset') return pick(['few', 'few', 'mapped', 'mapped', 'one', 'empty', 'bare']);
    if (node.kind === 'span') return chance(50) ? pick(SPANS) : written;
    if (node.kind === 'literal') return chance(30) ? (literals[node.type] ?? literal)() : written;
    if (node.kind !== 'field') return varied(text, node, depth);
    // It may be a word such as `day`, or name a side of a join.
    if (chance(isArgument || parent.kind === 'option' ? 45 : 5)) return written;
    return (chance(80) ? (/^\w\./.exec(written)?.[0] ?? '') : '') + field();
  }

  /** The text of a node, with some of its parts replaced. */
  function varied(text, node, depth) {
    let [result, end] = ['', node.from];
    for (const child of childrenOf(node).sort((a, b) => a.from - b.from)) {
      if (child.from < end) continue;
      result += text.slice(end, child.from) + replacement(text, child, node, depth);
      end = child.to;
    }
    const option = pick(Object.entries((node.command && commands.find(node.command.name)?.options) ?? {}));
    result += text.slice(end, node.to);
    if (!option || chance(70)) return result;
    const added = ` ${option[0]}=${option[1].choices ? pick(option[1].choices) : pick([literal, field])()}`;
    return chance(50) ? result + added : result.replace(/^\w+/, (name) => name + added);
  }

  const aggregate = () => `${pick(AGGREGATES)}(${expression(chance(70) ? 0 : 1)})`;
  const by = () => (chance(60) ? ` by ${some(2, field)}` : '');
  const kinds = [
    () => `eval ${pick(['v', 'w', field()])} = ${expression(2)}`,
    () => `eval ${pick(['v', 'w'])} = ${like(CALLS, 1)}`,
    () => `where ${expression(2)}`,
    () => `${pick(['stats', 'stats', 'eventstats', 'streamstats'])} ${some(2, aggregate)}${by()}`,
  ];
  const stage = () => (chance(55) ? like(STAGES, 1) : pick(kinds)());
  return { start: () => like(STARTS, 1), stage, call: () => like(CALLS, 0), aggregate };
}

/** `text` with a few stretches cut out, repeated, or replaced by one of `pieces`. */
export function damaged({ below, pick, some }, text, pieces) {
  return some(3, () => pick(pieces)).reduce((result, piece) => {
    const from = below(result.length + 1);
    const to = from + pick([0, 0, 1, 1, 3, 8, result.length]);
    return result.slice(0, from) + pick([piece, piece, '', result.slice(from, to).repeat(2)]) + result.slice(to);
  }, text);
}
