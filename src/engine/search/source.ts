import { take } from '../../columnar/selection.ts';
import { numberVector } from '../../columnar/vector.ts';
import { namePattern } from '../../common/name-pattern.ts';
import type { Scan } from '../binder/datasets.ts';
import type { Plan } from '../binder/plan.ts';
import type { Field, Scope } from '../binder/scope.ts';
import type { Batch, Slot } from '../exec/batch.ts';
import type { ExecutionContext } from '../exec/context.ts';
import { batchesOf, collect, filtered, type Stream } from '../exec/stream.ts';
import { columnRef, type Expression } from '../expressions/expression.ts';
import { selectRows } from '../expressions/logic.ts';
import { sortIndices } from '../kernels/sort/sort-indices.ts';
import { isObjectField } from './field-queries.ts';
import { indexedFields } from './indexed-fields.ts';
import { matcher } from './matcher.ts';
import { type IndexedField, resolved, type TextQuery, type WordQuery, wantedWords } from './query.ts';
import { scoresOf, scoresVary } from './score.ts';
import { Statistics } from './statistics.ts';

/** The stored field that an expression reads. */
export interface Origin {
  readonly source: SearchSource;
  readonly field: IndexedField;
  /** What a cluster compares, sorts and groups in the field's place: the field itself, or else its first keyword. */
  readonly keyword?: IndexedField;
}

/**
 * Maps an expression back to the indexed field that it reads.
 * A field keeps its expression through `rename` and `fields`.
 */
const origins = new WeakMap<Expression, { readonly source: SearchSource; readonly stored: Field }>();

export function originOf(value: Expression): Origin | undefined {
  const found = origins.get(value);
  return found?.source.originOf(found.stored);
}

export function sourceOf(scope: Scope): SearchSource | undefined {
  const field = scope.fields.find(({ value }) => origins.has(value));
  return field && origins.get(field.value)?.source;
}

/** Finds a sub-field such as `title.keyword`, which is no field of the scope but can be searched. */
export function subFieldNamed(name: string, scope: Scope): Origin | undefined {
  const dot = name.lastIndexOf('.');
  const parent = dot < 0 || scope.has(name) ? undefined : scope.find(name.slice(0, dot));
  const origin = parent && originOf(parent.value);
  const field = origin?.source.fields.get(origin.field.name + name.slice(dot));
  return origin && field?.storedAs === origin.field.name ? { source: origin.source, field } : undefined;
}

/** Reads the row numbers in `slot`, even where a join or a union has put them behind a link. Other rows get -1. */
function rowNumbersIn(batch: Batch, slot: Slot): Int32Array {
  const own = batch.read(slot);
  if (own?.kind === 'numbers') return Int32Array.from(own.values, (row) => (Number.isNaN(row) ? -1 : row));
  const numbers = new Int32Array(batch.length).fill(-1);
  for (const { batch: other, rows } of batch.links()) {
    const paired = Int32Array.from(rows.keys()).filter((position) => rows[position] >= 0);
    if (paired.length === 0) continue;
    for (const [index, number] of rowNumbersIn(other.take(take(rows, paired)), slot).entries()) {
      if (number >= 0) numbers[paired[index]] = number;
    }
  }
  return numbers;
}

/**
 * What a query needs scores for. They take a pass over the dataset, so they are computed only if one of these is true.
 */
interface ScoreUses {
  /** Whether the best matches must come first. */
  readonly isRanked: boolean;
  /** Whether the query names `_score`. */
  readonly hasScoreField: boolean;
}

/**
 * A scan of datasets, and the text queries over it. As on a cluster, where they all become one request, the search
 * command and any later relevance function share it: together they decide the order of the rows and their highlights.
 */
export class SearchSource {
  readonly scan: Scan;
  /** A field's indexes are worked out when it is first used, since most queries use few of a dataset's fields. */
  readonly #indexed = new Map<Field, Origin & { readonly all: readonly IndexedField[] }>();
  #fields?: ReadonlyMap<string, IndexedField>;
  /** The terms that conditions of `where` look for. They score nothing, but a cluster highlights them. */
  readonly filterQueries: WordQuery[] = [];
  readonly #uses: ScoreUses;
  readonly #appliesLimits: boolean;
  /** Maps each query as it was bound to its resolved form. */
  readonly #queries = new Map<TextQuery, TextQuery>();
  readonly #scoreSlot = Symbol('score');

