import type { Range } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import { isInteger } from '../../../values/types.ts';
import type { BoundExpression, BoundStage, InspectedQuery } from '../bound.ts';
import type { Difference, Rule, RuleFinding } from '../difference.ts';
import { optionOf } from '../matchers.ts';
import { aggregatesOf } from '../planner/grouping.ts';
import { isUsed } from '../planner/lineage.ts';
import { hasSubsearch, nearest, optionText } from '../planner/pushdown.ts';

/** The commands of the older engine, to which a cluster falls back for `consecutive=true`. */
const OLDER_COMMANDS =
  'ad dedup describe eval fields fillnull grok head kmeans ml parse patterns rare rename search sort stats table top trendline where'.split(
    ' ',
  );
const NEWER_AGGREGATES = /^(first|last|earliest|latest|median|list|values|distinct_count_approx)$/;
const NEWER_FUNCTIONS =
  /^(array.*|mv.+|json_.+|split|coalesce|is(empty|blank|present)|to(string|number)|md5|sha[12]|strftime|forall|exists|filter|transform|reduce)$/;

const consecutiveOf = (stage: BoundStage): Ast.Option | undefined =>
  optionText(stage, 'consecutive') === 'true' ? optionOf(stage, 'consecutive') : undefined;

/** Names a part of a stage that the older engine lacks. */
function newerPartOf(stage: BoundStage): string | undefined {
  const { command, node, expressions } = stage;
  if (!OLDER_COMMANDS.includes(command)) return `\`${command}\``;
  if (hasSubsearch(stage)) return 'a subsearch';
  const names =
    node.shape === 'fields' ? node.fields : node.shape === 'rename' ? node.renamings.map(({ field }) => field) : [];
  if (names.some(({ name }) => name.includes('*'))) return 'a wildcard in a name';
  const calls = expressions.flatMap((each) => (each.node.kind === 'call' ? each.node.callee.name : []));
  const name =
    aggregatesOf(stage).find((call) => NEWER_AGGREGATES.test(call.name))?.name ??
    calls.find((each) => NEWER_FUNCTIONS.test(each));
  return name && `\`${name}\``;
}

/** Makes a rule for the first `consecutive=true` of a query. `newer` names a part of it that the older engine lacks. */
function onOlderEngine(
  check: (option: Ast.Option, newer: string | undefined, query: InspectedQuery) => RuleFinding[],
): Rule {
  return (query) => {
    const option = query.stages
      .filter(({ command }) => command === 'dedup')
      .map(consecutiveOf)
      .find(Boolean);
    return option ? check(option, query.stages.map(newerPartOf).find(Boolean), query) : [];
  };
}

const isNarrowInteger = ({ type }: BoundExpression): boolean => isInteger(type) && type !== 'bigint';

/** Lists the parts of a stage that the older engine answers otherwise. */
function olderAnswersOf(stage: BoundStage, query: InspectedQuery): Range[] {
  if (['top', 'rare', 'patterns'].includes(stage.command)) return [stage.node.command];
  if (!isUsed(query, stage)) return [];
  const sums = aggregatesOf(stage).filter(
    ({ name, argument }) => name === 'sum' && argument && isNarrowInteger(argument),
  );
  const widened = stage.expressions.filter(
    ({ node, type, operands, parent }) =>
      node.kind === 'arithmetic' && type === 'bigint' && !parent && operands.every(isNarrowInteger),
  );
  return [...sums, ...widened].map(({ node }) => node);
}

export const consecutiveDifferences: readonly Difference[] = [
  {
    id: 'dedup-consecutive',
    effect: 'refuses',
    errorCode: 'ARGUMENT',
    cluster:
      'A cluster runs `consecutive=true` only in its older engine, which lacks the newer commands and functions.',
    advice: 'Compare each row with the one before instead, with `streamstats current=false window=1`.',
    sample: 'source=accounts | dedup gender consecutive=true | eventstats count() as runs | fields gender, runs',
    rule: onOlderEngine((at, newer) =>
      newer
        ? [{ at, cluster: `A cluster runs \`consecutive=true\` only in its older engine, which lacks ${newer}.` }]
        : [],
    ),
  },
  {
    id: 'dedup-older-engine',
    effect: 'differs',
    cluster:
      'Because of `consecutive=true`, a cluster runs this query in its older engine, where this has another type or other columns.',
    sample: 'source=deliveries | dedup depot consecutive=true | stats sum(items)',
    rule: onOlderEngine((_, newer, query) =>
      newer ? [] : query.stages.flatMap((stage) => olderAnswersOf(stage, query)).map((at) => ({ at })),
    ),
  },
  {
    id: 'dedup-then-head',
    effect: 'differs',
    fixedIn: '3.9',
    cluster: 'After a dedup with `consecutive=true`, `head` loses the first row on a cluster.',
    sample: 'source=accounts | dedup gender consecutive=true | head 3 | fields account_number',
    rule: onOlderEngine((_, newer, query) =>
      query.stages.flatMap((stage) => {
        const source =
          !newer && stage.command === 'head' && nearest(stage, 'previous', ({ traits }) => traits.rows === 'keeps');
        return source && source.command === 'dedup' ? { at: stage.node.command } : [];
      }),
    ),
  },
];
