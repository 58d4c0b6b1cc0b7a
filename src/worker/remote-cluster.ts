import type { Connection } from '../cluster/connection.ts';
import type { Facts } from '../cluster/facts.ts';
import { ClusterError } from '../cluster/failure.ts';
import { type Index, typeConflicts } from '../cluster/indices.ts';
import { wantsHighlights } from '../cluster/wants-highlights.ts';
import { PplError, replacing } from '../common/errors.ts';
import { namePattern } from '../common/name-pattern.ts';
import { closest } from '../common/wording.ts';
import { nodesIn } from '../language/ast/rewrite.ts';
import { datasetsRead } from '../language/datasets-read.ts';
import { parses } from '../language/parse.ts';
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
    if (!(error instanceof ClusterError)) return error;
    if (error.status === 404) return this.#withNearestIndex(error, query);
    if (error.status !== 400 && error.status !== 500) return error;
    const found = await this.assistant.lint(query).catch(() => []);
    const cause = found.find(({ severity }) => severity === 'error') ?? found.find(({ stopsCluster }) => stopsCluster);
    if (!cause) return this.#withConflict(error, query);
    return new PplError(error.code, `${cause.message.replaceAll('`', cause.id ? '' : '`')} ${error.message}`, cause, {
      fix: cause.fix,
    });
  }

  #withNearestIndex(error: ClusterError, query: string): PplError {
    const { from = 0, to = 0 } = error;
    const names = this.indices.map(({ name }) => name);
    const near = from < to ? closest(query.slice(from, to), names) : undefined;
    if (!near || this.lists(query.slice(from, to))) return error;
    return new PplError(
      error.code,
      `${error.message} Did you mean ${near}?`,
      { from, to },
      replacing({ from, to }, near),
    );
  }

  /** A cluster fails without a word of explanation on a field that its indices map differently. */
  #withConflict(error: ClusterError, query: string): PplError {
    const read = datasetsRead(query);
    const conflicts = typeConflicts(this.indices.filter(({ name }) => read.includes(name)));
    const pipeline = parses(query)?.pipeline;
    for (const node of pipeline && error.status === 500 ? nodesIn(pipeline) : []) {
      const conflict = 'kind' in node && node.kind === 'field' && conflicts.get(node.name);
      if (conflict) return new PplError(error.code, `${conflict} ${error.message}`, node);
    }
    return error;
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
