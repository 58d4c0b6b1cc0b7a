import { withAllocator } from '../../columnar/memory/arena.ts';
import { boxedVector, fillFrom, type Vector, valueAt, valuesOf } from '../../columnar/vector.ts';
import type { Range } from '../../common/errors.ts';
import { type JsonObject, setMember } from '../../common/json.ts';
import { type DataType, elementOf } from '../../values/types.ts';
import { elementsOf, toJson, type Value } from '../../values/value.ts';
import type { Binder } from '../binder/binder.ts';
import type { Plan } from '../binder/plan.ts';
import type { Field } from '../binder/scope.ts';
import type { Batch } from '../exec/batch.ts';
import type { ExecutionContext } from '../exec/context.ts';
import { checkGrowth } from '../exec/memory-tracker.ts';
import { collect } from '../exec/stream.ts';
import { cast } from '../expressions/cast.ts';
import { constant, type Expression } from '../expressions/expression.ts';
import { lift } from '../expressions/lift.ts';
import { truthsOf } from '../expressions/logic.ts';
import { Graph } from './graph.ts';
import type { TraversalSummary } from './picture.ts';
import { Recording } from './trace.ts';
import { MAX_LEVEL_DOCUMENTS, type Reached, Traverser, type Walk } from './traverse.ts';

/** A bound graphLookup, apart from its source rows. */
export interface Lookup extends Walk {
  /** The command's name in the query, which warnings underline. */
  readonly at: Range;
  readonly dataset: Plan;
  /** All of a document's `from` values. Like `to`, they have the type of the `to` field. */
  readonly from: Expression;
  readonly to: Expression;
  readonly filter?: Expression;
  readonly depthField?: string;
  /** The edge's two fields. */
  readonly ends: readonly Field[];
  readonly summary: TraversalSummary;
}

/** Converts all of a row's values to the `to` field's type, since a cluster finds the number 7 by the text "7". */
export function linkValues(expression: Expression, to: DataType): Expression {
  const all = expression.allValues ?? expression;
  const type = elementOf(all.type) ?? all.type;
  if (type === to) return all;
  const convert = (value: Value): Value => cast(constant(value, type), to).constant ?? null;
  return lift(to, [all], (value: Value) => (Array.isArray(value) ? elementsOf(value).map(convert) : convert(value)));
}

/** Converts rows to structs, in the form that a response gives them. */
export function structsOf(fields: readonly Field[], batch: Batch): JsonObject[] {
  // Copies of one template object are allocated with all their members, and need not grow.
  const blank: JsonObject = JSON.parse(JSON.stringify(Object.fromEntries(fields.map(({ name }) => [name, null]))));
  const structs = new Array<JsonObject>(batch.length);
  for (let row = 0; row < structs.length; row++) structs[row] = { ...blank };
  for (const { name, value } of batch.length === 0 ? [] : fields) {
    const vector = value.evaluate(batch);
    for (let row = 0; row < structs.length; row++)
      setMember(structs[row], name, toJson(valueAt(vector, row), value.type));
  }
  return structs;
}

const sameWalk = (a: Reached, b: Reached): boolean =>
  a.documents.length === b.documents.length &&
  a.documents.every((document, index) => document === b.documents[index] && a.depths[index] === b.depths[index]);

function describeDifference(complete: Reached, asCluster: Reached, matchCluster: boolean): string {
  if (new Set(asCluster.documents).size === complete.documents.length) {
    const what = 'a document again, or at another depth';
    return matchCluster
      ? `As on a cluster, graphLookup returned ${what}.`
      : `A cluster's graphLookup would return ${what}.`;
  }
  const orMany =
    complete.documents.length > MAX_LEVEL_DOCUMENTS ? ', or are past 10,000 in a level without usePIT' : '';
  const which = `documents that lead to no new value${orMany}`;
  return matchCluster
    ? `As on a cluster, graphLookup left out ${which}.`
    : `A cluster's graphLookup would leave out ${which}.`;
}

/** The documents that one search reached, as row numbers. */
export interface LookupResult {
  readonly searcher: Searcher;
  readonly walk: Reached;
}

