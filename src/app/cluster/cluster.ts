import { Connection } from '../../cluster/connection.ts';
import { type Facts, learnAbout } from '../../cluster/facts.ts';
import { type ClusterQueryOptions, RemoteCluster } from '../../worker/remote-cluster.ts';
import type { EngineClient, RemoteResult } from '../../worker/types.ts';
import { ClusterHelp } from './help.ts';
import { RequestLog } from './request-log.ts';
import type { Profile } from './saved.ts';
import { served } from './served.ts';
import { Unreachable } from './unreachable.ts';

/** What lasts as long as a connection, however often its indices are refreshed. */
type Lasting = Pick<Cluster, 'profile' | 'connection' | 'log' | 'help'>;

/** A cluster that the page is connected to, with the help that works by side queries. */
export class Cluster extends RemoteCluster {
  readonly profile: Profile;
  readonly log: RequestLog;
  readonly help: ClusterHelp;
  /** What the user should know about the connection. */
  readonly note?: string;

  private constructor({ profile, connection, log, help }: Lasting, client: EngineClient, facts: Facts) {
    super(connection, client, facts);
    this.profile = profile;
    this.log = log;
    this.help = help;
    this.note = facts.note;
    const { complete } = this.assistant;
    this.assistant = {
      ...this.assistant,
      complete: async (query, position, isAsked) => help.withValues(await complete(query, position), isAsked),
    };
  }

  static async connect(
    profile: Profile,
    authorization: string | undefined,
    client: EngineClient,
    signal?: AbortSignal,
  ): Promise<Cluster> {
    const { address, pattern, helps } = profile;
    const through = address === served?.cluster?.address ? served.cluster.path : undefined;
    const [access, log] = [{ address, through, authorization, pattern }, new RequestLog()];
    const connection = new Connection(access, {
      unreachable: () => new Unreachable(access),
      onSend: (request, reply) => void log.add(request, reply),
    });
    const lasting = { profile, connection, log, help: new ClusterHelp(connection, helps) };
    return new Cluster(lasting, client, await learnAbout(connection, signal));
  }

  /** The same cluster, with its indices as they are now. */
  async refreshed(): Promise<Cluster> {
    const facts = await learnAbout(this.connection);
    this.help.forgetValues();
    return new Cluster(this, this.client, facts);
  }

  override async query(query: string, options: ClusterQueryOptions, signal?: AbortSignal): Promise<RemoteResult> {
    const result = await super.query(query, options, signal);
    return { ...result, steps: this.help.stepsOf(query, result) };
  }
}
