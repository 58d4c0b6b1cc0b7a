// Doc values: the strings of a keyword as the index holds them, which is what a command that is pushed down reads. They
// are normalized, and lack those beyond `ignore_above`. Only `matchCluster` leaves those out here.
import { elementsOf, type Value } from '../../values/value.ts';
import type { Binder, Pushdown } from '../binder/binder.ts';
import type { Field, Scope } from '../binder/scope.ts';
import type { Batch } from '../exec/batch.ts';
import { type Expression, memoized } from '../expressions/expression.ts';
import { lift } from '../expressions/lift.ts';
import { not } from '../expressions/logic.ts';
import { forAny } from '../expressions/multi-valued.ts';
import { aggregateOver, indexReadOf, isFetched } from './index-reads.ts';
import { polarityOf } from './pushdown.ts';
import type { IndexedField } from './query.ts';
import { type Origin, originOf } from './source.ts';
import { outcomeWithoutKeyword, termPredicateOf } from './term-predicates.ts';
import { everyValueOf } from './text-test.ts';

const readsIndex = (scope: Scope, { stage }: Binder): boolean =>
  stage !== undefined && indexReadOf(stage.node, stage.traits, scope) !== undefined;

/** Whether a keyword's doc values can differ from the stored strings. */
const isAltered = (keyword: IndexedField | undefined, { settings }: Binder): keyword is IndexedField =>
  keyword !== undefined && (keyword.isNormalized || (settings.matchCluster && keyword.ignoreAbove !== undefined));

function docValuesOf({ value, analyzer }: IndexedField): Expression {
  const termsOf = (stored: Value): string[] =>
    elementsOf(stored).flatMap((text) => analyzer.tokens(String(text))[0]?.word ?? []);
  const indexed = (column: Expression): Expression =>
    lift('string', [column], (stored: Value) =>
      Array.isArray(stored) ? termsOf(stored) : (termsOf(stored)[0] ?? null),
    );
  return { ...indexed(value), multiValued: value.multiValued, allValues: value.allValues && indexed(value.allValues) };
}

/** Builds the test for a row with a value that is too long for the keyword. It is never null. */
export function isIgnored(keyword: IndexedField): Expression {
  const { ignoreAbove = Infinity } = keyword;
  const hasLongValue = (stored: Value): boolean => elementsOf(stored).some((text) => String(text).length > ignoreAbove);
  return lift('boolean', [everyValueOf(keyword)], hasLongValue, { takesNulls: true });
}

/** Computes a field anew from doc values, as a cluster does when it moves the field's formula into the request. */
function recomputed(field: Field, scope: Scope, binder: Binder): Expression | undefined {
  const stages = scope.stagesBefore;
  const origins = new Set(
    stages.flatMap(({ dependencies }) => dependencies.fields.map(({ value }) => originOf(value))),
  );
  const altered = [...origins].filter((origin): origin is Origin => isAltered(origin?.keyword, binder));
  // The fresh rows below have only the dataset's columns.
  const addsColumns = stages.some(
    ({ traits, dependencies }) => dependencies.preparations.length > 0 || traits.bins || traits.rows === 'multiplies',
  );
  if (altered.length === 0 || addsColumns || field.value.constant !== undefined) return undefined;
  const columns = altered.flatMap(({ keyword }) =>
    keyword?.value.slot ? [[keyword.value.slot, docValuesOf(keyword)] as const] : [],
  );
  function indexedRows(batch: Batch): Batch {
    const rows = altered[0].source.sourceRows(batch);
    return rows.overlaid(new Map(columns.map(([slot, values]) => [slot, values.evaluate(rows)])));
  }
  const moved = (value: Expression): Expression =>
    memoized({ type: value.type, scale: value.scale, evaluate: (batch) => value.evaluate(indexedRows(batch)) });
  const { value } = field;
  return { ...moved(value), multiValued: value.multiValued, allValues: value.allValues && moved(value.allValues) };
}

export const DOC_VALUES: Pushdown = {
  field(node, field, scope, binder) {
    const origin = originOf(field.value);
    if (origin) {
      const { keyword } = origin;
      if (!isAltered(keyword, binder) || !readsIndex(scope, binder) || !binder.stage) return field;
      // `min` and `max` choose a text by its keyword, but give it as it was written.
      const isExtreme = keyword.isNormalized && /^(min|max)$/.test(aggregateOver(node, binder.stage.node) ?? '');
      const isAsWritten = keyword !== origin.field && (isExtreme || isFetched(node, binder.stage.node));
      return isAsWritten ? field : { ...field, value: docValuesOf(keyword) };
    }
    const isComputed = !field.value.isColumnRef && !field.foreign;
    const value = isComputed && readsIndex(scope, binder) && recomputed(field, scope, binder);
    return value ? { ...field, value } : field;
  },

  condition(node, value, scope, binder) {
    const polarity = polarityOf(node);
    if (!polarity) return value;
    const predicate = termPredicateOf(node, scope, binder.settings);
    const outcome = binder.settings.matchCluster ? outcomeWithoutKeyword(node, scope, binder.settings) : undefined;
    if ((!predicate && !outcome) || !readsIndex(scope, binder)) return value;
    let condition = value;
    if (predicate) {
      const { origin, query, isNegated } = predicate;
      if (isNegated === (polarity === 'excluded')) origin.source.filterQueries.push(query);
      if (query.field.isNormalized) {
        const matches = forAny(docValuesOf(query.field), (term) => lift('boolean', [term], query.accepts));
        condition = isNegated ? not(matches) : matches;
      }
    }
    const keyword = outcome?.origin.keyword;
    if (!outcome || keyword?.ignoreAbove === undefined) return condition;
    const choose = (truth: Value, ignored: Value): Value =>
      ignored && !keyword.value.allValues ? outcome.holds : truth;
    return lift('boolean', [condition, isIgnored(keyword)], choose, { takesNulls: true });
  },
};
