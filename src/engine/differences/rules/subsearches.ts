import { replacing } from '../../../common/errors.ts';
import { someName } from '../../../language/ast/rewrite.ts';
import { isTemporal } from '../../../values/types.ts';
import type { BoundExpression, BoundStage, InspectedQuery } from '../bound.ts';
import type { Difference } from '../difference.ts';
import { textOf } from '../matchers.ts';
import { aboutCommands, keysOf } from '../planner/grouping.ts';
import { isUsed } from '../planner/lineage.ts';
import { isScan, optionText } from '../planner/pushdown.ts';

const isFilter = (stage: BoundStage | undefined): boolean =>
  stage !== undefined &&
  (['where', 'regex'].includes(stage.command) || (stage.node.shape === 'search' && stage.node.filter !== undefined));

/** Lists the uses of a command that have a subsearch which reads a field of their rows. */
function correlated({ stages }: InspectedQuery, command: string): BoundStage[] {
  const sources = new Map(stages.filter(isScan).map(({ node, output }) => [node, output]));
  const readsRows = ({ node }: BoundExpression, { input }: BoundStage): boolean => {
    const subsearch = node.kind === 'in' ? node.among : node.kind === 'exists' ? node.subsearch : node;
    const [first, ...others] = subsearch.kind === 'subsearch' ? subsearch.pipeline.commands : [];
    const isOuter = (name: string): boolean =>
      !sources.get(first)?.findLocal(name) && input.findLocal(name) !== undefined;
    const reshaping = others.findIndex(({ shape }) => shape !== 'where');
    return someName(reshaping < 0 ? others : others.slice(0, reshaping), isOuter);
  };
  return stages.filter(
    (stage) => stage.command === command && stage.expressions.some((each) => readsRows(each, stage)),
  );
}

/** Whether a stage begins by dropping the rows in which a field is null. */
function dropsNulls(stage: BoundStage): boolean {
  const { command } = stage;
  if (['chart', 'timechart', 'trendline'].includes(command) || optionText(stage, 'usenull') === 'false') return true;
  const keepsNull = optionText(stage, 'bucket_nullable') !== 'false';
  return (
    command === 'stats' && keysOf(stage).some(({ span, subject }) => !keepsNull || (span && isTemporal(subject.type)))
  );
}

export const subsearchDifferences: readonly Difference[] = [
  {
    id: 'correlated-beside-filter',
    effect: 'fails',
    cluster:
      'A cluster fails when a `where` whose subsearch reads the outer row stands right beside another filter, or a command that drops nulls.',
    advice: 'Make two filters one, with `and`, or put `fields` in between.',
    sample: 'source=deliveries | where id > 3 | where exists [ source=depots | where capacity = value ] | fields id',
    rule: aboutCommands(['where'], (query) =>
      correlated(query, 'where').flatMap(({ node, previous, next }) => {
        if (!isFilter(previous) && !isFilter(next) && !(next && dropsNulls(next))) return [];
        const [first, second] = previous?.command === 'where' ? [previous.node, node] : [node, next?.node];
        if (first.shape !== 'where' || second?.shape !== 'where') return { at: node.command };
        const merged = `where (${textOf(query, first.condition)}) and (${textOf(query, second.condition)})`;
        return { at: node.command, ...replacing({ from: first.from, to: second.to }, merged) };
      }),
    ),
  },
  {
    id: 'correlated-beside-expand',
    effect: 'fails',
    cluster: 'A cluster fails on an `eval` whose subsearch reads the outer row, if the query also expands an array.',
    advice: 'Use `lookup` or `join` in its place.',
    sample:
      'source=deliveries | mvexpand stops | eval known = [ source=staff | where person = driver | stats count() ] | fields id, known',
    rule: aboutCommands(['eval'], (query) =>
      query.stages.some(({ command }) => ['expand', 'mvexpand'].includes(command))
        ? correlated(query, 'eval').flatMap((stage) => (isUsed(query, stage) ? { at: stage.node.command } : []))
        : [],
    ),
  },
];
