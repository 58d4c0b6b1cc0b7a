import { type Analyzer, KEYWORD, STANDARD } from '../../text/analysis/analyzer.ts';
import { analyzerOf } from '../../text/analysis/chains.ts';
import { DEFAULT_INDEXING, type Indexing } from '../../values/indexing.ts';
import type { Field } from '../binder/scope.ts';
import type { IndexedField } from './query.ts';

const PLAIN: Indexing = { type: 'keyword' };

function indexedAs(name: string, field: Field, indexing: Indexing, appliesLimits: boolean): IndexedField {
  const { type, analysis, searchAnalysis, ignoreAbove = Infinity } = indexing;
  const isKeyword = type === 'keyword';
  const whole = analysis ? analyzerOf(analysis) : isKeyword ? KEYWORD : STANDARD;
  const isExceeded = (field.index?.longest ?? 0) > ignoreAbove;
  const limited: Analyzer = { ...whole, tokens: (text) => (text.length > ignoreAbove ? [] : whole.tokens(text)) };
  return {
    name,
    storedAs: field.name,
    value: field.value,
    isKeyword,
    isNormalized: isKeyword && whole !== KEYWORD,
    ignoreAbove: isExceeded ? ignoreAbove : undefined,
    analyzer: isExceeded && appliesLimits ? limited : whole,
    searchAnalyzer: searchAnalysis ? analyzerOf(searchAnalysis) : whole,
  };
}

/**
 * Lists the ways in which a cluster indexes a stored field: as the field itself, and then as each of its sub-fields.
 * With `appliesLimits`, a keyword leaves out the values beyond its `ignore_above`.
 */
export function indexedFields(field: Field, appliesLimits: boolean): IndexedField[] {
  const { name, index } = field;
  const indexing = index?.indexing ?? (index?.hasKeyword ? { ...DEFAULT_INDEXING, ...PLAIN } : PLAIN);
  const own = indexedAs(name, field, indexing, appliesLimits);
  const subFields = [...(indexing.subFields ?? [])].map(([key, sub]) =>
    indexedAs(`${name}.${key}`, field, sub, appliesLimits),
  );
  return [{ ...own, identity: own.ignoreAbove === undefined ? index : undefined }, ...subFields];
}
