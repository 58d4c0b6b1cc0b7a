import { type ErrorCode, toPplError } from '../../common/errors.ts';
import { positionOf } from '../../editor/position.ts';
import { unquoteName } from '../../language/names.ts';
import type { Assistant } from '../../services/assist/answers.ts';
import { HttpError } from './http.ts';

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

/** Converts the failure of a query, with the fields that exist where it names an unknown one. */
export async function failureOfQuery(thrown: unknown, query: string, assistant: Assistant): Promise<HttpError> {
  const { code, from } = toPplError(thrown);
  const found =
    code === 'NOT_FOUND' && from !== undefined
      ? await assistant.complete(query, from).catch(() => undefined)
      : undefined;
  return toHttpError(
    thrown,
    query,
    found?.suggestions.flatMap(({ kind, label }) => (kind === 'field' ? label : [])),
  );
}

/** Converts an engine's failure to the status and type that a cluster reports, with the engine's own message. */
export function toHttpError(thrown: unknown, query = '', availableFields?: readonly string[]): HttpError {
  if (thrown instanceof HttpError) return thrown;
  const { code: ours, message, from, to } = toPplError(thrown);
  const isIndex = ours === 'NOT_FOUND' && /^(There is no|No) dataset /.test(message);
  const isField = ours === 'NOT_FOUND' && /^There is no field /.test(message);
  // A cluster's grammar lists its commands and functions, so an unknown one is a syntax error there.
  const isWord = ours === 'NOT_FOUND' && /^(There is no|PPL has no) (command|(aggregate )?function) /.test(message);
  const [status, type, code] = isIndex ? NO_INDEX : isField ? NO_FIELD : KINDS[isWord ? 'SYNTAX' : ours];
  if (from === undefined) return new HttpError(status, message, { type, code });
  const { line, column } = positionOf(query, from);
  // A cluster counts lines from 1 and columns from 0.
  const context = {
    query_pos: { line, column: column - 1 },
    ...(isIndex && { index_name: query.slice(from, to) }),
    ...(isField && { requested_field: unquoteName(query.slice(from, to)), available_fields: availableFields }),
  };
  const reason = isIndex ? `no such index [${context.index_name}]` : message;
  return new HttpError(status, message, { type, reason, code, context });
}
