import { type Analyzer, KEYWORD, STANDARD } from '../../text/analysis/analyzer.ts';
import type { Analysis, Indexing } from '../../values/indexing.ts';
import type { Field } from '../binder/scope.ts';
import type { IndexedField } from './query.ts';

export interface IndexOptions {
  analyzerOf(analysis: Analysis): Analyzer;
  /** Whether values beyond a keyword's `ignore_above` are left out, as on a cluster. */
  readonly appliesLimits: boolean;
}

const PLAIN: Indexing = { type: 'keyword' };

function indexedAs(name: string, field: Field, indexing: Indexing, options: IndexOptions): IndexedField {
  const { type, analysis, searchAnalysis, ignoreAbove = Infinity } = indexing;
  const isKeyword = type === 'keyword';
  const whole = analysis ? options.analyzerOf(analysis) : isKeyword ? KEYWORD : STANDARD;
  const isExceeded = (field.index?.longest ?? 0) > ignoreAbove;
  const limited: Analyzer = { ...whole, tokens: (text) => (text.length > ignoreAbove ? [] : whole.tokens(text)) };
  return {
    name,
    storedAs: field.name,
    value: field.value,
    isKeyword,
    isNormalized: isKeyword && whole !== KEYWORD,
    ignoreAbove: isExceeded ? ignoreAbove : undefined,
    analyzer: isExceeded && options.appliesLimits ? limited : whole,
    searchAnalyzer: searchAnalysis ? options.analyzerOf(searchAnalysis) : whole,
  };
}

/** Lists the ways in which a cluster indexes a stored field: as the field itself, and then as each of its sub-fields. */
export function indexedFields(field: Field, options: IndexOptions): IndexedField[] {
  const { name, index } = field;
  const indexing = index?.indexing ?? PLAIN;
  const own = indexedAs(name, field, indexing, options);
  const subFields = [...(indexing.subFields ?? [])].map(([key, sub]) =>
    indexedAs(`${name}.${key}`, field, sub, options),
  );
  return [{ ...own, identity: own.ignoreAbove === undefined ? index : undefined }, ...subFields];
}
