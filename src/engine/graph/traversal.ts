import type { BufferPool } from '../../columnar/memory/buffer-pool.ts';
import type { JsonObject } from '../../common/json.ts';
import { toJson, type Value } from '../../values/value.ts';
import type { Batch } from '../exec/batch.ts';

import type { ExecutionContext } from '../exec/context.ts';
import { executions } from './executions.ts';
import { jsonOf, labelFieldOf } from './labels.ts';
import { type Searcher, structsOf } from './lookup.ts';
import type { Picture, PictureRequest, TraversalAnswers, TraversalSummary } from './picture.ts';
import { startNode } from './picture.ts';
import { SourceLog, Sources } from './sources.ts';
import type { Recording } from './trace.ts';

/** The start values of a command's single search, or the log of source rows if each had its own. */
type StartValues = readonly Value[] | SourceLog;

export function registerTraversal(context: ExecutionContext, searcher: Searcher, origin: StartValues): void {
  executions(context).set(searcher.lookup, (result) => new Traversal(searcher, origin, result, context.pool));
}

/** A graphLookup that has run. It keeps the command's index, and repeats a search when asked for its picture. */
export class Traversal implements TraversalAnswers {
  readonly summary: TraversalSummary;
  readonly #searcher: Searcher;
  readonly #origin: StartValues;
  readonly #result: Batch;
  readonly #pool: BufferPool;
  #knownSources?: Sources;
  #last?: { readonly source?: number; readonly recording: Recording };

  constructor(searcher: Searcher, origin: StartValues, result: Batch, pool: BufferPool) {
    this.#pool = pool;
    this.summary = searcher.lookup.summary;
    this.#searcher = searcher;
    this.#origin = origin;
    this.#result = result;
  }

  picture(request: PictureRequest): Picture {
    this.#pool.checkLive();
    const { lookup, graph, documents } = this.#searcher;
    const goesFurther = (from: Value): boolean => this.#searcher.record(from).beyondMaxDepth > 0;
    const { source, start } = this.#sourceRows?.choose(request.source, goesFurther) ?? {
      start: this.#origin as Value[],
    };
    if (!this.#last || this.#last.source !== source?.id) {
      this.#last = { source: source?.id, recording: this.#searcher.record(start) };
    }
    const trace = this.#last.recording.trace(request);
    const { fields } = lookup.dataset.scope;
    const label =
      fields.find(({ name }) => name === request.labelField) ?? labelFieldOf(fields, lookup.ends, documents);
    const ids = trace.nodes.map(({ id }) => id);
    const names = jsonOf(label.value, documents.take(Int32Array.from(ids.filter((id) => id >= 0))));
    let next = 0;
    const labels = ids.map((id) => (id < 0 ? toJson(graph.valueWithId(startNode(id)), lookup.to.type) : names[next++]));
    return { ...trace, labels, labelField: label.name, fields: fields.map(({ name }) => name), source };
  }

  document(id: number): JsonObject {
    this.#pool.checkLive();
    const { lookup, documents } = this.#searcher;
    return structsOf(lookup.dataset.scope.visible, documents.slice(id, id + 1))[0];
  }

  sources(text: string): ReturnType<TraversalAnswers['sources']> {
    this.#pool.checkLive();
    return this.#sourceRows?.matching(text) ?? { rows: [], count: 0 };
  }

  get #sourceRows(): Sources | undefined {
    const log = this.#origin;
    if (log instanceof SourceLog) this.#knownSources ??= new Sources(log, log.idsIn(this.#result));
    return this.#knownSources;
  }
}
