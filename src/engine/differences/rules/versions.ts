import type { Range } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import { isBefore, type Version } from '../../../values/version.ts';
import { PERCENTILE_SHORTHAND } from '../../aggregates/percentile.ts';
import type { BoundExpression, BoundStage, InspectedQuery } from '../bound.ts';
import type { Difference } from '../difference.ts';
import { textOf } from '../matchers.ts';
import { type FeatureKind, sinceOf } from '../since.ts';

/** A part of PPL that a query uses. */
interface Use {
  readonly what: string;
  readonly since: Version;
  readonly at: Range;
}

const CALCITE_BY_DEFAULT: Version = '3.3';
/** All that came in 3.0 or later needs Calcite, except these, which the older engine got too. */
const IN_OLDER_ENGINE = ['`fillnull`', '`trendline`', '`cidrmatch`', '`json`', '`json_valid`'];

const SYNTAX: Partial<Record<Ast.Expression['kind'], Omit<Use, 'at'>>> = {
  between: { what: '`between`', since: '3.0' },
  subsearch: { what: 'A subsearch', since: '3.0' },
  exists: { what: 'A subsearch', since: '3.0' },
  isNull: { what: '`is null`', since: '3.7' },
};

const named = (kind: FeatureKind, at: Ast.Name): Use => ({ what: `\`${at.name}\``, since: sinceOf(kind, at.name), at });

function aggregatesOf(node: Ast.Command): Use[] {
  const terms = node.shape === 'stats' ? node.aggregates : node.shape === 'chart' ? [node.aggregate] : [];
  return terms
    .map(({ value }) => (value.kind === 'call' ? value.callee : value))
    .map((name) => ({ ...named('aggregate', name), ...(PERCENTILE_SHORTHAND.test(name.name) && { since: '3.3' }) }));
}

/** Lists the words of a search that stand without a field, and its time bounds. Before, a search took only conditions. */
function bareTermsOf(search?: Ast.SearchExpression): Ast.SearchExpression[] {
  if (!search || search.kind === 'comparison' || search.kind === 'in') return [];
  if (search.kind === 'term' || search.kind === 'time') return [search];
  return (search.kind === 'not' ? [search.operand] : search.operands).flatMap(bareTermsOf);
}

function formsOf(node: Ast.Command): Use[] {
  const since = '3.3';
  if (node.shape === 'search')
    return bareTermsOf(node.filter).map((at) => ({ what: 'A search by words or times', since, at }));
  if (node.shape === 'fields')
    return node.fields
      .filter(({ name }) => name.includes('*'))
      .map((at) => ({ what: 'A wildcard in `fields`', since, at }));
  if (node.shape !== 'sort') return [];
  const suffixed = node.keys.filter(({ notation }) => notation === 'suffix');
  return [
    ...(node.count ? [{ what: 'A count in `sort`', since, at: node.count } as const] : []),
    ...suffixed.map((at) => ({ what: '`asc` or `desc`', since, at }) as const),
  ];
}

function usesOfExpression({ node }: BoundExpression): Use[] {
  if (node.kind === 'call') return [named('function', node.callee)];
  const form = SYNTAX[node.kind === 'in' ? node.among.kind : node.kind];
  return form ? [{ ...form, at: node }] : [];
}

function usesOfStage({ node, command, expressions }: BoundStage, query: InspectedQuery): Use[] {
  const options = node.options.map(({ key }) => ({
    what: `\`${textOf(query, key)}=\``,
    since: sinceOf('option', `${command}.${key.name}`),
    at: key,
  }));
  const name = { ...node.command, name: textOf(query, node.command) };
  return [
    named('command', name),
    ...options,
    ...aggregatesOf(node),
    ...formsOf(node),
    ...expressions.flatMap(usesOfExpression),
  ];
}

const usesOf = (query: InspectedQuery): Use[] => query.stages.flatMap((stage) => usesOfStage(stage, query));

export const versionDifferences: readonly Difference[] = [
  {
    id: 'needs-version',
    effect: 'fails',
    cluster: 'A cluster of the chosen version lacks a command, an option or a function that the query uses.',
    sample: { query: 'source=accounts | streamstats count()', options: { version: '3.3' } },
    rule(query) {
      const { version } = query.settings;
      const missing = version ? usesOf(query).filter(({ since }) => isBefore(version, since)) : [];
      return missing.map(({ what, since, at }) => ({
        at,
        cluster: `${what} needs ${since}, and this query is meant for OpenSearch ${version}.`,
      }));
    },
  },
  {
    id: 'needs-calcite',
    effect: 'fails',
    cluster: 'From 3.0 to 3.2, a cluster runs the newest commands and functions only with its Calcite engine on.',
    advice: 'Set `plugins.calcite.enabled` to true there.',
    sample: { query: 'source=accounts | eventstats count()', options: { version: '3.2' } },
    rule(query) {
      const { version } = query.settings;
      if (!version || !isBefore(version, CALCITE_BY_DEFAULT)) return [];
      const needsIt = ({ what, since }: Use): boolean =>
        !isBefore(since, '3.0') && !isBefore(version, since) && !IN_OLDER_ENGINE.includes(what.toLowerCase());
      const first = usesOf(query).find(needsIt);
      return first
        ? [{ at: first.at, cluster: `${first.what} needs the Calcite engine, which is off by default before 3.3.` }]
        : [];
    },
  },
];
