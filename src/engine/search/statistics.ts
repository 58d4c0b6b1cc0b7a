// The term statistics that an inverted index would hold. They are counted by a scan, and only when a query needs them.
import { type Dictionary, entryAt, PAGE_BITS, PAGE_MASK } from '../../columnar/dictionary.ts';
import { valuesOf } from '../../columnar/vector.ts';
import { KEYWORD, STANDARD } from '../../text/analysis/analyzer.ts';
import { countAsciiWords, countWords } from '../../text/analysis/tokenizer.ts';
import { elementsOf, type Value } from '../../values/value.ts';
import type { Batch } from '../exec/batch.ts';
import { BATCH_ROWS } from '../exec/batch.ts';
import type { ExecutionContext } from '../exec/context.ts';
import { batchesOf } from '../exec/stream.ts';
import { selectRows } from '../expressions/logic.ts';
import { matcher } from './matcher.ts';
import { tokensOf } from './occurrences.ts';
import type { IndexedField, WordQuery } from './query.ts';
import { everyValueOf, isPlain } from './text-test.ts';

interface Lengths {
  /** The number of rows that have a word in the field. */
  readonly rows: number;
  readonly average: number;
}

const knownLengths = new WeakMap<object, Lengths>();

/** How many words a value has. */
function lengthOf(field: IndexedField, value: Value): number {
  if (typeof value === 'string')
    return field.analyzer === STANDARD ? countWords(value) : field.analyzer.tokens(value).length;
  return elementsOf(value).reduce<number>((sum, element) => sum + lengthOf(field, String(element)), 0);
}

/**
 * Counts the words of a dictionary entry. It runs for every entry, so it reads loaded text without creating strings.
 */
function lengthOfEntry(field: IndexedField, dictionary: Dictionary, code: number): number {
  if (dictionary.kind === 'text' && isPlain(field)) {
    const { pages, ends } = dictionary;
    const from = (code & PAGE_MASK) === 0 ? 0 : ends[code - 1];
    if (from < ends[code])
      return field.analyzer === KEYWORD ? 1 : countAsciiWords(pages[code >> PAGE_BITS], from, ends[code]);
  }
  return lengthOf(field, entryAt(dictionary, code));
}

/** Answers questions about a dataset's words, for BM25 scoring and term expansion. */
export class Statistics {
  readonly context: ExecutionContext;
  readonly #all: Batch;

  constructor(all: Batch, context: ExecutionContext) {
    this.#all = all;
    this.context = context;
  }

  get rowCount(): number {
    return this.#all.length;
  }

  /** Returns the document frequency of each word that `accepts`, among the rows that match the query. */
  async frequencies(query: WordQuery, accepts: (word: string) => boolean): Promise<Map<string, number>> {
    const counts = new Map<string, number>();
    await this.#eachValue(
      query.field,
      query.kind === 'pattern' && !query.literal ? undefined : query,
      (dictionary, code, rows) => {
        const found = tokensOf(query.field, entryAt(dictionary, code)).filter(({ word }) => accepts(word));
        if (found.length === 0) return;
        for (const word of new Set(found.map((token) => token.word))) counts.set(word, (counts.get(word) ?? 0) + rows);
      },
    );
    return counts;
  }

  /** Counts the rows that match a query. */
  async count(query: WordQuery): Promise<number> {
    let count = 0;
    for await (const batch of batchesOf(this.#all, this.context)) count += selectRows(matcher(query), batch).length;
    return count;
  }

  async lengthsOf(field: IndexedField): Promise<Lengths> {
    const known = knownLengths.get(field.identity ?? field);
    if (known) return known;
    let [rows, words] = [0, 0];
    await this.#eachValue(field, undefined, (dictionary, code, times) => {
      const length = lengthOfEntry(field, dictionary, code);
      if (length > 0) rows += times;
      words += length * times;
    });
    const lengths = { rows, average: words / rows };
    knownLengths.set(field.identity ?? field, lengths);
    return lengths;
  }

  /** Visits the field's values as dictionary entries, with the number of rows that each visit stands for. */
  async #eachValue(
    field: IndexedField,
    only: WordQuery | undefined,
    visit: (dictionary: Dictionary, code: number, rows: number) => void,
  ): Promise<void> {
    const uses = new Map<Dictionary, Int32Array>();
    for await (const batch of batchesOf(this.#all, this.context)) {
      const rows = only ? batch.filter(selectRows(matcher(only), batch)) : batch;
      if (rows.length === 0) continue;
      const vector = everyValueOf(field).evaluate(rows);
      if (vector.kind === 'dictionary') {
        const { codes, dictionary } = vector;
        const counts = uses.get(dictionary) ?? new Int32Array(dictionary.size);
        uses.set(dictionary, counts);
        for (let i = 0; i < codes.length; i++) counts[codes[i]]++;
      } else {
        const entries = [null, ...valuesOf(vector)];
        const dictionary: Dictionary = { kind: 'list', entries, size: entries.length, isRepetitive: false };
        for (let code = 1; code < entries.length; code++) visit(dictionary, code, 1);
      }
    }
    for (const [dictionary, counts] of uses) {
      for (let code = 1; code < counts.length; code++) {
        if (code % BATCH_ROWS === 0) await this.context.checkpoint();
        if (counts[code] > 0) visit(dictionary, code, counts[code]);
      }
    }
  }
}
