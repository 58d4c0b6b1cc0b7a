import { replacing } from '../../../common/errors.ts';
import type { DataType } from '../../../values/types.ts';
import { isInteger, isNumeric, typeName } from '../../../values/types.ts';
import type { Value } from '../../../values/value.ts';
import { mathFunctions } from '../../functions/math.ts';
import { realFunctions } from '../../functions/real.ts';
import { roundingFunctions } from '../../functions/rounding.ts';
import type { BoundExpression, InspectedQuery } from '../bound.ts';
import type { Difference, RuleFinding } from '../difference.ts';
import { allOf, eachCall, eachExpression, someRow, textOf } from '../matchers.ts';
import { isCallOf, namesOf } from '../operands.ts';
import { casting, rewriting } from '../rewrites.ts';
import { computedInIndex, isIndexQuery, originOf } from '../value-flow.ts';

/** For each function, the position of the first argument that a cluster takes only as a 32-bit integer. */
const FIRST_INT_ARGUMENT: Readonly<Record<string, number>> = {
  left: 1,
  right: 1,
  locate: 2,
  round: 1,
  truncate: 1,
  conv: 1,
  sha2: 1,
  tonumber: 1,
  mvindex: 1,
  week: 1,
  week_of_year: 1,
  rand: 0,
  sysdate: 0,
};

const NUMBER_FUNCTIONS = namesOf([...mathFunctions, ...realFunctions, ...roundingFunctions]);
const ROUNDING_FUNCTIONS = namesOf(roundingFunctions);
const CAST_NAMES: Partial<Record<DataType, string>> = {
  tinyint: 'int',
  smallint: 'int',
  int: 'int',
  bigint: 'long',
  float: 'float',
};

/** Checks a test of a float against constants, of which a float holds only the nearest that it can. */
function floatAgainstConstants(test: BoundExpression, query: InspectedQuery): RuleFinding | false {
  const float = test.operands.find(({ type, value }) => type === 'float' && value.constant === undefined);
  if (!float || isIndexQuery(test, query)) return false;
  const inexact = test.operands.filter(
    ({ type, value: { constant } }) =>
      isNumeric(type) && typeof constant === 'number' && Math.fround(constant) !== constant,
  );
  if (inexact.length === 0) return false;
  const nearest = inexact.map(({ value }) => Math.fround(Number(value.constant)));
  // An order is the same either way unless the float lies on the side of the constant that the test tells from equality.
  const matters = inexact.map((bound, index) => {
    const side = nearest[index] > Number(bound.value.constant) ? '>' : '<';
    const { node, operands } = test;
    if (node.kind === 'between') return side === (bound === operands[1] ? '<' : '>');
    if (node.kind !== 'comparison' || node.operator === '=' || node.operator === '!=') return true;
    const splitsAbove = node.operator === '>' || node.operator === '<=';
    return (side === '>') === (splitsAbove === (float === operands[0]));
  });
  const critical: Value[] = nearest.filter((_, index) => matters[index]);
  const asFloats = rewriting(query, test, (text, operand) =>
    inexact.includes(operand) ? `cast(${text} as float)` : text,
  );
  return (
    critical.length > 0 && {
      at: test.node,
      when: someRow(test.rows, [float.value], (value) => critical.includes(value)),
      ...(test.node.kind !== 'in' && asFloats),
    }
  );
}

/** Checks each use of the result of `max` or `min`, to which a cluster gives no type. */
function untypedExtremes(query: InspectedQuery): RuleFinding[] {
  return query.expressions.flatMap((use) => {
    const extreme = originOf(use, query);
    if (!isNumeric(use.type) || !isCallOf(extreme, ['max', 'min'])) return [];
    const finding = { at: extreme.node, ...casting(query, extreme, CAST_NAMES[use.type] ?? 'double') };
    const { parent, stage } = use;
    if (!parent) {
      const terms = stage.node.shape === 'stats' ? stage.node.aggregates : [];
      const isAdded = terms.some(
        ({ value }) =>
          value.kind === 'call' && ['sum', 'avg'].includes(value.callee.name) && value.args[0] === use.node,
      );
      return isAdded
        ? {
            ...finding,
            cluster: 'A cluster refuses to add up the results of `max` or `min`, to which it gives no type.',
          }
        : [];
    }
    if (parent.node.kind !== 'arithmetic' && !isCallOf(parent, NUMBER_FUNCTIONS)) return [];
    const keepsType = typeName(parent.type) === (isCallOf(parent, ROUNDING_FUNCTIONS) ? 'int' : 'double');
    const hasFraction = !isInteger(use.type) && someRow(parent.rows, [use.value], (x) => Number(x) % 1 !== 0);
    return { ...finding, when: !keepsType || hasFraction };
  });
}

