// A search as plain data, for drawing. None of it is part of a response.
import type { Fix } from '../../common/errors.ts';
import type { Json, JsonObject } from '../../common/json.ts';

/** The depth of a start value. The documents that it matches are at 0. */
export const START_DEPTH = -1;

/** Turns the id of a start value into the id of its node, and back. */
export const startNode = (id: number): number => -1 - id;

export interface TraceNode {
  /** A document's row in its dataset. Start values are below 0. */
  readonly id: number;
  readonly depth: number;
  /** The node that the search came from. Start values have none. */
  readonly parent?: number;
  /** Why the search met this document and did not return it. */
  readonly stoppedBy?: 'maxDepth' | 'filter' | 'cluster';
  /** It is in the result here, and would not be on a cluster. */
  readonly clusterOmits?: boolean;
  /** How many of the nodes that the search came to from this one are not drawn. */
  readonly hidden: number;
}

export interface TraceEdge {
  readonly source: number;
  readonly target: number;
  /** The search first came to one of its ends this way. */
  readonly followed: boolean;
  /** With `<->`, documents that merely share a value lead to each other, in no direction. */
  readonly undirected?: boolean;
  readonly closesCycle?: boolean;
}

/** Which part of a large search to draw. */
export interface DrawLimit {
  /** The number of nodes, nearest first. */
  readonly limit: number;
  /** Nodes with more of their neighbours drawn. One that is named again gets more again. */
  readonly expanded: readonly number[];
}

export interface Trace {
  /** A node comes after its parent. */
  readonly nodes: readonly TraceNode[];
  readonly edges: readonly TraceEdge[];
  /** The depth of the deepest reached document that is drawn. */
  readonly deepest: number;
  /** These two count what is not drawn as well. */
  readonly reached: number;
  readonly beyondMaxDepth: number;
  readonly hidden: number;
  /** There are too many edges that the search did not follow to draw them all. */
  readonly edgesCut: boolean;
}

export interface SourceRow {
  /** Its place among the rows that graphLookup was given. */
  readonly id: number;
  /** Its place among the rows to choose from. */
  readonly position: number;
  readonly label: Json;
  readonly start: Json;
  readonly reached: number;
}

export interface PictureRequest extends DrawLimit {
  /** A source row's id. The default is the row that reaches most. */
  readonly source?: number;
  readonly labelField?: string;
}

export interface Picture extends Trace {
  /** By node. */
  readonly labels: readonly Json[];
  readonly labelField: string;
  readonly fields: readonly string[];
  /** The search ended at `maxDepth`, and what lies past that is not known. */
  readonly mayGoDeeper?: boolean;
  /** Absent when there is one search for the whole command. */
  readonly source?: SourceRow & { readonly count: number; readonly previous?: number; readonly next?: number };
}

export interface TraversalSummary {
  /** The name after `as`. */
  readonly name: string;
  /** Such as `reportsTo-->name`. */
  readonly edge: string;
  /** The query up to the end of the command, but for its `maxDepth`. */
  readonly identity: string;
  readonly maxDepth: number;
  /** The edit to the query that takes one more step. */
  readonly deeper: Fix;
}

/** What can be asked about a graphLookup that has run. */
export interface TraversalAnswers {
  picture(request: PictureRequest): Picture;
  document(id: number): JsonObject;
  /** The first source rows whose label or start value holds the text, and how many do. */
  sources(text: string): { readonly rows: readonly SourceRow[]; readonly count: number };
}
