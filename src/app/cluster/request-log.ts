import type { SentRequest } from '../../cluster/connection.ts';
import { toPplError } from '../../common/errors.ts';
import { Store } from '../../ui/store.ts';

const MAX_ENTRIES = 200;

export interface LoggedRequest extends SentRequest {
  readonly id: number;
  readonly sentAt: Date;
  /** The status of the reply, or why there was none. It is absent until then. */
  readonly outcome?: string;
  readonly milliseconds?: number;
}

/** The latest requests of one connection, newest first. */
export class RequestLog extends Store<{ readonly entries: readonly LoggedRequest[] }> {
  #lastId = 0;

  constructor() {
    super({ entries: [] });
  }

  async add(request: SentRequest, reply: Promise<{ readonly status: number }>): Promise<void> {
    const [entry, started] = [{ ...request, id: ++this.#lastId, sentAt: new Date() }, performance.now()];
    this.update({ entries: [entry, ...this.state.entries].slice(0, MAX_ENTRIES) });
    const outcome = await reply.then(
      ({ status }) => String(status),
      (error) => (toPplError(error).code === 'CANCELLED' ? 'cancelled' : 'no answer'),
    );
    const ended = { ...entry, outcome, milliseconds: performance.now() - started };
    this.update({ entries: this.state.entries.map((other) => (other === entry ? ended : other)) });
  }
}
