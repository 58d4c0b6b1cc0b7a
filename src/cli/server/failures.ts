import { type ErrorCode, toPplError } from '../../common/errors.ts';
import { positionOf } from '../../editor/position.ts';
import { Refusal } from './http.ts';

type FailureKind = readonly [status: number, type: string, code: string];

const KINDS: Readonly<Record<ErrorCode, FailureKind>> = {
  SYNTAX: [400, 'SyntaxCheckException', 'SYNTAX_ERROR'],
  NOT_FOUND: [400, 'SemanticCheckException', 'SEMANTIC_ERROR'],
  TYPE: [400, 'ExpressionEvaluationException', 'TYPE_ERROR'],
  ARGUMENT: [400, 'IllegalArgumentException', 'SEMANTIC_ERROR'],
  EVALUATION: [400, 'ExpressionEvaluationException', 'EVALUATION_ERROR'],
  DATA: [400, 'IllegalArgumentException', 'EXECUTION_ERROR'],
  UNSUPPORTED: [400, 'CalciteUnsupportedException', 'UNSUPPORTED_OPERATION'],
  LIMIT: [400, 'IllegalArgumentException', 'RESOURCE_LIMIT_EXCEEDED'],
  CANCELLED: [400, 'TaskCancelledException', 'EXECUTION_ERROR'],
  INTERNAL: [500, 'IllegalStateException', 'UNKNOWN'],
};
const NO_INDEX: FailureKind = [404, 'IndexNotFoundException', 'INDEX_NOT_FOUND'];
const NO_FIELD: FailureKind = [400, 'IllegalArgumentException', 'FIELD_NOT_FOUND'];

/** An engine's failure as a cluster reports its kind, in the engine's own words. */
export function refusalOf(thrown: unknown, query = ''): Refusal {
  if (thrown instanceof Refusal) return thrown;
  const { code: ours, message, from, to } = toPplError(thrown);
  const isIndex = ours === 'NOT_FOUND' && /^(There is no|No) dataset /.test(message);
  const isField = ours === 'NOT_FOUND' && /^There is no field /.test(message);
  const [status, type, code] = isIndex ? NO_INDEX : isField ? NO_FIELD : KINDS[ours];
  if (from === undefined) return new Refusal(status, message, { type, code });
  const { line, column } = positionOf(query, from);
  // A cluster counts lines from 1 and columns from 0.
  const context = { query_pos: { line, column: column - 1 }, ...(isIndex && { index_name: query.slice(from, to) }) };
  const reason = isIndex ? `no such index [${context.index_name}]` : message;
  return new Refusal(status, message, { type, reason, code, context });
}
