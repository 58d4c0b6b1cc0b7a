import type { Range } from '../../../common/errors.ts';
import { replacing } from '../../../common/errors.ts';
import { listOf } from '../../../common/wording.ts';
import type * as Ast from '../../../language/ast/index.ts';
import { quoteString } from '../../../language/names.ts';
import { compileGrok } from '../../../text/grok/compile.ts';
import { and, isNotNull, not } from '../../expressions/logic.ts';
import { singleValued } from '../../expressions/multi-valued.ts';
import type { BoundExpression, InspectedQuery } from '../bound.ts';
import type { Difference, RuleFinding } from '../difference.ts';
import { allOf, eachCall, eachExpression, eachStage, someRow, textOf } from '../matchers.ts';
import { isIndexQuery } from '../value-flow.ts';

const BEYOND_LATIN_1 = /[\u0100-\uffff]/;
const RELEVANCE_FUNCTIONS = /^(?:multi_?)?match|query/;

/** Lists the literals in a part of a command, without those that a cluster hands to the index as they are. */
function textsIn(part: unknown): Ast.LiteralNode[] {
  if (typeof part !== 'object' || part === null || 'commands' in part) return [];
  const node = part as Ast.Expression;
  if (node.kind === 'literal') return [node];
  return node.kind === 'call' && RELEVANCE_FUNCTIONS.test(node.callee.name) ? [] : Object.values(part).flatMap(textsIn);
}

/** Lists the names that a command gives to what it computes. */
function namesIn(node: Ast.Command): (Ast.FieldNode | Ast.WordNode)[] {
  if (node.shape === 'eval') return node.assignments.map(({ target }) => target);
  return node.shape === 'stats' ? node.aggregates.flatMap(({ alias }) => alias ?? []) : [];
}

/** Writes a regular expression that matches only this text, in ASCII alone. */
const exactPattern = (text: string): string =>
  `^${text.replace(/[^\w ]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`)}$`;

function beyondLatin1(query: InspectedQuery): RuleFinding[] {
  if (!BEYOND_LATIN_1.test(query.text)) return [];
  const parents = new Map(query.expressions.map(({ node, parent }) => [node, parent?.node]));
  const isBeyond = (node: Range): boolean => BEYOND_LATIN_1.test(textOf(query, node));
  return query.stages.flatMap(({ node, command }) => {
    if (command === 'search' || command === 'match' || node.shape === 'graphLookup') return [];
    const strings = textsIn(node)
      .filter(isBeyond)
      .map((string): RuleFinding => {
        const test = parents.get(string);
        if (test?.kind !== 'comparison' || test.operator !== '=' || test.right !== string) return { at: string };
        const pattern = quoteString(exactPattern(string.text));
        return { at: string, ...replacing(test, `regexp_match(${textOf(query, test.left)}, ${pattern})`) };
      });
    const cluster =
      'A cluster fails when it computes a field whose name has a character beyond Latin-1. `rename` can give it that name.';
    return [
      ...strings,
      ...namesIn(node)
        .filter(isBeyond)
        .map((name) => ({ at: name, cluster })),
    ];
  });
}

/** Checks the backslashes in the pattern of `like`, `ilike` or `contains`. */
function backslashes(test: BoundExpression, query: InspectedQuery): RuleFinding | false {
  const {
    node,
    operands: [subject, pattern],
    rows,
  } = test;
  const text = pattern.value.constant;
  if (typeof text !== 'string' || !text.includes('\\') || (node.kind === 'match' && node.operator === 'regexp'))
    return false;
  const escapes = node.kind === 'match' && node.operator === 'contains' ? ['\\\\'] : (text.match(/\\.?/gs) ?? []);
  if (escapes.some((each) => !/[%_\\]/.test(each[1] ?? ''))) {
    const outcome = isIndexQuery(test, query) ? 'ignores' : 'fails on';
    const cluster = `A cluster ${outcome} a backslash in this pattern unless \`%\`, \`_\` or another backslash follows it.`;
    return { at: pattern.node, cluster };
  }
  const when = someRow(rows, [subject.value], (value) => String(value).includes('\\'));
  return isIndexQuery(test, query) && escapes.includes('\\\\') && { at: pattern.node, when };
}

export const textDifferences: readonly Difference[] = [
  {
    id: 'beyond-latin-1',
    effect: 'fails',
    cluster:
      'A cluster fails on a string that has a character beyond Latin-1, such as `€` or `山`, except in a search.',
    advice: 'A regular expression can give such a character by its code, as in `\\\\u20ac`.',
    sample: "source=shipments | where depot = 'Łódź' | fields parcel",
    rule: beyondLatin1,
  },
  {
    id: 'concat-ws-last-null',
    effect: 'differs',
    cluster: 'When the last string of `concat_ws` is null, a cluster leaves a separator at the end.',
    sample: "source=employees | eval line = concat_ws(' > ', name, reportsTo) | fields line",
    rule: eachCall(['concat_ws'], ({ node, operands: [separator, ...parts], rows }) => {
      const [last] = parts.slice(-1);
      if (separator.value.constant === '' || parts.length < 2 || (last.value.constant ?? null) !== null) return false;
      const nulls = parts.map(({ value }) => not(isNotNull(singleValued(value))));
      const when = someRow(rows, [and([nulls[nulls.length - 1], not(and(nulls))])], (leaves) => leaves === 1);
      return { at: node, when };
    }),
  },
  {
    id: 'like-backslash',
    effect: 'differs',
    cluster:
      'When a cluster filters a stored field by a pattern, it takes an escaped backslash as a further escape, and misses rows.',
    advice: 'Use `regexp_match` to look for a backslash.',
    sample: String.raw`source=shipments | where like(label, '%\\\\%') | fields parcel`,
    rule: allOf(eachCall(['like', 'ilike'], backslashes), eachExpression('match', backslashes)),
  },
  {
    id: 'grok-named-group',
    effect: 'fails',
    cluster: "A cluster's grok fails on a `(?<name>…)` group.",
    advice: 'Write `%{PART:name=regex}` in its place.',
    sample: "source=accounts | grok email '(?<user>[a-z]+)@%{HOSTNAME:domain}' | fields user, domain",
    rule: eachStage(
      'parse',
      ['grok'],
      ({ node: { pattern } }) => compileGrok(pattern.text).ownGroups.length > 0 && { at: pattern },
    ),
  },
  {
    id: 'grok-repeated-name',
    effect: 'fails',
    cluster: "A cluster's grok fails when a pattern captures a name twice.",
    sample: "source=accounts | grok address '%{WORD:part} %{WORD:part}' | fields part",
    rule: eachStage('parse', ['grok'], ({ node: { pattern } }) => {
      const repeated = [...compileGrok(pattern.text).fields].filter(([, groups]) => groups.length > 1);
      const names = listOf(
        repeated.map(([name]) => name),
        'and',
      );
      const cluster = `A cluster's grok fails when a pattern captures a name twice, as this does ${names}.`;
      return repeated.length > 0 && { at: pattern, cluster };
    }),
  },
];
