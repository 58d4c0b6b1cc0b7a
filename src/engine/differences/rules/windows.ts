import { isOrdered } from '../../../values/types.ts';
import type { BoundStage, InspectedQuery } from '../bound.ts';
import type { Difference, Rule, RuleFinding } from '../difference.ts';
import { eachStage, optionOf } from '../matchers.ts';
import { moreRowsThan, sortKeysOf } from '../planner/conditions.ts';
import {
  aboutCommands,
  aggregatesInIndex,
  aggregatesOf,
  DISTINCT_COUNTS,
  eachKey,
  isTextPair,
  type Key,
  keysOf,
  WINDOWING,
} from '../planner/grouping.ts';
import { isUsed, neededAfter } from '../planner/lineage.ts';
import {
  dedupsInIndex,
  hasReset,
  isPerRow,
  isScan,
  isSelfJoin,
  isWindow,
  nearest,
  optionText,
} from '../planner/pushdown.ts';

const PARTITIONING = [...WINDOWING, 'dedup', 'top', 'rare'];

/** The number of columns from which a cluster's self-join compares whole rows. */
const WIDE_ROW = 6;

/** Whether a cluster partitions a stage's rows by its keys with a window function. */
function partitionsRows(query: InspectedQuery, stage: BoundStage): boolean {
  if (stage.node.shape === 'top') return true;
  if (stage.command !== 'dedup') return isWindow(stage) && isUsed(query, stage);
  return optionText(stage, 'consecutive') !== 'true' && !dedupsInIndex(query, stage);
}

/**
 * Makes a rule about the keys of each stage that partitions its rows. For several keys a cluster compiles a class, with
 * their names as its members. It keeps one such class for each list of types, so one bad name spoils later queries too.
 */
const eachPartitioning = (check: (keys: readonly Key[]) => readonly RuleFinding[] | false): Rule =>
  aboutCommands(PARTITIONING, (query) =>
    query.stages.flatMap((stage) => {
      if (!PARTITIONING.includes(stage.command) || !partitionsRows(query, stage)) return [];
      return check(keysOf(stage).slice(0, stage.node.shape === 'top' ? stage.node.by.length : undefined)) || [];
    }),
  );

const JOIN_KEYS = "Join them into one key first, as in `eval pair = concat(a, '/', b)`.";

const hasOddName = ({ name, span }: Key): boolean => !span && !/^[\p{L}_$][\p{L}\d_$]*$/u.test(name);

/** Whether a stage gives its rows in the order of a hash table or of a join's keys on a cluster, but not here. */
function shuffles(query: InspectedQuery, stage: BoundStage): boolean {
  const { command } = stage;
  const source = nearest(stage, 'previous', isPerRow);
  if (command === 'eventstats') return keysOf(stage).length > 0 && isUsed(query, stage);
  if (command === 'stats') return keysOf(stage).length > 0 && !aggregatesInIndex(query, stage);
  if (command === 'dedup') return source?.traits.order !== 'changes' || isScan(source);
  return command === 'mvcombine' || (['join', 'lookup'].includes(command) && source !== undefined && isScan(source));
}

