import { cancelled, PplError } from '../common/errors.ts';
import type { Json } from '../common/json.ts';
import type { Access } from './access.ts';
import { clusterFailure } from './failure.ts';
import { type ClusterRequest, clusterRequests } from './requests.ts';
import { type ClusterAnswer, type ClusterResponse, readResponse } from './response.ts';

/** The fragment size that asks for highlighted values whole. OpenSearch Dashboards uses the same. */
const WHOLE_VALUES = 2 ** 31 - 1;

/** A request as it is shown to the user. It never holds a credential. */
export interface SentRequest extends ClusterRequest {
  /** Why it was sent, such as "Run" or "Values of level". */
  readonly purpose: string;
  readonly query?: string;
}

interface Reply {
  readonly status: number;
  readonly body: Blob;
}

interface ConnectionHooks {
  /** Explains a request that got no answer. A browser tells a page nothing of the cause, and Node does. */
  unreachable(cause: unknown): Error;
  /** Sees each request as it leaves, with its reply to come. */
  onSend?(request: SentRequest, reply: Promise<Reply>): void;
}

/** Sends the few requests that the page and the command make of a cluster. It alone holds the credentials. */
export class Connection {
  readonly address: string;
  readonly pattern?: string;
  readonly #access: Access;
  readonly #hooks: ConnectionHooks;

  constructor(access: Access, hooks: ConnectionHooks) {
    this.address = access.address;
    this.pattern = access.pattern;
    this.#access = access;
    this.#hooks = hooks;
  }

  /** Fetches JSON. Any status but 200 rejects with a `ClusterError`. */
  async get(request: ClusterRequest, purpose: string, signal?: AbortSignal): Promise<Json> {
    const { status, body } = await this.#send({ ...request, purpose }, signal);
    const text = await body.text();
    if (status !== 200) throw clusterFailure(status, text);
    try {
      return JSON.parse(text);
    } catch {
      throw new PplError('DATA', `${this.address} does not answer as OpenSearch does. Dashboards has another address.`);
    }
  }

  /** Runs a query, and leaves its response unparsed. With `tags`, it asks for highlights between them. */
  async query(
    query: string,
    purpose: string,
    signal?: AbortSignal,
    tags?: ClusterAnswer['tags'],
  ): Promise<ClusterAnswer> {
    const highlight = tags && {
      fields: { '*': {} },
      pre_tags: [tags[0]],
      post_tags: [tags[1]],
      fragment_size: WHOLE_VALUES,
    };
    const started = performance.now();
    const { status, body } = await this.#send({ ...clusterRequests().query, purpose, query }, signal, {
      query,
      highlight,
    });
    if (status !== 200) throw clusterFailure(status, await body.text(), query);
    return { query, body, tags, milliseconds: performance.now() - started };
  }

  /** Runs a query whose result is small enough to parse at once. */
  async rows(query: string, purpose: string, signal?: AbortSignal): Promise<ClusterResponse> {
    const answer = await this.query(query, purpose, signal);
    return readResponse(await answer.body.text(), answer);
  }

  #send(request: SentRequest, signal?: AbortSignal, body?: object): Promise<Reply> {
    const reply = this.#fetch(request, signal, body);
    this.#hooks.onSend?.(request, reply);
    return reply;
  }

  /** Sends no cookies and follows no redirect, so that credentials go only where the user sent them. */
  async #fetch({ method, path }: ClusterRequest, signal?: AbortSignal, body?: object): Promise<Reply> {
    const { address, through, authorization } = this.#access;
    try {
      const response = await fetch((through ?? address) + path, {
        method,
        headers: { ...(body && { 'content-type': 'application/json' }), ...(authorization && { authorization }) },
        body: body && JSON.stringify(body),
        signal,
        credentials: 'omit',
        redirect: 'manual',
        referrerPolicy: 'no-referrer',
        cache: 'no-store',
      });
      const { type, status } = response;
      if (type !== 'opaqueredirect' && (status < 300 || status >= 400)) return { status, body: await response.blob() };
    } catch (cause) {
      if (signal?.reason?.name === 'TimeoutError') throw new PplError('LIMIT', `${address} took too long to answer.`);
      throw signal?.aborted ? cancelled() : this.#hooks.unreachable(cause);
    }
    throw new PplError('DATA', `${address} redirects elsewhere, which is not followed. Give the final address.`);
  }
}
