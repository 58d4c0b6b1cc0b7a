// A graph search as plain data, for drawing. None of it is part of a response.
import type { Fix } from '../../common/errors.ts';
import type { Json, JsonObject } from '../../common/json.ts';

/** The depth of a start value. The documents that it matches are at 0. */
export const START_DEPTH = -1;

/** Turns the id of a start value into the id of its node, and back. */
export const startNode = (id: number): number => -1 - id;

export interface TraceNode {
  /** The document's row in its dataset, or a negative number for a start value. */
  readonly id: number;
  readonly depth: number;
  /** The node that the search came from. Start values have none. */
  readonly parent?: number;
  /** Why the search met this document and did not return it. */
  readonly stoppedBy?: 'maxDepth' | 'filter' | 'cluster';
  /** Whether the document is in the result here, but would not be on a cluster. */
  readonly clusterOmits?: boolean;
  /** How many of the nodes that the search reached from this one are not drawn. */
  readonly hidden: number;
}

export interface TraceEdge {
  readonly source: number;
  readonly target: number;
  /** Whether the search first reached one of the edge's ends through it. */
  readonly followed: boolean;
  /** Whether the edge has no direction. With `<->`, documents that merely share a value lead to each other. */
  readonly undirected?: boolean;
  readonly closesCycle?: boolean;
}

/** Which part of a large search to draw. */
export interface DrawLimit {
  /** The number of nodes to draw, nearest first. */
  readonly limit: number;
  /** The nodes to draw with more of their neighbours. Each repeat of a node adds more. */
  readonly expanded: readonly number[];
}

export interface Trace {
  /** The nodes to draw, each after its parent. */
  readonly nodes: readonly TraceNode[];
  readonly edges: readonly TraceEdge[];
  /** The depth of the deepest reached document that is drawn. */
  readonly deepest: number;
  /** The number of documents reached. Like `beyondMaxDepth`, it includes those that are not drawn. */
  readonly reached: number;
  readonly beyondMaxDepth: number;
  readonly hidden: number;
  /** Whether some edges that the search did not follow were left out, because there are too many. */
  readonly edgesCut: boolean;
}

export interface SourceRow {
  /** The row's index among the rows that graphLookup was given. */
  readonly id: number;
  /** The index of the first row of the result that comes from it. Where the result has none of them, this is `id`. */
  readonly position: number;
  /** How many consecutive rows, from `position` on, come from it. */
  readonly span: number;
  readonly label: Json;
  readonly start: Json;
  readonly reached: number;
}

/** The source row that is drawn. */
export interface ChosenSource extends SourceRow {
  /** Which rows `position` and `count` refer to: those of the query's result, or those that graphLookup was given. */
  readonly numbering: 'result' | 'input';
  readonly count: number;
  /** The ids of its neighbours among the rows to choose from. */
  readonly previous?: number;
  readonly next?: number;
}

export interface PictureRequest extends DrawLimit {
  /** The id of the source row to draw. The default is the row that reaches the most documents. */
  readonly source?: number;
  readonly labelField?: string;
}

export interface Picture extends Trace {
  /** The label of each node, in the order of `nodes`. */
  readonly labels: readonly Json[];
  readonly labelField: string;
  readonly fields: readonly string[];
  /** Whether the search ended at `maxDepth` and what lies past that is unknown. */
  readonly mayGoDeeper?: boolean;
  /** The source row that is drawn. It is absent when there is one search for the whole command. */
  readonly source?: ChosenSource;
}

export interface TraversalSummary {
  /** The output field's name, which follows `as`. */
  readonly name: string;
  /** The edge as it is written, such as `reportsTo-->name`. */
  readonly edge: string;
  /** Identifies the traversal across depths: the query up to the end of the command, without its `maxDepth`. */
  readonly identity: string;
  readonly maxDepth: number;
  /** The edit to the query that takes one more step. */
  readonly deeper: Fix;
}

/** What can be asked about a graphLookup that has run. */
export interface TraversalAnswers {
  picture(request: PictureRequest): Picture;
  document(id: number): JsonObject;
  /** Returns the first source rows whose label or start value contains the text, and how many do. */
  sources(text: string): { readonly rows: readonly SourceRow[]; readonly count: number };
}
