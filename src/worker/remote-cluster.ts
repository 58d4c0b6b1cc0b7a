import type { Connection } from '../cluster/connection.ts';
import type { Facts } from '../cluster/facts.ts';
import { ClusterError } from '../cluster/failure.ts';
import type { Index } from '../cluster/indices.ts';
import { wantsHighlights } from '../cluster/wants-highlights.ts';
import { PplError } from '../common/errors.ts';
import { namePattern } from '../common/name-pattern.ts';
import { datasetsRead } from '../language/datasets-read.ts';
import type { Assistant } from '../services/assist/answers.ts';
import type { FieldLists } from '../services/assist/field-lists.ts';
import { readVersion } from '../values/version.ts';
import type { EngineClient, RemoteResult } from './types.ts';

export interface ClusterQueryOptions {
  readonly purpose: string;
  readonly highlights?: boolean;
  readonly silence?: string;
}

/** A cluster whose results and errors look like the engine's own, to the page and to the command. */
export class RemoteCluster {
  readonly connection: Connection;
  readonly indices: readonly Index[];
  readonly version?: string;
  /** Answers an editor's questions from the indices' fields. It sends nothing. */
  assistant: Assistant;
  protected readonly client: EngineClient;

  constructor(connection: Connection, client: EngineClient, { indices, version }: Facts) {
    this.connection = connection;
    this.client = client;
    this.indices = indices;
    this.version = version;
    const assistant = client.assistantOver((query) => this.#fieldsFor(query), readVersion(version ?? ''));
    // Any other warning is about what the browser cannot do, so it does not apply on a cluster.
    const lint: Assistant['lint'] = async (query) =>
      (await assistant.lint(query)).filter(({ severity, id, fix }) => severity === 'error' || id || fix);
    this.assistant = { ...assistant, lint };
  }

  /** Whether a name or a wildcard matches a listed index. */
  lists(source: string): boolean {
    return this.indices.map(({ name }) => name).some(namePattern(source));
  }

  async query(
    query: string,
    { purpose, highlights, silence }: ClusterQueryOptions,
    signal?: AbortSignal,
  ): Promise<RemoteResult> {
    // The highlight tags are random, so that no document can contain them.
    const mark = crypto.getRandomValues(new Uint32Array(4)).join('');
    const tags = wantsHighlights(query) ? ([`@${mark}@`, `@/${mark}@`] as const) : undefined;
    const answer = await this.connection
      .query(query, purpose, signal, highlights ? tags : undefined)
      .catch(async (error) => Promise.reject(await this.#diagnosed(error, query)));
    const read = datasetsRead(query);
    const counted = this.indices.filter(({ name }) => read.includes(name));
    const rowCounts = Object.fromEntries(counted.map(({ name, rowCount }) => [name, rowCount]));
    return this.client.adopt({ ...answer, tags, version: this.version, silence, rowCounts }, signal);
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
