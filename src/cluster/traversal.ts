// Reconstructs a graphLookup for drawing.
// A response holds the documents reached but not the paths, so the search is repeated on them.

import { boxedVector } from '../columnar/vector.ts';
import { isObject, type Json, type JsonObject, member, stringify } from '../common/json.ts';
import { readOptions } from '../engine/binder/options.ts';
import { newRows } from '../engine/binder/plan.ts';
import type { Field } from '../engine/binder/scope.ts';
import type { Batch } from '../engine/exec/batch.ts';
import { type GraphRoute, graphOptions, summarize } from '../engine/graph/arguments.ts';
import { Graph } from '../engine/graph/graph.ts';
import { jsonOf, labelFieldOf } from '../engine/graph/labels.ts';
import type { Picture, PictureRequest, TraversalAnswers, TraversalSummary } from '../engine/graph/picture.ts';
import { startNode } from '../engine/graph/picture.ts';
import { NO_SOURCE, SourceLog, Sources } from '../engine/graph/sources.ts';
import { Recording } from '../engine/graph/trace.ts';
import { Traverser } from '../engine/graph/traverse.ts';
import { parseQuery } from '../language/parse.ts';
import { elementsOf } from '../values/value.ts';
import { valuesAt } from './paths.ts';

/** One search of a graphLookup, which is one row of the response. */
interface Search {
  readonly record: JsonObject;
  /** The record's index in the response, which has `rowCount` rows. */
  readonly position: number;
  readonly rowCount: number;
  readonly start: Json[];
  readonly documents: JsonObject[];
}

/** Converts a link value to text, since a cluster finds the number 7 by the text "7". */
const linkText = (value: Json): string => (typeof value === 'string' ? value : stringify(value));

/** Converts records to a batch, so that the engine's code can choose their labels. */
function tableOf(records: readonly JsonObject[], names: readonly string[]): { fields: Field[]; batch: Batch } {
  const cellOf = (record: JsonObject, name: string): Json => member(record, name) ?? valuesAt(record, name)[0] ?? null;
  const columns = names.map((name) => records.map((record) => cellOf(record, name)));
  const { fields, batchOf } = newRows(
    names.map((name, at) => ({ name, type: typeof columns[at][0] === 'string' ? 'string' : 'mixed' })),
  );
  return { fields: [...fields], batch: batchOf(records.length, columns.map(boxedVector)) };
}

export class ClusterTraversal implements TraversalAnswers {
  readonly summary: TraversalSummary;
  readonly #edge: GraphRoute['edge'];
  readonly #searches: readonly Search[];
  /** The documents of all the searches, concatenated. */
  readonly #documents: readonly JsonObject[];
  readonly #rows?: Sources;

  /** `startField` is given if each row had a search of its own. */
  constructor(summary: TraversalSummary, edge: GraphRoute['edge'], searches: readonly Search[], startField?: string) {
    this.summary = summary;
    this.#edge = edge;
    this.#searches = searches;
    this.#documents = searches.flatMap(({ documents }) => documents);
    if (startField === undefined) return;
    const records = searches.map(({ record }) => record);
    const others = Object.keys(records[0]).filter((name) => name !== startField && name !== summary.name);
    const { fields, batch } = tableOf(records, [startField, ...others]);
    const log = new SourceLog(fields, fields[0]);
    log.add(
      batch,
      searches.map(({ documents }) => documents.length),
    );
    const resultIds = new Int32Array(searches[0].rowCount).fill(NO_SOURCE);
    for (const [id, { position }] of searches.entries()) resultIds[position] = id;
    this.#rows = new Sources(log, resultIds);
  }

