import { Connection } from '../../cluster/connection.ts';
import { type Facts, learnAbout } from '../../cluster/facts.ts';
import { ClusterError } from '../../cluster/failure.ts';
import type { Index } from '../../cluster/indices.ts';
import { wantsHighlights } from '../../cluster/wants-highlights.ts';
import { PplError } from '../../common/errors.ts';
import { namePattern } from '../../common/name-pattern.ts';
import { datasetsRead } from '../../language/datasets-read.ts';
import type { Assistant } from '../../services/assist/answers.ts';
import type { FieldLists } from '../../services/assist/field-lists.ts';
import { readVersion } from '../../values/version.ts';
import type { EngineClient, RemoteResult } from '../../worker/types.ts';
import { newId } from '../../workspace/format.ts';
import { ClusterHelp } from './help.ts';
import { RequestLog } from './request-log.ts';
import type { Profile } from './saved.ts';
import { served } from './served.ts';
import { Unreachable } from './unreachable.ts';

/** What lasts as long as a connection, however often its indices are refreshed. */
interface Link {
  readonly profile: Profile;
  readonly connection: Connection;
  readonly log: RequestLog;
  readonly help: ClusterHelp;
}

interface QueryOptions {
  readonly purpose: string;
  readonly highlights?: boolean;
  readonly silence?: string;
}

/** A cluster that has answered. */
export class Cluster {
  readonly profile: Profile;
  readonly connection: Connection;
  readonly log: RequestLog;
  readonly help: ClusterHelp;
  readonly indices: readonly Index[];
  readonly version?: string;
  /** What the user should know about the connection. */
  readonly note?: string;
  readonly assistant: Assistant;
  readonly #client: EngineClient;

  private constructor(
    { profile, connection, log, help }: Link,
    client: EngineClient,
    { indices, version, note }: Facts,
  ) {
    this.profile = profile;
    this.connection = connection;
    this.log = log;
    this.help = help;
    this.#client = client;
    this.indices = indices;
    this.version = version;
    this.note = note;
    const assistant = client.assistantOver((query) => this.#fieldsFor(query), readVersion(version ?? ''));
    this.assistant = {
      ...assistant,
      complete: async (query, position, isAsked) => help.withValues(await assistant.complete(query, position), isAsked),
      // Any other warning is about what the browser cannot do, so it does not apply on a cluster.
      lint: async (query) =>
        (await assistant.lint(query)).filter(({ severity, id, fix }) => severity === 'error' || id || fix),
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
    const link = { profile, connection, log, help: new ClusterHelp(connection, helps) };
    return new Cluster(link, client, await learnAbout(connection, signal));
  }

  /** The same cluster, with its indices as they are now. */
  async refreshed(): Promise<Cluster> {
    const facts = await learnAbout(this.connection);
    this.help.forgetValues();
    return new Cluster(this, this.#client, facts);
  }

  /** Whether a name or a wildcard matches a listed index. */
  lists(source: string): boolean {
    return this.indices.map(({ name }) => name).some(namePattern(source));
  }

  async query(
    query: string,
    { purpose, highlights, silence }: QueryOptions,
    signal: AbortSignal,
  ): Promise<RemoteResult> {
    // The highlight tags are random, so that no document can contain them.
    const tags = wantsHighlights(query) ? ([`@${newId()}@`, `@/${newId()}@`] as const) : undefined;
    const answer = await this.connection
      .query(query, purpose, signal, highlights ? tags : undefined)
      .catch(async (error) => Promise.reject(await this.#diagnosed(error, query)));
    const read = datasetsRead(query);
    const counted = this.indices.filter(({ name }) => read.includes(name));
    const rowCounts = Object.fromEntries(counted.map(({ name, rowCount }) => [name, rowCount]));
    const result = await this.#client.adopt({ ...answer, tags, version: this.version, silence, rowCounts }, signal);
    return { ...result, steps: this.help.stepsOf(query, result) };
  }

  /** Puts what the editor knows of a failed query, with its fix, before the cluster's words, which often say little. */
  async #diagnosed(error: unknown, query: string): Promise<unknown> {
    if (!(error instanceof ClusterError) || (error.status !== 400 && error.status !== 500)) return error;
    const found = await this.assistant.lint(query).catch(() => []);
    const cause = found.find(({ severity }) => severity === 'error') ?? found.find(({ stopsCluster }) => stopsCluster);
    if (!cause) return error;
    return new PplError(error.code, `${cause.message.replaceAll('`', cause.id ? '' : '`')} ${error.message}`, cause, {
      fix: cause.fix,
    });
  }

  /**
   * Lists every index, with the fields that the query may need. It gives nothing if the query reads an unlisted index.
   */
  #fieldsFor(query: string): FieldLists | undefined {
    const read = datasetsRead(query);
    const isBeingTyped = (source: string): boolean => this.indices.some(({ name }) => name.startsWith(source));
    if (!read.patterns.every((source) => this.lists(source) || isBeingTyped(source))) return undefined;
    return Object.fromEntries(this.indices.map(({ name, fields }) => [name, read.includes(name) ? fields : []]));
  }
}
