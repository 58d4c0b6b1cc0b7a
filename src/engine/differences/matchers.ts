// The parts from which rules are built.
import type { Range } from '../../common/errors.ts';
import type * as Ast from '../../language/ast/index.ts';
import type { Value } from '../../values/value.ts';
import type { Expression } from '../expressions/expression.ts';
import { lift } from '../expressions/lift.ts';
import { isNull, selectRows } from '../expressions/logic.ts';
import type { BoundExpression, BoundStage, InspectedQuery } from './bound.ts';
import type { RowCondition, Rule, RuleFinding } from './difference.ts';
import type { RowTap } from './row-tap.ts';

/** What a check says of one place: any number of findings. It may write none as `false` or `undefined`. */
type Findings = RuleFinding | false | undefined | readonly (RuleFinding | false | undefined)[];
type Check<Site> = (site: Site, query: InspectedQuery) => Findings;

/** Collects what a check says of some places. Every rule runs for every query, so this is a plain loop. */
function findingsAt<Site>(sites: readonly Site[], check: Check<Site>, query: InspectedQuery): RuleFinding[] {
  const all: RuleFinding[] = [];
  for (let i = 0; i < sites.length; i++) {
    const findings = check(sites[i], query);
    if (findings) all.push(...[findings].flat().filter((finding) => typeof finding === 'object'));
  }
  return all;
}

/** Says which pages of the reference a rule concerns. `eachCall` and `eachStage` do so by themselves. */
export const about = (topics: readonly string[], rule: Rule): Rule =>
  Object.assign((query: InspectedQuery) => rule(query), { topics });

/** Makes a rule that checks each expression of one kind. */
export function eachExpression<Kind extends Ast.Expression['kind']>(
  kind: Kind,
  check: Check<BoundExpression<Ast.Expression & { kind: Kind }>>,
): Rule {
  return (query) =>
    findingsAt(
      (query.expressionsByKind.get(kind) ?? []) as BoundExpression<Ast.Expression & { kind: Kind }>[],
      check,
      query,
    );
}

/** Makes a rule that checks each call of some scalar functions. */
export function eachCall(names: readonly string[], check: Check<BoundExpression<Ast.CallNode>>): Rule {
  return about(
    names.map((name) => `function/${name}`),
    eachExpression('call', (call, query) => names.includes(call.node.callee.name) && check(call, query)),
  );
}

/** Makes a rule that checks each use of some commands, which are all of one shape. */
export function eachStage<S extends Ast.Shape>(
  shape: S,
  commands: readonly string[],
  check: Check<BoundStage<Ast.Command & { shape: S }>>,
): Rule {
  return about(
    commands.map((name) => `command/${name}`),
    (query) =>
      findingsAt(
        query.stages,
        (stage) =>
          stage.node.shape === shape &&
          commands.includes(stage.command) &&
          check(stage as BoundStage<Ast.Command & { shape: S }>, query),
        query,
      ),
  );
}

/** Joins rules for a difference that can arise in several kinds of place. */
export function allOf(...rules: readonly Rule[]): Rule {
  return about(
    rules.flatMap(({ topics = [] }) => topics),
    (query) => ([] as RuleFinding[]).concat(...rules.map((rule) => rule(query))),
  );
}

/**
 * Makes the condition that some row has values which pass a test. The test also gets nulls, and a boolean is 0 or 1.
 * Constants are tested at once, so that the editor can underline them before the query runs.
 */
export function someRow(
  rows: RowTap,
  values: readonly Expression[],
  test: (...values: Value[]) => boolean,
): RowCondition | boolean {
  const condition = lift('boolean', values, test, { takesNulls: true });
  if (condition.constant !== undefined) return condition.constant === 1;
  return { rows, test: (batch) => selectRows(condition, batch).length > 0 };
}

/** Makes the condition that one of some values is null in some row. It is far faster than `someRow`. */
export function someNull(rows: RowTap, ...values: readonly Expression[]): RowCondition | boolean {
  if (values.some(({ constant }) => constant === null)) return true;
  const tests = values.filter(({ constant }) => constant === undefined).map(isNull);
  return tests.length > 0 && { rows, test: (batch) => tests.some((test) => selectRows(test, batch).length > 0) };
}

/** Finds a command's option by its name in lower case. */
export const optionOf = ({ node }: BoundStage, name: string): Ast.Option | undefined =>
  node.options.find(({ key }) => key.name === name);

/** Returns a part of the query as it was typed. */
export const textOf = ({ text }: InspectedQuery, { from, to }: Range): string => text.slice(from, to);