/**
 * Materializes the results of one execution's searches, as an array of structs for each. As on a cluster, a document
 * holds each member of an object under its dotted name too.
 */
export function documentsOf(found: readonly LookupResult[]): Vector {
  if (found.length === 0) return boxedVector([]);
  const [{ searcher }] = found;
  const { lookup, documents } = searcher;
  const { dataset, depthField } = lookup;
  const parts = found.map(({ walk }) => walk.documents);
  const rows = fillFrom(new Int32Array(parts.reduce((sum, { length }) => sum + length, 0)), parts);
  searcher.countRead(found);
  const structs = structsOf(dataset.scope.fields, documents.take(rows));
  let next = 0;
  return boxedVector(
    found.map(({ walk: { depths } }) => {
      const own = structs.slice(next, next + depths.length);
      next += depths.length;
      if (depthField !== undefined)
        for (const [index, struct] of own.entries()) setMember(struct, depthField, depths[index]);
      return own;
    }),
  );
}

/** A reached document is a row number and a depth until it is read. */
const WALK_COLUMNS = 2;

/** One execution of a graphLookup: its index, built once, and the searches over it. */
export class Searcher {
  readonly documents: Batch;
  readonly graph: Graph;
  readonly lookup: Lookup;
  readonly #traverser: Traverser;
  readonly #binder: Binder;
  #differs = false;
  #reachedCount = 0;
  readonly #read = new WeakSet<LookupResult>();
  #readCount = 0;

  private constructor(lookup: Lookup, documents: Batch, binder: Binder, { pool }: ExecutionContext) {
    const column = (value: Expression): Vector =>
      documents.length === 0 ? boxedVector([]) : value.evaluate(documents);
    const allowed = lookup.filter && documents.length > 0 ? truthsOf(lookup.filter, documents) : undefined;
    this.lookup = lookup;
    this.#binder = binder;
    this.documents = documents;
    this.graph = new Graph(column(lookup.from), column(lookup.to), allowed, pool);
    this.#traverser = new Traverser(this.graph, lookup);
  }

  static async over(lookup: Lookup, binder: Binder, context: ExecutionContext): Promise<Searcher> {
    const documents = await collect(lookup.dataset.rows(context));
    return withAllocator(context.pool, () => new Searcher(lookup, documents, binder, context));
  }

  /** Returns the documents that each start value (or array of them) reaches. */
  async search(starts: Vector, context: ExecutionContext): Promise<LookupResult[]> {
    const found: LookupResult[] = [];
    for (const start of valuesOf(starts)) {
      if (context.isDue) await context.checkpoint();
      const walk = this.#reach(this.graph.idsOf(start));
      found.push({ searcher: this, walk });
      this.#reachedCount += walk.documents.length;
      checkGrowth('This traversal', this.#reachedCount, WALK_COLUMNS, this.documents.length);
    }
    return found;
  }

  /** Throws once the documents that have been made from the searches' results would hold too many values. */
  countRead(found: readonly LookupResult[]): void {
    for (const result of found) {
      if (!this.#read.has(result)) this.#readCount += result.walk.documents.length;
      this.#read.add(result);
    }
    checkGrowth('This traversal', this.#readCount, this.lookup.dataset.scope.fields.length, this.documents.length);
  }

  /** Repeats the search from one start value (or array of them), step by step. */
  record(start: Value): Recording {
    return new Recording(this.graph, this.#traverser, this.graph.idsOf(start), this.#binder.settings.matchCluster);
  }

  #reach(starts: readonly number[]): Reached {
    const { matchCluster } = this.#binder.settings;
    if (this.#differs) return this.#traverser[matchCluster ? 'asCluster' : 'complete'](starts);
    const asCluster = this.#traverser.asCluster(starts);
    const complete = asCluster.mayDiffer ? this.#traverser.complete(starts) : asCluster;
    if (complete !== asCluster && !sameWalk(complete, asCluster)) {
      this.#differs = true;
      const cluster = describeDifference(complete, asCluster, matchCluster);
      this.#binder.inspector.limitMet('graph-left-out', { at: this.lookup.at, cluster });
    }
    return matchCluster ? asCluster : complete;
  }
}
