import { numberVector } from '../../../table/vectors.ts';
import type { Plan } from '../../bind/plan.ts';
import type { Field, Scope } from '../../bind/scope.ts';
import { type Expression, stored } from '../../expressions/expression.ts';
import { rowsWhere } from '../../expressions/logic.ts';
import type { Frame } from '../../run/frame.ts';
import { sortedPositions } from '../../run/ordering.ts';
import { batchesOf, collect, filtered, type Run, type Stream } from '../../run/stream.ts';
import { KEYWORD, STANDARD } from '../analyzer.ts';
import { namePattern } from '../glob.ts';
import { isObjectField } from './field-queries.ts';
import { matcher } from './matcher.ts';
import { type IndexedField, type Query, resolved, type WordQuery, wantedWords } from './query.ts';
import { scoresOf, scoresVary } from './score.ts';
import { Statistics } from './statistics.ts';

/** A field keeps its expression through `rename` and `fields`, so that leads back to where it was read. */
const origins = new WeakMap<Expression, { source: SearchSource; field: IndexedField }>();

export const originOf = (value: Expression): ReturnType<typeof origins.get> => origins.get(value);

export function sourceOf(scope: Scope): SearchSource | undefined {
  return scope.fields.map(({ value }) => originOf(value)).find((origin) => origin)?.source;
}

/**
 * A scan of datasets, and the text queries over it. As on a cluster, where they all become one request, the search
 * command and any later relevance function share it: together they decide the order of the rows and their highlights.
 */
export class SearchSource {
  readonly scan: Plan;
  readonly fields = new Map<string, IndexedField>();
  /** Whether the best matches come first. That depends on the commands that follow. */
  ranked = false;
  /** Whether `rowsBehind` will be asked even if there is no text query. */
  traced = false;
  private readonly rowNumber = Symbol('row number');
  /** Each query as it was bound, and as it was resolved. */
  private readonly queries = new Map<Query, Query>();
  private readonly scoreSlot = Symbol('score');
  private isScoreUsed = false;
  private all?: Frame;

  constructor(scan: Plan) {
    this.scan = scan;
    for (const { name, value, index } of scan.scope.fields) {
      const field = { name, storedAs: name, value, analyzer: index?.analyzed ? STANDARD : KEYWORD, identity: index };
      origins.set(value, { source: this, field });
      this.fields.set(name, field);
      if (index?.hasKeyword)
        this.fields.set(`${name}.keyword`, {
          ...field,
          name: `${name}.keyword`,
          analyzer: KEYWORD,
          identity: undefined,
        });
    }
  }

  /** The words that the queries look for. */
  get wanted(): WordQuery[] {
    return [...this.queries.values()].flatMap(wantedWords);
  }

  /** The fields that a name or a pattern with `*` stands for. */
  named(pattern: string): IndexedField[] {
    const field = this.fields.get(pattern) ?? this.metadataField(pattern);
    if (field || !pattern.includes('*')) return field ? [field] : [];
    const matches = namePattern(pattern);
    return [...this.fields.values()].filter((one) => !isObjectField(one) && matches(one.name));
  }

  /** Adds a query, and gives the test for it. That can run once the scan has begun. */
  add(query: Query): Expression {
    this.queries.set(query, query);
    const test = (): Expression => matcher(this.queries.get(query) ?? query);
    return {
      type: 'boolean',
      evaluate: (frame) => test().evaluate(frame),
      select: (frame) => rowsWhere(test(), frame),
    };
  }

  /** The scan, with only the rows that match `filter`. */
  plan(filter?: Query): Plan {
    const test = filter && this.add(filter);
    const { scope, rows } = this.scan;
    const metadata = new Map(scope.fields[0]?.metadata).set('_score', this.scoreField());
    return {
      scope: scope.with(scope.fields.map((field) => ({ ...field, metadata }))),
      rows: (run) => (this.queries.size > 0 || this.traced || this.isScoreUsed ? this.search(run, test) : rows(run)),
    };
  }

  /** The dataset's rows from which the frame's came, unless a command has made new ones. */
  rowsBehind(frame: Frame): Frame | undefined {
    const numbers = frame.read(this.rowNumber);
    if (numbers?.kind !== 'numbers') return undefined;
    return this.all?.take(Int32Array.from(numbers.values, (row) => (Number.isNaN(row) ? -1 : row)));
  }

  private metadataField(name: string): IndexedField | undefined {
    const value = this.scan.scope.fields[0]?.metadata?.get(name)?.value;
    return value && { name, storedAs: name, value, analyzer: KEYWORD };
  }

  /** Scores take a pass over the dataset, so the field notes whether anything reads it. */
  private scoreField(): Field {
    const value = stored(this.scoreSlot, 'float');
    const use = (): Expression => {
      this.isScoreUsed = true;
      return value;
    };
    return {
      name: '_score',
      get value() {
        return use();
      },
    };
  }

  private async *search(run: Run, test?: Expression): Stream {
    this.all = await collect(this.scan.rows(run));
    const statistics = new Statistics(this.all, run);
    for (const [bound, query] of this.queries) this.queries.set(bound, await resolved(query, statistics));
    const isTraced = this.traced || this.wanted.length > 0;
    const batches = batchesOf(isTraced ? this.all.with(this.rowNumber, { kind: 'rowNumbers' }) : this.all, run);
    const matches = test ? filtered(batches, (batch) => rowsWhere(test, batch)) : batches;
    const reorders = this.ranked && [...this.queries.values()].some(scoresVary);
    if (!reorders && !this.isScoreUsed) return yield* matches;
    const frame = await collect(matches);
    if (frame.length === 0) return;
    const vector = frame.keep(this.scoreSlot, numberVector(await this.scores(frame, statistics)));
    const order = { vector, type: 'float', descending: true } as const;
    yield* batchesOf(reorders ? frame.take(await sortedPositions([order], frame.length, run)) : frame, run);
  }

  private async scores(frame: Frame, statistics: Statistics): Promise<Float64Array> {
    const totals = new Float64Array(frame.length).fill(this.queries.size === 0 ? 1 : 0);
    for (const query of this.queries.values()) {
      const scores = await scoresOf(query, frame, statistics);
      for (let i = 0; i < totals.length; i++) totals[i] += scores[i];
    }
    return totals.map(Math.fround);
  }
}
