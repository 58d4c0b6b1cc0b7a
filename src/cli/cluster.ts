import { basic, withToken } from '../cluster/access.ts';
import { clusterAddress, isExposed } from '../cluster/address.ts';
import { Connection } from '../cluster/connection.ts';
import { type Facts, learnAbout } from '../cluster/facts.ts';
import { ClusterError } from '../cluster/failure.ts';
import { PplError } from '../common/errors.ts';
import type { EngineOptions } from '../engine/settings/settings.ts';
import { readSettings } from '../engine/settings/settings.ts';
import { datasetsRead } from '../language/datasets-read.ts';
import { RemoteCluster } from '../worker/remote-cluster.ts';
import type { EngineClient, RemoteResult } from '../worker/types.ts';
import { UsageError, withUsageErrors } from './arguments.ts';
import { printError } from './terminal.ts';
import { whyUnreachable } from './unreachable.ts';

export const CLUSTER_FLAG = { cluster: { type: 'string' } } as const;

/** No query can run, because the cluster is not there or refuses the credentials. */
export class NoConnection extends PplError {}

/** Reads credentials from the environment, since other users of a machine can see a command line. */
function authorizationIn(environment: NodeJS.ProcessEnv): string | undefined {
  const {
    OPENSEARCH_USERNAME: name,
    OPENSEARCH_PASSWORD: password,
    OPENSEARCH_TOKEN: token,
    OPENSEARCH_API_KEY: key,
  } = environment;
  if ([name || password, token, key].filter(Boolean).length > 1)
    throw new UsageError('Set only one of OPENSEARCH_USERNAME, OPENSEARCH_TOKEN and OPENSEARCH_API_KEY.');
  if (Boolean(name) !== Boolean(password))
    throw new UsageError('Set both OPENSEARCH_USERNAME and OPENSEARCH_PASSWORD.');
  if (name && password) return basic(name, password);
  return token ? withToken(token, 'Bearer') : key ? withToken(key, 'ApiKey') : undefined;
}

/** The facts only improve warnings and errors, so a query runs without them. */
function withoutFacts(error: unknown): Facts {
  if (error instanceof NoConnection) throw error;
  if (!(error instanceof ClusterError && error.status === 401)) return { indices: [] };
  const advice =
    'Set OPENSEARCH_USERNAME and OPENSEARCH_PASSWORD, OPENSEARCH_TOKEN or OPENSEARCH_API_KEY to what it accepts.';
  throw new NoConnection('DATA', `The cluster answered 401. ${advice}`);
}

export type RunQuery = (query: string) => Promise<RemoteResult>;

/** Makes a function that runs queries on the cluster of `--cluster`. It lists only the indices that a query reads. */
export async function clusterRunner(given: string, engine: EngineClient, options: EngineOptions): Promise<RunQuery> {
  const address = withUsageErrors(() => clusterAddress(given));
  const authorization = authorizationIn(process.env);
  const { silence, matchCluster } = readSettings(options);
  if (matchCluster || Object.keys(options.settings ?? {}).length > 0)
    await printError('warning: A cluster keeps to its own settings, so --set and --match-cluster do not apply there.');
  if (authorization && isExposed(address))
    await printError('warning: Over http://, anyone on the network can read the credentials.');
  const unreachable = (cause: unknown): Error => new NoConnection('DATA', whyUnreachable(address, cause));
  const clusters = new Map<string, RemoteCluster>();
  return async (query) => {
    const pattern = datasetsRead(query).patterns.join();
    const connection = new Connection({ address, authorization, pattern }, { unreachable });
    const cluster =
      clusters.get(pattern) ?? new RemoteCluster(connection, engine, await learnAbout(connection).catch(withoutFacts));
    clusters.set(pattern, cluster);
    return cluster.query(query, { purpose: 'Run', silence });
  };
}
