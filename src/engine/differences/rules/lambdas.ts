import { valuesOf, vectorOf } from '../../../columnar/vector.ts';
import { replacing } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import type { Batch } from '../../exec/batch.ts';
import { lambdaFunctions } from '../../functions/arrays/lambdas.ts';
import type { BoundExpression, InspectedQuery } from '../bound.ts';
import type { Difference, RowCondition, RuleFinding } from '../difference.ts';
import { eachCall, textOf } from '../matchers.ts';
import { isCallOf, namesOf, runsInIndex, sourcesIn } from '../value-flow.ts';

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

/** Whether a cluster holds that a condition cannot be null. It does so, wrongly, for any `and`. */
function isNeverNull(site: BoundExpression): boolean {
  const { node, operands } = site;
  if (node.kind === 'logical' && node.operator === 'and') return true;
  if (node.kind === 'logical' || node.kind === 'not') return operands.every(isNeverNull);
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

function lambdasInScripts(query: InspectedQuery): RuleFinding[] {
  const isUnsendable = (site: BoundExpression): boolean =>
    isCallOf(site, LAMBDA_FUNCTIONS) ||
    (isCallOf(site, ['mvindex']) && site.operands.length === 3 && site.value.constant === undefined);
  const uses = [...sourcesIn(query, isUnsendable)].filter(
    ([{ stage }]) => ['where', 'sort'].includes(stage.command) && runsInIndex(stage),
  );
  return [...new Set(uses.map(([, source]) => source))].map(({ node }) => ({ at: node }));
}

export const lambdaDifferences: readonly Difference[] = [
  {
    id: 'lambda-in-index',
    effect: 'fails',
    cluster: 'A cluster fails when it filters or sorts stored rows by a lambda, or by a stretch of an array.',
    advice: 'It works after `head` or `stats`, and `mvfind` works anywhere.',
    sample: "source=accounts | where exists(split(address, ' '), word -> word = 'Lane') | fields address",
    rule: lambdasInScripts,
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
    cluster: "A cluster fails when a lambda's condition is an `and`, a test for null or a constant.",
    advice: 'Wrap it in `nullif(…, false)` or `if`.',
    sample: 'source=accounts | eval middle = filter(array(1, 5, 9), n -> n > 2 and n < 8) | fields middle',
    rule: eachCall([...PREDICATES, 'transform', 'mvmap'], (call, query) =>
      lambdasOf(call).map(({ body }) => {
        const fix = replacing(body.node, `if(${textOf(query, body.node)}, 1, 0) = 1`);
        return body.type === 'boolean' && isNeverNull(body) && { at: body.node, ...fix };
      }),
    ),
  },
  {
    id: 'lambda-meets-null',
    effect: 'fails',
    cluster:
      "A cluster fails when a lambda's condition is null for an element, or when `exists` or `forall` gets no array.",
    advice: 'Filter out the nulls first, or replace them with `coalesce`.',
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
