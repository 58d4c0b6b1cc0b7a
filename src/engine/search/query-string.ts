// Lucene's query syntax, as `query_string` reads it.
import { PplError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import type { Analyzer } from '../../text/analysis/analyzer.ts';
import {
  autoFuzziness,
  existsQuery,
  fuzzyQuery,
  phraseQuery,
  prefixQuery,
  rangeQuery,
  regexpQuery,
  wildcardQuery,
  withMinimum,
} from './field-queries.ts';
import { inAnyField, type MultiFieldOptions, multiMatchQuery, type Targets, targetsOf } from './multi-field.ts';
import { bool, boosted, EVERYTHING, type MaybeQuery, type TextQuery } from './query.ts';
import { type Lexeme, lex, malformed, unescaped } from './query-string-lexer.ts';
import type { SearchSource } from './source.ts';
import type { Bound } from './values.ts';

export interface QueryStringOptions extends MultiFieldOptions {
  readonly source: SearchSource;
  readonly quoteAnalyzer?: Analyzer;
  readonly quoteSuffix?: string;
  /** Whether the call searches every field, in which case `>5` is a range in all of them. */
  readonly searchesEverything?: boolean;
  readonly forbidLeadingWildcard?: boolean;
}

type Occur = 'must' | 'should' | 'mustNot';

export function checkDepth(depth: number): void {
  if (depth > LIMITS.queryDepth) {
    throw new PplError('LIMIT', `The search text is nested more than ${LIMITS.queryDepth} deep.`);
  }
}

/** Builds the phrase query for quoted text, which may have its own analyzer and its own variant of each field. */
export function quotedQuery(targets: Targets, text: string, options: QueryStringOptions): MaybeQuery {
  const { source, quoteSuffix = '', quoteAnalyzer: analyzer = options.analyzer } = options;
  const exact = new Map([...targets].map(([f, boost]) => [source.fields.get(f.name + quoteSuffix) ?? f, boost]));
  return inAnyField(exact, phraseQuery, text, { ...options, analyzer });
}

export function rangeIn(targets: Targets, bounds: readonly Bound[], options: MultiFieldOptions): MaybeQuery {
  return inAnyField(targets, (field) => rangeQuery(field, bounds, options), '', options);
}

function boundsOf({ text, low = '*', high = '*' }: Lexeme): Bound[] {
  const bounds: Bound[] = [
    { operator: text.startsWith('[') ? '>=' : '>', text: low },
    { operator: text.endsWith(']') ? '<=' : '<', text: high },
  ];
  return bounds
    .filter((bound) => bound.text !== '*')
    .map((bound) => ({ ...bound, text: unescaped(bound.text.replace(/^"(.*)"$/s, '$1')) }));
}

class QueryStringParser {
  readonly #query: string;
  readonly #options: QueryStringOptions;
  readonly #defaults: Targets;
  readonly #lexemes: Lexeme[];
  #index = 0;

  constructor(query: string, defaults: Targets, options: QueryStringOptions) {
    this.#query = query;
    this.#defaults = defaults;
    this.#options = options;
    this.#lexemes = lex(query);
  }

  /**
   * Parses a list of clauses. AND and OR have no precedence: each only makes its two neighbours required or optional.
   */
  clauses(field: string | undefined, depth: number): MaybeQuery {
    checkDepth(depth);
    const usual = this.#options.operator === 'and' ? 'must' : 'should';
    const clauses: { role: Occur; query: TextQuery }[] = [];
    const start = this.#index;
    do {
      const conjunction = this.#index > start ? (this.#take('and') ?? this.#take('or'))?.kind : undefined;
      const modifier = (this.#take('not') ?? this.#take('plus'))?.kind;
      const last = clauses.at(-1);
      if (last && last.role !== 'mustNot' && conjunction === 'and') last.role = 'must';
      if (last && last.role !== 'mustNot' && conjunction === 'or' && usual === 'must') last.role = 'should';
      const words = conjunction || modifier ? undefined : this.#plainWords();
      const query = words ? this.#text(field, words) : this.#clause(field, depth);
      const isRequired = conjunction === 'and' || (modifier === 'plus' && (usual === 'should' || !conjunction));
      const role = modifier === 'not' ? 'mustNot' : isRequired ? 'must' : conjunction ? 'should' : usual;
      const parts = words && query?.kind === 'bool' ? [...query.must, ...query.should] : query ? [query] : [];
      for (const part of parts) clauses.push({ role, query: part });
    } while (!this.#sees(0, 'end', 'close'));
    if (!this.#take(depth > 0 ? 'close' : 'end')) throw malformed(this.#query, 'has a parenthesis without its partner');
    const isSigned = this.#lexemes[start].kind === 'plus' || clauses[0]?.role === 'mustNot';
    if (clauses.length <= (isSigned ? 0 : 1)) return clauses[0]?.query;
    const having = (role: Occur): TextQuery[] => clauses.filter((one) => one.role === role).map((one) => one.query);
    return bool({ must: having('must'), should: having('should'), mustNot: having('mustNot') });
  }

  #sees(ahead: number, ...kinds: Lexeme['kind'][]): boolean {
    return kinds.includes(this.#lexemes[this.#index + ahead]?.kind);
  }

  #take(kind: Lexeme['kind']): Lexeme | undefined {
    return this.#sees(0, kind) ? this.#lexemes[this.#index++] : undefined;
  }

  /** Takes a run of words without operators as one text, so that a keyword field sees them as one value. */
  #plainWords(): string | undefined {
    let count = 0;
    while (this.#sees(count, 'term') && !this.#sees(count + 1, 'colon', 'tilde', 'boost', 'and', 'or')) count++;
    if (count < 2) return undefined;
    this.#index += count;
    const words = this.#lexemes.slice(this.#index - count, this.#index);
    return words.map(({ text }) => unescaped(text)).join(' ');
  }

  #clause(inherited: string | undefined, depth: number): MaybeQuery {
    let field = inherited;
    if (this.#sees(0, 'term', 'wildcard') && this.#sees(1, 'colon')) {
      field = unescaped(this.#lexemes[this.#index].text);
      this.#index += 2;
    }
    const lexeme = this.#lexemes[this.#index++];
    const group = lexeme.kind === 'open' ? this.clauses(field, depth + 1) : undefined;
    const [early, boost, late] = [this.#take('tilde'), this.#take('boost'), this.#take('tilde')];
    const query = lexeme.kind === 'open' ? group : this.#leaf(field, lexeme, (early ?? late)?.text.slice(1));
    return boosted(query, boost && Number(boost.text.slice(1)));
  }

  #targets(field: string | undefined): Targets {
    return field === undefined ? this.#defaults : targetsOf(this.#options.source.named(field));
  }

  #text(field: string | undefined, text: string): MaybeQuery {
    const options = this.#options;
    if (field === '_exists_') return inAnyField(this.#targets(text), existsQuery, text, options);
    const [, operator, bound] = /^([<>]=?)(.+)$/s.exec(text) ?? [];
    if ((field || options.searchesEverything) && operator)
      return rangeIn(this.#targets(field), [{ operator, text: bound } as Bound], options);
    return multiMatchQuery(this.#targets(field), text, { ...options, fuzziness: undefined, minimum: undefined });
  }

  #wildcard(field: string | undefined, text: string): MaybeQuery {
    const options = this.#options;
    const targets = this.#targets(field);
    if (text === '*') {
      return targets.size === options.source.named('*').length && targets.size > 1
        ? EVERYTHING
        : inAnyField(targets, existsQuery, text, options);
    }
    if (options.forbidLeadingWildcard && /^[*?]/.test(text)) {
      throw new PplError('ARGUMENT', `${text} begins with a wildcard, which allow_leading_wildcard=false forbids.`);
    }
    return /^(?:\\.|[^*?\\])+\*$/s.test(text)
      ? inAnyField(targets, prefixQuery, unescaped(text.slice(0, -1)), { ...options, minimum: undefined })
      : inAnyField(targets, wildcardQuery, text, options);
  }

  #leaf(field: string | undefined, lexeme: Lexeme, tilde: string | undefined): MaybeQuery {
    const options = this.#options;
    const { kind, text } = lexeme;
    switch (kind) {
      case 'term':
      case 'bare': {
        if (tilde === undefined) return this.#text(field, unescaped(text));
        if (!/^[012]?$/.test(tilde)) throw malformed(this.#query, `asks for ${tilde} edits, where 0, 1 or 2 can be`);
        const fuzziness = tilde ? () => Number(tilde) : (options.fuzziness ?? autoFuzziness());
        return inAnyField(this.#targets(field), fuzzyQuery, unescaped(text), { ...options, fuzziness });
      }
      case 'phrase': {
        const slop = tilde ? Math.floor(Number(tilde)) : options.slop;
        const phrase = unescaped(text.slice(1, -1));
        if (field === '_exists_') return this.#text(field, phrase);
        return quotedQuery(this.#targets(field), phrase, { ...options, slop });
      }
      case 'wildcard':
        return this.#wildcard(field, text);
      case 'regexp':
        return inAnyField(this.#targets(field), regexpQuery, text.slice(1, -1), options);
      case 'range':
        return rangeIn(this.#targets(field), boundsOf(lexeme), options);
      default:
        throw malformed(this.#query, kind === 'end' ? 'ends where a term should follow' : `has a misplaced ${text}`);
    }
  }
}

export function parseQueryString(query: string, defaults: Targets, options: QueryStringOptions): MaybeQuery {
  if (query.trim() === '') return undefined;
  return withMinimum(new QueryStringParser(query, defaults, options).clauses(undefined, 0), options.minimum);
}
