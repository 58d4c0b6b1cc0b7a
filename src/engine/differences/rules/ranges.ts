import type { Expression } from '../../expressions/expression.ts';
import type { BoundExpression, BoundStage } from '../bound.ts';
import { boundAt } from '../bound.ts';
import type { Difference, RuleFinding } from '../difference.ts';
import { allOf, eachExpression, eachStage } from '../matchers.ts';
import { isPerRow, nearest } from '../planner/pushdown.ts';

type Test = 'comparison' | 'set';

/** Tells whether a condition compares a floating-point field with a number, or tests it with `between` or `in`. */
function testOf(condition: BoundExpression): { field: Expression; test: Test } | undefined {
  const { node, operands } = condition;
  if (node.kind === 'not' && operands.length === 1) return testOf(operands[0]);
  const test = node.kind === 'comparison' ? 'comparison' : ['between', 'in'].includes(node.kind) ? 'set' : undefined;
  const [subject, ...others] = operands.filter(({ value }) => value.constant === undefined);
  if (!test || !subject?.field || others.length > 0 || operands.length < 2) return undefined;
  return ['double', 'float'].includes(subject.type) ? { field: subject.value, test } : undefined;
}

const partsOf = (condition: BoundExpression, operator: string): BoundExpression[] =>
  condition.node.kind === 'logical' && condition.node.operator === operator
    ? condition.operands.flatMap((operand) => partsOf(operand, operator))
    : [condition];

/** Finds a `between` or `in` that a cluster merges with a comparison of the same field. */
function mixedIn(conditions: readonly BoundExpression[]): RuleFinding[] {
  const tests = conditions.map(testOf);
  const compared = new Set(tests.flatMap((each) => (each?.test === 'comparison' ? each.field : [])));
  return conditions
    .filter((_, index) => tests[index]?.test === 'set' && compared.has(tests[index].field))
    .map(({ node }) => ({ at: node }));
}

/** Lists the conditions of a `where` and of those after it that a cluster merges with it. */
function mergedConditions(first: BoundStage): BoundExpression[] {
  const conditions: BoundExpression[] = [];
  for (let stage: BoundStage | undefined = first; stage && isPerRow(stage); stage = stage.next) {
    const condition = stage.node.shape === 'where' && boundAt(stage, stage.node.condition);
    if (condition) conditions.push(...partsOf(condition, 'and'));
  }
  return conditions;
}

export const rangeDifferences: readonly Difference[] = [
  {
    id: 'range-and-comparison',
    effect: 'fails',
    cluster: 'A cluster fails when it tests one field of decimals both with `between` or `in` and with a comparison.',
    advice: 'Use only comparisons, such as `>=` and `<=`.',
    sample: 'source=deliveries | where weight != 2.5 and weight between 1 and 40 | fields id',
    rule: allOf(
      eachExpression(
        'logical',
        (condition) => condition.node.operator !== 'xor' && mixedIn(partsOf(condition, condition.node.operator)),
      ),
      eachStage('where', ['where'], (stage) => {
        const earlier = nearest(stage, 'previous', (other) => isPerRow(other) && other.command !== 'where');
        return earlier?.command !== 'where' && mixedIn(mergedConditions(stage));
      }),
    ),
  },
];