export const windowDifferences: readonly Difference[] = [
  {
    id: 'partition-key-name',
    effect: 'fails',
    cluster:
      'Here a cluster can fail on several keys if one has a name that Java does not allow, such as `geo.city` or `@timestamp`.',
    advice: JOIN_KEYS,
    isIntermittent: true,
    sample: 'source=weblogs | eventstats count() as peers by status, geo.city | stats max(peers)',
    rule: eachPartitioning((keys) => keys.length > 1 && keys.filter(hasOddName).map(({ node }) => ({ at: node }))),
  },
  {
    id: 'two-text-keys',
    effect: 'fails',
    cluster:
      'Here a cluster fails on any two keys that are text or times, once another query has failed on the names of two such keys.',
    advice: JOIN_KEYS,
    isIntermittent: true,
    sample: 'source=weblogs | eventstats count() as peers by service, level | stats max(peers)',
    rule: eachPartitioning(
      (keys) =>
        !keys.some(hasOddName) &&
        isTextPair(keys.map(({ subject, span }) => (span ? { ...subject } : subject))) && [
          { at: { from: keys[0].node.from, to: keys[keys.length - 1].node.to } },
        ],
    ),
  },
  {
    id: 'streamstats-span',
    effect: 'refuses',
    errorCode: 'ARGUMENT',
    cluster: 'With a reset, or a window over the rows of all groups, a cluster refuses `span` in streamstats.',
    advice: 'Use `bin` first, and group by its field.',
    sample: 'source=accounts | fields age | streamstats window=3 count() by span(age, 10)',
    rule: eachKey(({ node, span }, stage) => span && isSelfJoin(stage) && { at: node }, ['streamstats']),
  },
  {
    id: 'streamstats-function',
    effect: 'fails',
    cluster:
      'With a reset, or a window over the rows of all groups, a cluster fails on a distinct count or `row_number` in streamstats.',
    advice: 'They work without a reset and with `global=false`.',
    sample: 'source=accounts | fields age, gender | streamstats window=3 dc(age) by gender',
    rule: eachStage(
      'stats',
      ['streamstats'],
      (stage) =>
        isSelfJoin(stage) &&
        aggregatesOf(stage).map(({ name, node }) => [...DISTINCT_COUNTS, 'row_number'].includes(name) && { at: node }),
    ),
  },
  {
    id: 'streamstats-objects',
    effect: 'fails',
    cluster: 'A cluster fails on `window` with `by` in streamstats while the rows hold an object or an array.',
    advice:
      "Keep only the fields that you need first. Or write `global=false`, which counts the window in the group's own rows.",
    sample: 'source=weblogs | streamstats window=3 avg(bytes) as recent by service | stats max(recent)',
    rule: eachStage('stats', ['streamstats'], (stage) => {
      const { fields } = stage.input;
      const window = optionOf(stage, 'window');
      if (!window || !isSelfJoin(stage) || hasReset(stage)) return false;
      const isWide = fields.length >= WIDE_ROW || stage.input.find('_id') !== undefined;
      return isWide && fields.some(({ value }) => !isOrdered(value.type)) && { at: window };
    }),
  },
  {
    id: 'streamstats-reset-after-sort',
    effect: 'fails',
    cluster:
      'A cluster fails on a reset in streamstats after a sort by several keys, or after any sort if nothing uses its results.',
    advice: 'Sort by one key.',
    sample:
      'source=accounts | sort gender, account_number | streamstats reset_before=(age > 40) count() as run | fields account_number, run',
    rule: eachStage('stats', ['streamstats'], (stage, query) => {
      const reset = optionOf(stage, 'reset_before') ?? optionOf(stage, 'reset_after');
      const sort = reset && nearest(stage, 'previous', (other) => isPerRow(other) || other.command === 'head');
      const keys = sort ? sortKeysOf(sort) : [];
      if (!reset || keys.length === 0) return false;
      const carriesOthers = neededAfter(query, stage).some(({ value }) => value !== keys[0].value);
      return (
        (keys.length > 1 || (!isUsed(query, stage) && carriesOthers && stage.node.by.length === 0)) && { at: reset }
      );
    }),
  },
  {
    id: 'head-without-order',
    effect: 'differs',
    cluster: 'A cluster gives the rows in another order at this point, so `head` keeps other rows there.',
    advice: 'Put a `sort` before `head`.',
    sample: 'source=accounts | eventstats max(age) as oldest by state | head 3 | fields account_number, oldest',
    rule: eachStage('head', ['head'], (stage, query) => {
      const { command, count, offset } = stage.node;
      const source = nearest(stage, 'previous', isPerRow);
      if (!source || !shuffles(query, source)) return false;
      const cluster = `A cluster gives the rows of \`${source.command}\` in another order, so \`head\` keeps other rows there.`;
      const kept = Number(count?.text ?? 10);
      return {
        at: command,
        cluster,
        when: kept > 0 && moreRowsThan(stage.inputRows, Number(offset?.text ?? 0) > 0 ? 0 : kept),
      };
    }),
  },
];
