import { boxedVector, valueAt, valuesOf } from '../../../columnar/vector.ts';
import { PplError, type Range } from '../../../common/errors.ts';
import { type JsonObject, setMember } from '../../../common/json.ts';
import { elementsOf, type Value } from '../../../values/value.ts';
import type { Field } from '../../binder/scope.ts';
import type { Batch } from '../../exec/batch.ts';
import type { Expression } from '../../expressions/expression.ts';
import { inSomePart } from '../../expressions/linked.ts';
import { isText } from '../field-queries.ts';
import { type FieldToken, markedTokens, tokensOf } from '../occurrences.ts';
import type { IndexedField, WordQuery } from '../query.ts';
import type { SearchSource } from '../source.ts';
import { everyValueOf } from '../text-test.ts';
import { fragmentsOf, type MarkedText } from './fragments.ts';
import { type HighlightRule, readHighlight } from './request.ts';

/** A value in which a search found something. */
export interface TextMatch {
  /** The field's name in the dataset. */
  readonly field: string;
  /** The index among the field's non-null values. It is absent unless the row holds an array. */
  readonly index?: number;
  /** The first column of the result that shows the field as it is stored, if one does. */
  readonly column?: number;
  readonly text: string;
  /** The matches, as UTF-16 offsets into `text`. They ascend, and do not overlap. */
  readonly ranges: readonly Range[];
}

interface MarkedField {
  readonly field: IndexedField;
  readonly rule: HighlightRule;
  readonly isArray: boolean;
  readonly values: readonly MarkedText[];
}

const hasManyWords = (query: WordQuery): boolean =>
  query.kind === 'pattern' || (query.positions.length === 1 && query.positions[0].words.size > 1);

function marked(field: IndexedField, value: Value, queries: readonly WordQuery[], rule: HighlightRule): MarkedText[] {
  const tokens = tokensOf(field, value);
  const found = new Map<FieldToken, FieldToken>();
  for (const [index, query] of queries.entries()) {
    // In choosing fragments, `unified` counts all that a wildcard or a fuzzy word finds as one word.
    const isOneWord = rule.type !== 'plain' && hasManyWords(query);
    for (const token of markedTokens(query, tokens))
      found.set(token, isOneWord ? { ...token, word: `*${index}` } : token);
  }
  const values = elementsOf(value).map((text) => ({ text: String(text), marks: [] as FieldToken[] }));
  for (const mark of tokens.flatMap((token) => found.get(token) ?? [])) values[mark.element ?? 0].marks.push(mark);
  return values;
}

/** A cluster's fragment of a keyword is the value as its normalizer leaves it. */
function asIndexed({ analyzer }: IndexedField, { text, marks }: MarkedText): MarkedText {
  const normal = analyzer.normalize(text);
  return { text: normal, marks: marks.map((mark) => ({ ...mark, to: normal.length })) };
}

/** Whether a column shows this text of a stored field in one row. Another part of a union may have changed it. */
function showsText(column: Expression, field: IndexedField, text: string, row: Batch): boolean {
  if (column === field.value) return true;
  if (!column.parts || !inSomePart(column, (part) => part === field.value)) return false;
  return elementsOf(valueAt(column.evaluate(row), 0)).includes(text);
}

/** Finds a search's words again in just the rows that are asked for, so that searching need not record them. */
export class Highlighter {
  readonly #source: SearchSource;
  readonly #rules = new Map<IndexedField, HighlightRule>();

  /** Without rules, the highlighter looks in every field. */
  constructor(source: SearchSource, rules: readonly HighlightRule[]) {
    this.#source = source;
    for (const rule of rules.length > 0 ? rules : readHighlight(['*'])) {
      const fields = source.named(rule.pattern).filter(isText);
      if (rule.type !== 'fvh') for (const field of fields) this.#rules.set(field, rule);
      else if (fields.length > 0) {
        const message = 'The fvh highlighter needs term vectors, which are not kept here. Use unified or plain.';
        throw new PplError('UNSUPPORTED', message);
      }
    }
  }

  get hasWords(): boolean {
    return this.#source.wordQueries.length > 0;
  }

  /** The `_highlight` column, which is null where there is nothing to show. */
  get column(): Expression {
    const entryOf = (fields: readonly MarkedField[]): Value => {
      const entry: JsonObject = {};
      for (const { field, values, rule } of fields) {
        const fragments = fragmentsOf(
          field,
          field.isNormalized ? values.map((value) => asIndexed(field, value)) : values,
          rule,
        );
        if (fragments.length > 0) setMember(entry, field.name, fragments);
      }
      return Object.keys(entry).length > 0 ? entry : null;
    };
    const queries = (): WordQuery[] => [...this.#source.wordQueries, ...this.#source.filterQueries];
    return { type: 'struct', evaluate: (batch) => boxedVector(this.#mark(batch, queries()).map(entryOf)) };
  }

  matches(batch: Batch, columns: readonly Field[]): TextMatch[][] {
    return this.#mark(batch, this.#source.wordQueries).map((fields, row) => {
      const matches = new Map<string, TextMatch>();
      for (const { field, values, isArray } of fields) {
        for (const [index, { text, marks }] of values.entries()) {
          // A match of `.keyword` comes after those of its text field, and replaces them.
          if (marks.length === 0 || text === '') continue;
          const column = columns.findIndex(({ value }) => showsText(value, field, text, batch.slice(row, row + 1)));
          const isShown = column >= 0 && (!isArray || field.value.multiValued || index === 0);
          matches.set(`${index} ${field.storedAs}`, {
            field: field.storedAs,
            ...(isArray && { index }),
            ...(isShown && { column }),
            text,
            ranges: marks.map(({ from, to }) => ({ from, to })),
          });
        }
      }
      return [...matches.values()];
    });
  }

  #mark(batch: Batch, wordQueries: readonly WordQuery[]): MarkedField[][] {
    const rows = Array.from({ length: batch.length }, (): MarkedField[] => []);
    const stored = this.#source.sourceRows(batch);
    for (const field of this.#source.fields.values()) {
      const rule = this.#rules.get(field);
      if (!rule) continue;
      const queries = rule.requireFieldMatch ? wordQueries.filter((query) => query.field === field) : wordQueries;
      if (queries.length === 0 && rule.noMatchSize === 0) continue;
      for (const [row, value] of valuesOf(everyValueOf(field).evaluate(stored)).entries()) {
        rows[row].push({ field, rule, isArray: Array.isArray(value), values: marked(field, value, queries, rule) });
      }
    }
    return rows;
  }
}