  constructor(scan: Scan, uses: ScoreUses, appliesLimits: boolean) {
    this.scan = scan;
    this.#uses = uses;
    this.#appliesLimits = appliesLimits;
    for (const stored of scan.scope.fields) origins.set(stored.value, { source: this, stored });
  }

  get fields(): ReadonlyMap<string, IndexedField> {
    this.#fields ??= new Map(
      this.scan.scope.fields.flatMap((stored) => this.originOf(stored).all.map((field) => [field.name, field])),
    );
    return this.#fields;
  }

  originOf(stored: Field): Origin & { readonly all: readonly IndexedField[] } {
    const known = this.#indexed.get(stored);
    if (known) return known;
    const all = indexedFields(stored, this.#appliesLimits);
    const origin = { source: this, field: all[0], keyword: all.find(({ isKeyword }) => isKeyword), all };
    this.#indexed.set(stored, origin);
    return origin;
  }

  /** The words that the queries look for. */
  get wordQueries(): WordQuery[] {
    return [...this.#queries.values()].flatMap(wantedWords);
  }

  /** The fields that a name or a pattern with `*` stands for. */
  named(pattern: string): IndexedField[] {
    const field = this.fields.get(pattern) ?? this.#metadataField(pattern);
    if (field || !pattern.includes('*')) return field ? [field] : [];
    const matches = namePattern(pattern);
    return [...this.fields.values()].filter((one) => !isObjectField(one) && matches(one.name));
  }

  /** Registers a query, and returns its row filter, which can be evaluated once the scan has begun. */
  add(query: TextQuery): Expression {
    this.#queries.set(query, query);
    const test = (): Expression => matcher(this.#queries.get(query) ?? query);
    return {
      type: 'boolean',
      evaluate: (batch) => test().evaluate(batch),
      select: (batch) => selectRows(test(), batch),
    };
  }

  /** Plans the scan, keeping only the rows that match `filter`. */
  plan(filter?: TextQuery): Plan {
    const test = filter && this.add(filter);
    const { scope, rows } = this.scan;
    const { hasScoreField } = this.#uses;
    const metadata = new Map(scope.fields[0]?.metadata);
    if (hasScoreField) metadata.set('_score', { name: '_score', value: columnRef(this.#scoreSlot, 'float') });
    return {
      scope: hasScoreField ? scope.with(scope.fields.map((field) => ({ ...field, metadata }))) : scope,
      rows: (context) => (this.#queries.size > 0 || hasScoreField ? this.#search(context, test) : rows(context)),
    };
  }

  /** Returns the dataset's row that each row of the batch came from. A row that came from none reads as nulls. */
  sourceRows(batch: Batch): Batch {
    return this.scan.allRows().take(rowNumbersIn(batch, this.scan.rowNumber));
  }

  #metadataField(name: string): IndexedField | undefined {
    const field = this.scan.scope.fields[0]?.metadata?.get(name);
    return field && indexedFields(field, this.#appliesLimits)[0];
  }

  async *#search(context: ExecutionContext, test?: Expression): Stream {
    const statistics = new Statistics(this.scan.allRows(), context);
    for (const [bound, query] of this.#queries) this.#queries.set(bound, await resolved(query, statistics));
    const batches = this.scan.rows(context);
    const matches = test ? filtered(batches, (batch) => selectRows(test, batch)) : batches;
    const reorders = this.#uses.isRanked && [...this.#queries.values()].some(scoresVary);
    if (!reorders && !this.#uses.hasScoreField) return yield* matches;
    const matched = await collect(matches);
    if (matched.length === 0) return;
    const vector = matched.setColumn(this.#scoreSlot, numberVector(await this.#scores(matched, statistics)));
    const order = { vector, type: 'float', descending: true } as const;
    yield* batchesOf(reorders ? matched.take(await sortIndices([order], matched.length, context)) : matched, context);
  }

  async #scores(batch: Batch, statistics: Statistics): Promise<Float64Array> {
    const totals = new Float64Array(batch.length).fill(this.#queries.size === 0 ? 1 : 0);
    for (const query of this.#queries.values()) {
      const scores = await scoresOf(query, batch, statistics);
      for (let i = 0; i < totals.length; i++) totals[i] += scores[i];
    }
    return totals.map(Math.fround);
  }
}
