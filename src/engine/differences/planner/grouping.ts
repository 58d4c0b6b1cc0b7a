// The keys and aggregates of the commands that group rows, whatever their syntax.

import type * as Ast from '../../../language/ast/index.ts';
import { elementOf, isTemporal } from '../../../values/types.ts';
import { PERCENTILE_SHORTHAND } from '../../aggregates/percentile.ts';
import { bindSpan } from '../../binder/span.ts';
import type { Expression } from '../../expressions/expression.ts';
import type { BoundExpression, BoundStage, InspectedQuery } from '../bound.ts';
import { boundAt } from '../bound.ts';
import type { Rule, RuleFinding } from '../difference.ts';
import { about } from '../matchers.ts';
import { isNeededAfter } from './lineage.ts';
import { isBareText, optionText, readsIndex } from './pushdown.ts';

export const GROUPING = ['stats', 'chart', 'timechart'];
export const WINDOWING = ['eventstats', 'streamstats'];

export interface Key {
  readonly node: Ast.Expression;
  /** The field that the key reads. */
  readonly subject: Expression;
  readonly name: string;
  readonly span?: Ast.Expression;
}

export interface AggregateCall {
  readonly stage: BoundStage;
  readonly term: Ast.Term;
  readonly node: Ast.CallNode;
  readonly name: string;
  readonly argument?: BoundExpression;
  /** The column that holds its results. */
  readonly result: Expression;
}

function keyOf(stage: BoundStage, node: Ast.Expression, name: string, span?: Ast.Expression): Key[] {
  const subject = (boundAt(stage, node) ?? stage.input.find(name))?.value;
  return subject ? [{ node, subject, name, span }] : [];
}

export function keysOf(stage: BoundStage): Key[] {
  const { node, command } = stage;
  if (node.shape === 'dedup') return node.fields.flatMap((field) => keyOf(stage, field, field.name));
  if (node.shape === 'chart') {
    const splits = node.over ? [node.over, ...node.by] : node.by;
    const spanIn = (options: readonly Ast.Option[]): Ast.Expression | undefined =>
      options.find(({ key }) => key.name === 'span')?.value;
    if (command === 'chart')
      return splits.flatMap(({ field, options }) => keyOf(stage, field, field.name, spanIn(options)));
    const { name } = stage.output.fields[0];
    const span = spanIn([node, ...splits].flatMap(({ options }) => options)) ?? {
      ...node.command,
      kind: 'span',
      text: '1m',
    };
    const time = keyOf(stage, { ...node.command, kind: 'field', name }, name, span);
    return [...time, ...splits.flatMap(({ field }) => keyOf(stage, field, field.name))];
  }
  if (node.shape !== 'stats' && node.shape !== 'top') return [];
  const counted = node.shape === 'top' ? node.fields : [];
  return [...node.by.map(({ value }) => value), ...counted].flatMap((value) => {
    if (value.kind === 'field') return keyOf(stage, value, value.name);
    const [span, field] = value.args.toReversed();
    return keyOf(stage, value, field?.kind === 'field' ? field.name : '@timestamp', span);
  });
}

/** Builds the values by which a stage groups. A key that needs all the rows is left out. */
export const groupValuesOf = (stage: BoundStage): Expression[] =>
  keysOf(stage)
    .filter(({ subject }) => !subject.deferredKey)
    .map(({ subject, span }) => (span ? bindSpan(subject, span) : subject));

export function aggregatesOf(stage: BoundStage): AggregateCall[] {
  const { node, command, output } = stage;
  const terms = node.shape === 'stats' ? node.aggregates : node.shape === 'chart' ? [node.aggregate] : [];
  const results = command === 'stats' ? output.fields : output.fields.slice(-terms.length);
  return terms.flatMap((term, index) => {
    const { value } = term;
    if (value.kind !== 'call') return [];
    const argument = value.args[0] && boundAt(stage, value.args[0]);
    return { stage, term, node: value, name: value.callee.name, argument, result: results[index].value };
  });
}

export const aboutCommands = (commands: readonly string[], rule: Rule): Rule =>
  about(
    commands.map((name) => `command/${name}`),
    rule,
  );

/** Makes a rule that checks each aggregate whose result is used, by default in the commands that group. */
export function eachAggregate(
  check: (call: AggregateCall, query: InspectedQuery) => RuleFinding | false | undefined,
  commands: readonly string[] = GROUPING,
): Rule {
  return aboutCommands(commands, (query) =>
    query.stages
      .filter(({ command }) => commands.includes(command))
      .flatMap(aggregatesOf)
      .flatMap((call) => (isNeededAfter(query, call.stage, call.result) && check(call, query)) || []),
  );
}

/** Makes a rule that checks each group key, by default of the commands that group. */
export function eachKey(
  check: (key: Key, stage: BoundStage, query: InspectedQuery) => RuleFinding | false | undefined,
  commands: readonly string[] = GROUPING,
): Rule {
  return aboutCommands(commands, (query) =>
    query.stages
      .filter(({ command }) => commands.includes(command))
      .flatMap((stage) => keysOf(stage).flatMap((key) => check(key, stage, query) || [])),
  );
}

/** Returns the quantile that an aggregate asks for, from 0 to 1, if it is a percentile. */
export function quantileOf({ name, node }: AggregateCall): number | undefined {
  if (name === 'median') return 0.5;
  const [, percent] = node.args;
  const digits =
    name.startsWith('percentile') && percent?.kind === 'literal' ? percent.text : PERCENTILE_SHORTHAND.exec(name)?.[1];
  return digits === undefined ? undefined : Number(digits) / 100;
}

export const DISTINCT_COUNTS = ['dc', 'distinct_count', 'distinct_count_approx'];

/** The aggregates that fetch whole values from the documents, and so can read a `text` field. */
const FETCHING = ['min', 'max', 'first', 'last', 'take', 'earliest', 'latest'];

function canIndexAggregate(query: InspectedQuery, stage: BoundStage): boolean {
  if (WINDOWING.includes(stage.command) || !readsIndex(query, stage)) return false;
  const canCompute = ({ name, argument, result }: AggregateCall): boolean =>
    !isNeededAfter(query, stage, result) ||
    (!['list', 'values'].includes(name) &&
      (!argument || FETCHING.includes(name) || !isBareText(query, argument.value)));
  return (
    aggregatesOf(stage).every(canCompute) &&
    keysOf(stage).every(({ subject }) => !isBareText(query, subject) && !elementOf(subject.type))
  );
}

const decided = new WeakMap<BoundStage, boolean>();

/** Whether the index computes a stage's groups. Otherwise the cluster fetches the rows and groups them itself. */
export function aggregatesInIndex(query: InspectedQuery, stage: BoundStage): boolean {
  const isPushedDown = decided.get(stage) ?? canIndexAggregate(query, stage);
  decided.set(stage, isPushedDown);
  return isPushedDown;
}

/** Whether a key names the series of a chart that ranks them, and so turns its values into text. */
export function isRankedSeries(stage: BoundStage, key: Ast.Expression): boolean {
  return stage.node.shape === 'chart' && keysOf(stage)[1]?.node === key && optionText(stage, 'limit') !== '0';
}

/** Whether values are two different ones that a cluster holds as text, which it does with times too. */
export function isTextPair(values: readonly Expression[]): boolean {
  const varying = [...new Set(values)].filter(({ constant }) => constant === undefined);
  return varying.length === 2 && varying.every(({ type }) => type === 'string' || isTemporal(type));
}
