import { clusterFailure } from '../../cluster/failure.ts';
import { type Index, readIndices } from '../../cluster/indices.ts';
import { type ClusterRequest, clusterRequests, INDEX_PATTERN } from '../../cluster/requests.ts';
import { searchesText } from '../../cluster/searches-text.ts';
import { PplError } from '../../common/errors.ts';
import { isObject, type Json } from '../../common/json.ts';
import { namePattern } from '../../common/name-pattern.ts';
import { datasetsRead } from '../../language/datasets-read.ts';
import type { Assistant } from '../../services/assist/answers.ts';
import type { FieldLists } from '../../services/assist/field-lists.ts';
import { readVersion } from '../../values/version.ts';
import type { EngineClient, RemoteResult } from '../../worker/types.ts';
import { newId } from '../../workspace/format.ts';
import { type Access, send } from './send.ts';

const CONNECT_MILLISECONDS = 30_000;
/** The fragment size that asks for highlighted values whole. OpenSearch Dashboards uses the same. */
const WHOLE_VALUES = 2 ** 31 - 1;

interface Facts {
  readonly indices: readonly Index[];
  readonly version?: string;
  readonly note?: string;
}

/** Sends a request. It gives nothing if this user may not make it, or if it finds nothing. */
async function ask(access: Access, request: ClusterRequest, signal: AbortSignal): Promise<Json | undefined> {
  const { status, body } = await send(access, request, signal);
  if (status === 403 || status === 404) return undefined;
  const text = await body.text();
  if (status !== 200) throw clusterFailure(status, text);
  try {
    return JSON.parse(text);
  } catch {
    throw new PplError('DATA', `${access.address} does not answer as OpenSearch does. Dashboards has another address.`);
  }
}

async function learnAbout(access: Access, signal: AbortSignal): Promise<Facts> {
  const { pattern = '*' } = access;
  if (!INDEX_PATTERN.test(pattern)) {
    throw new PplError('ARGUMENT', 'Name the indices as in logs-*,orders. Use * for any character beyond ASCII.');
  }
  const requests = clusterRequests(pattern);
  // This request goes first and alone, so that a wrong password is tried only once.
  const about = await ask(access, requests.about, signal);
  const [mappings, counts, aliases] = await Promise.all([
    ask(access, requests.mappings, signal),
    ...[requests.counts, requests.aliases].map((request) => ask(access, request, signal).catch(() => undefined)),
  ]);
  signal.throwIfAborted();
  const version = isObject(about) && isObject(about.version) ? String(about.version.number) : undefined;
  const indices = readIndices({ mappings, counts, aliases }, pattern.startsWith('.'));
  const note = `The cluster gave no mappings for ${pattern}, so no fields are suggested. Connect again, and name indices that you may read.`;
  return { indices, version, note: mappings === undefined ? note : undefined };
}

/** A cluster that has answered. It alone holds the credentials. */
export class Cluster {
  readonly address: string;
  readonly host: string;
  readonly pattern?: string;
  readonly indices: readonly Index[];
  readonly version?: string;
  /** What the user should know about the connection. */
  readonly note?: string;
  readonly assistant: Assistant;
  readonly #access: Access;
  readonly #client: EngineClient;

  private constructor(access: Access, client: EngineClient, { indices, version, note }: Facts) {
    this.#access = access;
    this.#client = client;
    this.address = access.address;
    this.host = new URL(access.address).host;
    this.pattern = access.pattern;
    this.indices = indices;
    this.version = version;
    this.note = note;
    const assistant = client.assistantOver((query) => this.#fieldsFor(query), readVersion(version ?? ''));
    // Any other warning is about what the browser cannot do, so it does not apply on a cluster.
    const lint: Assistant['lint'] = async (query) =>
      (await assistant.lint(query)).filter(({ severity, id, fix }) => severity === 'error' || id || fix);
    this.assistant = { ...assistant, lint };
  }

  static async connect(access: Access, client: EngineClient, signal?: AbortSignal): Promise<Cluster> {
    const either = AbortSignal.any([AbortSignal.timeout(CONNECT_MILLISECONDS), ...(signal ? [signal] : [])]);
    return new Cluster(access, client, await learnAbout(access, either));
  }

  /** The same object for as long as the connection lasts, however often it is refreshed. */
  get connection(): object {
    return this.#access;
  }

  /** The same cluster, with its indices as they are now. */
  refreshed(): Promise<Cluster> {
    return Cluster.connect(this.#access, this.#client);
  }

  async query(query: string, highlights: boolean, signal: AbortSignal): Promise<RemoteResult> {
    // The highlight tags are random, so that no document can contain them.
    const tags = searchesText(query) ? ([`@${newId()}@`, `@/${newId()}@`] as const) : undefined;
    const highlight = tags && {
      fields: { '*': {} },
      pre_tags: [tags[0]],
      post_tags: [tags[1]],
      fragment_size: WHOLE_VALUES,
    };
    const started = performance.now();
    const request = { query, ...(highlights && { highlight }) };
    const { status, body } = await send(this.#access, clusterRequests().query, signal, request);
    if (status !== 200) throw clusterFailure(status, await body.text(), query);
    return this.#client.adopt({ query, body, tags, milliseconds: performance.now() - started }, signal);
  }

  /**
   * Lists every index, with the fields that the query may need. It gives nothing if the query reads an unlisted index.
   */
  #fieldsFor(query: string): FieldLists | undefined {
    const read = datasetsRead(query);
    const isListed = (source: string): boolean => this.indices.map(({ name }) => name).some(namePattern(source));
    const isBeingTyped = (source: string): boolean => this.indices.some(({ name }) => name.startsWith(source));
    if (!read.patterns.every((source) => isListed(source) || isBeingTyped(source))) return undefined;
    return Object.fromEntries(this.indices.map(({ name, fields }) => [name, read.includes(name) ? fields : []]));
  }
}