export const numberDifferences: readonly Difference[] = [
  {
    id: 'logarithm-domain',
    effect: 'refuses',
    errorCode: 'EVALUATION',
    cluster: 'A cluster refuses the logarithm of zero or of a negative number, which is null here.',
    advice: 'Test the number first, with `case`.',
    sample: 'source=weblogs | eval scale = ln(status - 200) | stats max(scale)',
    rule: eachCall(['ln', 'log', 'log10'], ({ node, operands, rows }, query) => {
      const numbers = operands.map(({ value }) => value);
      const guard = node.args.filter(({ kind }) => kind !== 'literal').map((arg) => `${textOf(query, arg)} > 0`);
      return {
        at: node,
        when: someRow(rows, numbers, (...values) => !values.includes(null) && values.some((x) => Number(x) <= 0)),
        ...(guard.length > 0 && replacing(node, `case(${guard.join(' and ')}, ${textOf(query, node)})`)),
      };
    }),
  },
  {
    id: 'tangent',
    effect: 'fails',
    cluster: 'A cluster does not find `tan`, although its manual lists it.',
    advice: 'Divide the sine by the cosine.',
    fixedIn: '3.9',
    sample: 'source=accounts | eval slope = round(tan(age), 6) | fields slope',
    rule: eachCall(['tan'], ({ node }, query) => {
      const angle = textOf(query, node.args[0]);
      return { at: node, ...replacing(node, `(sin(${angle}) / cos(${angle}))`) };
    }),
  },
  {
    id: 'bigint-argument',
    effect: 'fails',
    cluster: 'A cluster fails when this argument is a bigint, as the result of `+`, `-` or `*` is.',
    advice: 'Cast it to an int.',
    sample: "source=accounts | eval user = left(email, locate('@', email) - 1) | fields user",
    rule: eachCall(Object.keys(FIRST_INT_ARGUMENT), ({ node, operands }, query) =>
      operands
        .slice(FIRST_INT_ARGUMENT[node.callee.name])
        .map((count) => count.type === 'bigint' && { at: count.node, ...casting(query, count, 'int') }),
    ),
  },
  {
    id: 'float-comparison',
    effect: 'differs',
    cluster:
      'A cluster compares this float as a double, in which 0.1 becomes 0.10000000149, so a value that looks equal is not.',
    advice: 'Cast the other side to a float.',
    sample: 'source=shipments | eval isLight = kilos = 0.1 | fields isLight',
    rule: allOf(
      eachExpression('comparison', floatAgainstConstants),
      eachExpression('between', floatAgainstConstants),
      eachExpression('in', floatAgainstConstants),
      eachCall(['nullif'], floatAgainstConstants),
    ),
  },
  {
    id: 'untyped-extreme',
    effect: 'differs',
    cluster:
      'When a cluster computes with the result of `max` or `min`, it drops the fraction and may give another type.',
    advice: 'Cast the result first.',
    sample: 'source=shipments | eval fee = max(value, 1.5) * 2 | fields fee',
    rule: untypedExtremes,
  },
  {
    id: 'integer-argument-in-index',
    effect: 'fails',
    cluster: 'A cluster fails when it filters, sorts or groups stored rows by this function.',
    advice: 'It works after `head` or `stats`. In place of `timestampadd`, `date_add` works anywhere.',
    sample: 'source=shipments | where timestampadd(DAY, 7, sent) < landed | fields parcel',
    rule: (query) =>
      computedInIndex(
        query,
        ['filters', 'sorts', 'groups'],
        (call) =>
          isCallOf(call, ['sha2', 'conv', 'tonumber', 'week', 'week_of_year', 'timestampadd']) &&
          call.operands.length > 1,
      ),
  },
];