  picture(request: PictureRequest): Picture {
    const source = this.#rows?.choose(request.source, () => false).source;
    const search = this.#searches[source?.id ?? 0];
    const { graph, recording } = this.#repeat(search);
    const trace = recording.trace(request);
    const ends = [this.#edge.target.name, this.#edge.source.name];
    const names = [...new Set([...ends, ...search.documents.flatMap((document) => Object.keys(document))])];
    const { fields, batch } = tableOf(search.documents, names);
    const label = fields[names.indexOf(request.labelField ?? '')] ?? labelFieldOf(fields, fields.slice(0, 2), batch);
    const labels = new Map(jsonOf(label.value, batch).map((value, index) => [search.documents[index], value]));
    return {
      ...trace,
      nodes: trace.nodes.map(({ clusterOmits: _, ...node }) => node),
      labels: trace.nodes.map(({ id }) =>
        id < 0 ? graph.valueWithId(startNode(id)) : (labels.get(this.#documents[id]) ?? null),
      ),
      labelField: label.name,
      fields: names,
      source,
      mayGoDeeper: trace.reached > 0 && trace.deepest >= this.summary.maxDepth,
    };
  }

  document(id: number): JsonObject {
    return this.#documents[id];
  }

  sources(text: string): ReturnType<TraversalAnswers['sources']> {
    return this.#rows?.matching(text) ?? { rows: [], count: 0 };
  }

  /** Repeats one search locally. The documents of the other searches keep their numbers, but have no links. */
  #repeat({ start, documents }: Search): { graph: Graph; recording: Recording } {
    const { source, target, bidirectional } = this.#edge;
    const own = new Set(documents);
    const [from, to] = [source, target].map(({ name }) =>
      boxedVector(this.#documents.map((document) => (own.has(document) ? valuesAt(document, name).map(linkText) : []))),
    );
    const graph = new Graph(from, to);
    const walk = { maxDepth: documents.length, bidirectional, supportArray: true, usePit: true };
    const traverser = new Traverser(graph, walk);
    const starts = graph.idsOf(start.map(linkText));
    // If the result has lost its start values, they are those of the first documents that nothing leads to.
    const reached = new Set(traverser.complete(starts).documents);
    for (const [id, document] of this.#documents.entries()) {
      if (!own.has(document) || reached.has(id)) continue;
      const more = [...graph.to.at(id)];
      starts.push(...more);
      for (const found of traverser.complete(more).documents) reached.add(found);
    }
    return { graph, recording: new Recording(graph, traverser, starts, false) };
  }
}

/** Removes duplicate documents, since a cluster can return one twice. */
function distinct(found: Json, depthField = ''): JsonObject[] {
  const byText = new Map<string, JsonObject>();
  for (const document of elementsOf(found).filter(isObject)) {
    const text = stringify({ ...document, [depthField]: null });
    if (!byText.has(text)) byText.set(text, document);
  }
  return [...byText.values()];
}

function commandsOf(query: string): ReturnType<typeof parseQuery>['pipeline']['commands'] {
  try {
    return parseQuery(query).pipeline.commands;
  } catch {
    return [];
  }
}

/** Builds a traversal for each graphLookup whose documents are still in the result. */
export function traversalsOf(query: string, readRecords: () => JsonObject[]): ClusterTraversal[] {
  return commandsOf(query).flatMap((node) => {
    if (node.shape !== 'graphLookup') return [];
    const known = node.options.filter(({ key }) => /^(start|edge|maxdepth|depthfield|batchmode)$/.test(key.name));
    const { start, edge, maxDepth = 0, depthField, batchMode } = readOptions({ ...node, options: known }, graphOptions);
    const records = readRecords();
    const searched = [...records.entries()].filter(([, record]) => Array.isArray(member(record, node.alias.name)));
    if (!start || !edge || searched.length === 0) return [];
    const startOf = (record: JsonObject): Json[] => {
      if (!('kind' in start)) return start.map(({ text }) => text);
      const values = valuesAt(record, start.name);
      return batchMode ? values.filter(isObject).flatMap((row) => valuesAt(row, start.name)) : values;
    };
    const searches = searched.map(([position, record]) => ({
      record,
      position,
      rowCount: records.length,
      start: startOf(record),
      documents: distinct(record[node.alias.name], depthField?.name),
    }));
    const startField = 'kind' in start && !batchMode ? start.name : undefined;
    return new ClusterTraversal(summarize(node, edge, maxDepth, { text: query }), edge, searches, startField);
  });
}
