import { type ErrorCode, PplError, type Range } from '../common/errors.ts';
import { isObject, type Json, type JsonObject } from '../common/json.ts';

const MAX_MESSAGE_LENGTH = 1000;
/**
 * Matches the location in a cluster's syntax error.
 * Versions differ in the arrow's length, and in cutting the start to `...`.
 */
const SYNTAX_LOCATION = /\[(.*?)\] (?:is not a valid term at this part of the query|at): '(?:\.\.\.)?(.*?)' <-+ HERE/s;

const CODES: Readonly<Record<string, ErrorCode>> = {
  SyntaxCheckException: 'SYNTAX',
  IndexNotFoundException: 'NOT_FOUND',
  FIELD_NOT_FOUND: 'NOT_FOUND',
};

const textOf = (value: Json | undefined): string => (typeof value === 'string' ? value : '');

/**
 * Extracts a body's `error`: an object from the PPL plugin or OpenSearch itself, text from a missing route, or absent.
 */
function errorIn(body: string): JsonObject {
  try {
    const { error, message } = JSON.parse(body);
    return isObject(error) ? error : { reason: textOf(error ?? message) };
  } catch {
    return { reason: body.trimStart().startsWith('<') ? '' : body.trim() };
  }
}

function rangeOf({ context, details }: JsonObject, query: string): Range | undefined {
  const [, token, before] = SYNTAX_LOCATION.exec(textOf(details)) ?? [];
  if (token === '<EOF>') return { from: query.trimEnd().length, to: query.trimEnd().length };
  if (before && query.includes(before)) {
    const to = query.indexOf(before) + before.length;
    return { from: Math.max(0, to - token.length), to };
  }
  const { query_pos: position, index_name, requested_field } = isObject(context) ? context : ({} as JsonObject);
  const name = textOf(requested_field ?? index_name);
  let from = name ? query.indexOf(name) : -1;
  if (isObject(position)) {
    const lines = query.split('\n').slice(0, Number(position.line) - 1);
    from = lines.reduce((offset, line) => offset + line.length + 1, Number(position.column));
  }
  if (!(from >= 0 && from < query.length)) return undefined;
  return { from, to: from + (name || (/^[^\s,|()=<>]*/.exec(query.slice(from))?.[0] ?? '')).length };
}

function adviceFor(status: number, reason: string): string {
  if (status === 401) return 'Connect again with a name and password, or a token, that it accepts.';
  if (status === 403) return 'PPL needs cluster:admin/opensearch/ppl, and the right to search and map the indices.';
  return reason.startsWith('no handler found') ? 'It may lack the SQL plugin, which runs PPL.' : '';
}

/**
 * Converts a cluster's error response to a `PplError` in the cluster's words,
 * with its range in the query if it gives one.
 */
export function clusterFailure(status: number, body: string, query = ''): PplError {
  const error = errorIn(body);
  const [reason = ''] = (textOf(error.details) || textOf(error.reason)).split('\nFor more details');
  const clipped = reason.length > MAX_MESSAGE_LENGTH ? `${reason.slice(0, MAX_MESSAGE_LENGTH)}…` : reason.trim();
  const head = `The cluster answered ${status}${clipped && `: ${clipped}`}`.replace(/[^.?!…]$/, '$&.');
  const message = [head, textOf(error.suggestion), adviceFor(status, reason)].filter(Boolean).join(' ');
  const code = [error.code, error.type].map(textOf).find((name) => Object.hasOwn(CODES, name));
  return new PplError(code ? CODES[code] : 'EVALUATION', message, rangeOf(error, query));
}
