// How a cluster indexes a string. This is plain data, so that the code of the analyzers loads only when a query needs it.
import { isObject, type Json, type JsonObject, member } from '../common/json.ts';

const TOKENIZERS = ['standard', 'keyword', 'letter', 'whitespace', 'pattern'] as const;
const FILTERS = ['lowercase', 'uppercase', 'asciifolding', 'trim', 'stop', 'porter_stem'] as const;

export type TokenizerName = (typeof TOKENIZERS)[number];
export type FilterName = (typeof FILTERS)[number] | 'possessive';

/** An analyzer, or a normalizer, which is one with the keyword tokenizer. */
export interface Analysis {
  readonly name: string;
  readonly tokenizer: TokenizerName;
  readonly filters: readonly FilterName[];
  /** Whether the index's settings define it. */
  readonly isCustom?: boolean;
}

export interface Indexing {
  readonly type: 'text' | 'keyword';
  /** The analyzer of a text or the normalizer of a keyword, unless it is the default. */
  readonly analysis?: Analysis;
  readonly searchAnalysis?: Analysis;
  /** The length beyond which a keyword's value is not indexed. */
  readonly ignoreAbove?: number;
  /** Further ways in which the same values are indexed, each searched as `<field>.<name>`. */
  readonly subFields?: ReadonlyMap<string, Indexing>;
}

/** The indexing of a string that has no mapping. */
export const DEFAULT_INDEXING: Indexing = { type: 'text', subFields: new Map([['keyword', { type: 'keyword' }]]) };

const BUILT_IN: readonly Analysis[] = [
  { name: 'standard', tokenizer: 'standard', filters: ['lowercase'] },
  { name: 'default', tokenizer: 'standard', filters: ['lowercase'] },
  { name: 'keyword', tokenizer: 'keyword', filters: [] },
  { name: 'simple', tokenizer: 'letter', filters: ['lowercase'] },
  { name: 'stop', tokenizer: 'letter', filters: ['lowercase', 'stop'] },
  { name: 'whitespace', tokenizer: 'whitespace', filters: [] },
  { name: 'pattern', tokenizer: 'pattern', filters: ['lowercase'] },
  { name: 'english', tokenizer: 'standard', filters: ['lowercase', 'possessive', 'stop', 'porter_stem'] },
];

export const BUILT_IN_ANALYZERS: ReadonlyMap<string, Analysis> = new Map(BUILT_IN.map((one) => [one.name, one]));

const LOWERCASE: Analysis = { name: 'lowercase', tokenizer: 'keyword', filters: ['lowercase'] };

const INDEXED_AS: Readonly<Record<string, Indexing['type']>> = {
  text: 'text',
  match_only_text: 'text',
  keyword: 'keyword',
  constant_keyword: 'keyword',
};

const objectAt = (parent: Json | undefined, key: string): JsonObject | undefined => {
  const value = isObject(parent) ? member(parent, key) : undefined;
  return isObject(value) ? value : undefined;
};

/** Reads the indexing of a mapping's fields, and notes what in it does not run here. */
export class IndexingReader {
  /** The fields that use each analyzer or normalizer which does not run here, under a phrase that names it. */
  readonly unsupported = new Map<string, string[]>();
  readonly #analysis?: JsonObject;

  constructor(settings: Json | undefined) {
    this.#analysis = objectAt(settings, 'analysis') ?? objectAt(objectAt(settings, 'index'), 'analysis');
  }

  read(definition: Json | undefined, path: string): Indexing | undefined {
    if (!isObject(definition)) return undefined;
    const type = member(INDEXED_AS, String(definition.type)) as Indexing['type'] | undefined;
    if (!type) return undefined;
    const subFields = new Map<string, Indexing>();
    for (const [name, child] of Object.entries(objectAt(definition, 'fields') ?? {})) {
      const indexing = this.read(isObject(child) ? { ...child, fields: null } : child, `${path}.${name}`);
      if (indexing) subFields.set(name, indexing);
      else this.#note('a sub-field that is neither text nor keyword', `${path}.${name}`);
    }
    if (type === 'keyword') {
      const limit = Number(definition.ignore_above ?? Number.NaN);
      const analysis = this.#named('normalizer', definition.normalizer, path);
      return { type, analysis, ignoreAbove: limit >= 0 ? limit : undefined, subFields };
    }
    const { analyzer, search_analyzer: searchAnalyzer, search_quote_analyzer: quoteAnalyzer } = definition;
    const ifDefined = (name: string): string | undefined => this.#definitionOf('analyzer', name) && name;
    if (quoteAnalyzer) this.#note('search_quote_analyzer', path);
    return {
      type,
      analysis: this.#named('analyzer', analyzer ?? ifDefined('default'), path),
      searchAnalysis: this.#named('analyzer', searchAnalyzer ?? (analyzer ? null : ifDefined('default_search')), path),
      subFields,
    };
  }

  #definitionOf(kind: string, name: string): JsonObject | undefined {
    return objectAt(objectAt(this.#analysis, kind), name);
  }

  #named(kind: 'analyzer' | 'normalizer', name: Json | undefined, path: string): Analysis | undefined {
    if (typeof name !== 'string') return undefined;
    const definition = this.#definitionOf(kind, name);
    const builtIn = kind === 'analyzer' ? BUILT_IN_ANALYZERS.get(name) : name === 'lowercase' ? LOWERCASE : undefined;
    const analysis = definition ? this.#custom(name, definition) : builtIn;
    if (!analysis) this.#note(`the ${kind} ${name}`, path);
    return analysis;
  }

  #custom(name: string, { type = 'custom', ...parts }: JsonObject): Analysis | undefined {
    if (type !== 'custom') return Object.keys(parts).length === 0 ? BUILT_IN_ANALYZERS.get(String(type)) : undefined;
    const { tokenizer: wanted = 'keyword', filter = [], char_filter: charFilters = [] } = parts;
    // The settings may give a built-in name a meaning of their own.
    const known = <Name extends string>(names: readonly Name[], kind: string, part: Json): Name | undefined =>
      names.find((one) => one === part && !this.#definitionOf(kind, one));
    const tokenizer = known(TOKENIZERS, 'tokenizer', wanted);
    const filters = [filter].flat().map((part) => known(FILTERS, 'filter', part));
    const isKnown = tokenizer && [charFilters].flat().length === 0 && filters.every((part) => part !== undefined);
    return isKnown ? { name, tokenizer, filters, isCustom: true } : undefined;
  }

  #note(what: string, path: string): void {
    const paths = this.unsupported.get(what) ?? [];
    if (paths.at(-1) !== path) paths.push(path);
    this.unsupported.set(what, paths);
  }
}
