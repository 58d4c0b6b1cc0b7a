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

/** The layers that a cluster wraps around the cause of a failure, outermost first. */
const WRAPPERS =
  /^(?:[\w.$]+(?:Exception|Error): |exception while executing query: |Failed to fetch data from the index: .*?Inner error: )+/s;
/** The nested exceptions of a shard's failure, such as `QueryShardException[Failed to parse query [a:-1]]`. */
const NESTED = /; nested: \w+\[(.*?)\](?=; nested: |; ?\}|;?$)/gs;

/** An error that a cluster, or something in front of it, answered. */
export class ClusterError extends PplError {
  readonly status: number;
  /** Whether the body has the form of OpenSearch's own errors, unlike a gateway's. */
  readonly isFromOpenSearch: boolean;

  constructor(
    code: ErrorCode,
    message: string,
    range: Range | undefined,
    { status, isFromOpenSearch }: Pick<ClusterError, 'status' | 'isFromOpenSearch'>,
  ) {
    super(code, message, range);
    this.status = status;
    this.isFromOpenSearch = isFromOpenSearch;
  }
}

/** Finds the cause in a failure's details: the first line of what the first failed shard says, without the wrappers. */
function causeIn(details: string): string {
  const [shard] = details.split(/(?<=;) ?\}\{/);
  const causes = [...shard.matchAll(NESTED)].map(([, cause]) => cause.split('\n')[0].replace(/\.$/, ''));
  const distinct = causes.filter((cause, index) => !causes.slice(0, index).some((outer) => outer.includes(cause)));
  return distinct.length > 0 ? distinct.join(': ') : details.replace(WRAPPERS, '');
}

const textOf = (value: Json | undefined): string => (typeof value === 'string' ? value : '');

/**
 * Extracts a body's `error`: an object from the PPL plugin or OpenSearch itself, text from a missing route, or absent.
 */
function errorIn(body: string): JsonObject {
  try {
    // Amazon's gateway writes `Message`.
    const { error, message, Message } = JSON.parse(body);
    return isObject(error) ? error : { reason: textOf(error ?? message ?? Message) };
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

function adviceFor(status: number, reason: string, isFromOpenSearch: boolean): string {
  if (/arn:aws|\bes:ESHttp|Credential should be scoped|requires 'Credential'/.test(reason))
    return 'A domain that admits only IAM users needs a proxy that signs each request (SigV4).';
  if (!isFromOpenSearch && (status === 403 || status === 404))
    return 'Check the address and its path: this is not an answer of OpenSearch.';
  if (status === 401) return 'Connect again with a name and password, or a token, that it accepts.';
  if (status === 403) return 'PPL needs cluster:admin/opensearch/ppl, and the right to search and map the indices.';
  if (!reason.startsWith('no handler found')) return '';
  return reason.includes('[/_plugins/')
    ? 'It may lack the SQL plugin, which runs PPL.'
    : "Check the address's path: OpenSearch itself has none.";
}

/**
 * Converts a cluster's error response to a `PplError` in the cluster's words,
 * with its range in the query if it gives one.
 */
export function clusterFailure(status: number, body: string, query = ''): ClusterError {
  const error = errorIn(body);
  const isFromOpenSearch = 'type' in error || 'details' in error || textOf(error.reason).startsWith('no handler found');
  const [said = ''] = (textOf(error.details) || textOf(error.reason)).split('\nFor more details');
  const reason = causeIn(said);
  const clipped =
    reason.length > MAX_MESSAGE_LENGTH
      ? `${reason.slice(0, MAX_MESSAGE_LENGTH)}…`
      : reason.replace(/[\s,]+$/, '').trim();
  const head = `The cluster answered ${status}${clipped && `: ${clipped}`}`.replace(/[^.?!…]$/, '$&.');
  const message = [head, textOf(error.suggestion), adviceFor(status, reason, isFromOpenSearch)]
    .filter(Boolean)
    .join(' ');
  const code = [error.code, error.type].map(textOf).find((name) => Object.hasOwn(CODES, name));
  return new ClusterError(code ? CODES[code] : 'EVALUATION', message, rangeOf(error, query), {
    status,
    isFromOpenSearch,
  });
}
