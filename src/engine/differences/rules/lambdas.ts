import { valuesOf, vectorOf } from '../../../columnar/vector.ts';
import { replacing } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import { quoteField } from '../../../language/names.ts';
import type { Batch } from '../../exec/batch.ts';
import { lambdaFunctions } from '../../functions/arrays/lambdas.ts';
import type { BoundExpression } from '../bound.ts';
import type { Difference, RowCondition } from '../difference.ts';
import { eachCall, textOf } from '../matchers.ts';
import { isCallOf, namesOf } from '../operands.ts';
import { computedInIndex } from '../value-flow.ts';

const PREDICATES = ['filter', 'exists', 'forall'];
const LAMBDA_FUNCTIONS = namesOf(lambdaFunctions);
const NEVER_NULL = ['isnull', 'isnotnull', 'ispresent', 'earliest', 'latest'];

interface BoundLambda {
  readonly parameters: readonly string[];
  readonly body: BoundExpression;
  /** The uses of fields and parameters in its body. */
  readonly names: readonly BoundExpression[];
}

const namesIn = (site: BoundExpression): BoundExpression[] => (site.field ? [site] : site.operands.flatMap(namesIn));

/** Lists the lambdas of a call. In `mvmap` the array's own name is the parameter. */
function lambdasOf({ node, operands }: BoundExpression<Ast.CallNode>): BoundLambda[] {
  return node.args.flatMap((arg, index) => {
    const body = operands[index];
    if (!body || (arg.kind !== 'lambda' && !(node.callee.name === 'mvmap' && index === 1))) return [];
    const parameters =
      arg.kind === 'lambda'
        ? arg.parameters
        : namesIn(operands[0])
            .slice(0, 1)
            .flatMap(({ field }) => field ?? []);
    return { parameters: parameters.map(({ name }) => name), body, names: namesIn(body) };
  });
}

/** Whether a cluster holds that a value cannot be null. It does so, wrongly, for any `and`. */
function isNeverNull(site: BoundExpression): boolean {
  const { node, operands } = site;
  if (node.kind === 'logical' && node.operator === 'and') return true;
  if (['logical', 'not', 'comparison'].includes(node.kind) || isCallOf(site, ['coalesce']))
    return operands.every(isNeverNull);
  if (isCallOf(site, ['if', 'ifnull'])) return operands.slice(1).every(isNeverNull);
  return node.kind === 'isNull' || node.kind === 'literal' || isCallOf(site, NEVER_NULL);
}

/** Makes the condition that a predicate gives null for an element that is reached, or that a quantifier has no array. */
function meetsNull(
  call: BoundExpression<Ast.CallNode>,
  { parameters: [parameter], body, names }: BoundLambda,
): RowCondition {
  const element = names.find(({ field }) => field?.name === parameter)?.value;
  const decisive = { exists: 1, forall: 0 }[call.node.callee.name];
  const test = (batch: Batch): boolean => {
    const arrays = valuesOf(call.operands[0].value.evaluate(batch)).map((array) =>
      array === null || Array.isArray(array) ? array : [array],
    );
    if (decisive !== undefined && arrays.includes(null)) return true;
    const rows = arrays.flatMap((elements, row) => elements?.map(() => row) ?? []);
    if (!element?.slot || rows.length === 0) return false;
    const elements = batch.take(Int32Array.from(rows));
    elements.setColumn(
      element.slot,
      vectorOf(
        arrays.flatMap((array) => array ?? []),
        element.type,
      ),
    );
    let decidedRow = -1;
    return valuesOf(body.value.evaluate(elements)).some((truth, index) => {
      if (truth === decisive) decidedRow = rows[index];
      return truth === null && rows[index] !== decidedRow;
    });
  };
  return { rows: call.rows, test };
}

const isUnsendable = (call: BoundExpression): boolean =>
  isCallOf(call, LAMBDA_FUNCTIONS) || (isCallOf(call, ['mvindex']) && call.operands.length === 3);

export const lambdaDifferences: readonly Difference[] = [
  {
    id: 'lambda-in-index',
    effect: 'fails',
    cluster: 'A cluster fails when it filters or sorts stored rows by a lambda, or by a stretch of an array.',
    advice: 'It works after `head` or `stats`, and `mvfind` works anywhere.',
    sample: "source=accounts | where exists(split(address, ' '), word -> word = 'Lane') | fields address",
    rule: (query) => computedInIndex(query, ['filters', 'sorts'], isUnsendable),
  },
  {
    id: 'lambda-reads-field',
    effect: 'fails',
    cluster:
      'A cluster fails when this lambda reads a field. Only `transform` and `mvmap` can, and only one, without an index.',
    sample: 'source=accounts | eval above = filter(array(20, 30, 40), limit -> limit > age) | fields above',
    rule: eachCall(LAMBDA_FUNCTIONS, (call) =>
      lambdasOf(call).map(({ parameters, names }) => {
        const fields = names.filter(
          ({ field }) => field && !parameters.includes(field.name) && call.scope.has(field.name),
        );
        const room = isCallOf(call, ['transform', 'mvmap']) ? 2 - parameters.length : 0;
        return new Set(fields.map(({ field }) => field?.name)).size > room && { at: fields[fields.length - 1].node };
      }),
    ),
  },
  {
    id: 'lambda-condition-form',
    effect: 'fails',
    cluster: "A cluster fails when a lambda's condition is an `and`, or cannot be null, as `isnull(…)` cannot.",
    advice: 'For a range, `between` works. So does `coalesce(…, x != x)`, which could be null.',
    sample: 'source=accounts | eval middle = filter(array(1, 5, 9), n -> n > 2 and n < 8) | fields middle',
    rule: eachCall([...PREDICATES, 'transform', 'mvmap'], (call, query) =>
      lambdasOf(call).map(({ body, parameters: [element] }) => {
        const fix = replacing(
          body.node,
          `coalesce(${textOf(query, body.node)}, ${quoteField(element)} != ${quoteField(element)})`,
        );
        return body.type === 'boolean' && isNeverNull(body) && { at: body.node, ...fix };
      }),
    ),
  },
  {
    id: 'lambda-meets-null',
    effect: 'fails',
    cluster:
      "A cluster fails when a lambda's condition is null for an element, or when `exists` or `forall` gets no array.",
    advice: 'Wrap the condition in `coalesce(…, false)`, and filter out the rows that have no array.',
    sample: 'source=employees | eval isLong = forall(array(name, reportsTo), each -> length(each) > 2) | fields isLong',
    rule: eachCall(PREDICATES, (call) =>
      lambdasOf(call).map((lambda) => ({ at: call.node, when: meetsNull(call, lambda) })),
    ),
  },
  {
    id: 'reduce-with-branches',
    effect: 'fails',
    cluster: 'A cluster fails when the lambda of `reduce` has an `if` or a `case`.',
    sample: 'source=accounts | eval most = reduce(array(3, 9, 4), 0, (best, n) -> if(n > best, n, best)) | fields most',
    rule: eachCall(['reduce'], (call) =>
      lambdasOf(call).map(({ body }) => isCallOf(body, ['if', 'case']) && { at: body.node }),
    ),
  },
];
