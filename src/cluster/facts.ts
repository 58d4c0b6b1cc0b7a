import { PplError } from '../common/errors.ts';
import { isObject, type Json } from '../common/json.ts';
import type { Connection } from './connection.ts';
import { ClusterError } from './failure.ts';
import { type Index, readIndices } from './indices.ts';
import { type ClusterRequest, clusterRequests, INDEX_PATTERN } from './requests.ts';

const REQUIRED_MILLISECONDS = 30_000;
/** How long to wait for row counts and aliases. On a large cluster they can take minutes, and it works without them. */
const OPTIONAL_MILLISECONDS = 5000;

/** What is learnt of a cluster on connecting. */
export interface Facts {
  readonly indices: readonly Index[];
  readonly version?: string;
  /** What the user should know about the connection. */
  readonly note?: string;
}

const within = (milliseconds: number, signal?: AbortSignal): AbortSignal =>
  AbortSignal.any([AbortSignal.timeout(milliseconds), ...(signal ? [signal] : [])]);

/** Gives the error as the outcome if this user may not make the request, or if it finds nothing. */
function ifDenied(error: unknown): ClusterError {
  if (error instanceof ClusterError && (error.status === 403 || error.status === 404)) return error;
  throw error;
}

/** Asks for a cluster's version, which a user may lack the right to see. */
export async function versionOf(
  connection: Connection,
  signal?: AbortSignal,
): Promise<string | ClusterError | undefined> {
  const about = await connection
    .get(clusterRequests().about, 'Connect', within(REQUIRED_MILLISECONDS, signal))
    .catch(ifDenied);
  if (about instanceof ClusterError) return about;
  return isObject(about) && isObject(about.version) ? String(about.version.number) : undefined;
}

/** Lists a cluster's indices. It rejects if nothing that answers is OpenSearch, as when a gateway denies all. */
export async function learnAbout(connection: Connection, signal?: AbortSignal): Promise<Facts> {
  const { pattern = '*' } = connection;
  if (!INDEX_PATTERN.test(pattern)) {
    throw new PplError('ARGUMENT', 'Name the indices as in logs-*,orders. Use * for any character beyond ASCII.');
  }
  const requests = clusterRequests(pattern);
  const get = (request: ClusterRequest, milliseconds: number): Promise<Json> =>
    connection.get(request, 'List indices', within(milliseconds, signal));
  // This request goes first and alone, so that a wrong password is tried only once.
  const version = await versionOf(connection, signal);
  const [mappings, counts, aliases] = await Promise.all([
    get(requests.mappings, REQUIRED_MILLISECONDS).catch(ifDenied),
    ...[requests.counts, requests.aliases].map((request) => get(request, OPTIONAL_MILLISECONDS).catch(() => undefined)),
  ]);
  signal?.throwIfAborted();
  const known = version instanceof ClusterError ? undefined : version;
  if (!(mappings instanceof ClusterError)) {
    return { indices: readIndices({ mappings, counts, aliases }, pattern.startsWith('.')), version: known };
  }
  // OpenSearch may forbid its root to a user, but always has one.
  if (version instanceof ClusterError && (version.status === 404 || !version.isFromOpenSearch)) throw version;
  const note = `The cluster gave no mappings for ${pattern}, so no fields are suggested. Connect again, and name indices that you may read.`;
  return { indices: [], version: known, note };
}
