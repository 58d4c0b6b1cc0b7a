import { replacing } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import { isTemporal } from '../../../values/types.ts';
import { selectRows } from '../../expressions/logic.ts';
import { isText, phraseQuery, rangeQuery } from '../../search/field-queries.ts';
import { matcher } from '../../search/matcher.ts';
import type { IndexedField, MaybeQuery } from '../../search/query.ts';
import { unescaped } from '../../search/query-string-lexer.ts';
import { relevanceFunctions } from '../../search/relevance/functions.ts';
import { type SearchLeaf, searchLeaves } from '../../search/search-expression.ts';
import { sourceOf } from '../../search/source.ts';
import type { BoundStage, InspectedQuery } from '../bound.ts';
import type { Difference, Rule, RuleFinding } from '../difference.ts';
import { allOf, eachCall, eachStage, textOf } from '../matchers.ts';

/** One word, number or string of a search. */
interface TermSite extends SearchLeaf {
  readonly term: Ast.SearchTerm;
  /** The comparison's operator. A list has `=`, and a term without a field has none. */
  readonly operator?: Ast.ComparisonOperator;
  readonly field?: IndexedField;
  readonly isQuoted: boolean;
  readonly stage: BoundStage;
}

function eachTerm(check: (site: TermSite, query: InspectedQuery) => RuleFinding | false | undefined): Rule {
  return eachStage('search', ['search'], (stage, query) =>
    (stage.node.filter ? searchLeaves(stage.node.filter) : []).flatMap((leaf) => {
      const { node, terms } = leaf;
      if (node.kind === 'time') return [];
      const operator = node.kind === 'term' ? undefined : node.kind === 'in' ? '=' : node.operator;
      const field = node.kind === 'term' ? undefined : sourceOf(stage.output)?.fields.get(node.field.name);
      return terms.map((term) =>
        check({ ...leaf, term, operator, field, isQuoted: /["']/.test(query.text[term.from]), stage }, query),
      );
    }),
  );
}

const isRange = (operator: string | undefined): operator is '<' | '<=' | '>' | '>=' => /^[<>]/.test(operator ?? '');
const hasWildcard = (text: string): boolean => /[*?]/.test(text.replace(/\\./gs, ''));
const BEYOND_LATIN_1 = /[\u0100-\uffff]/g;
/** The texts that these rules read hold no `now`. */
const LENIENT = { now: 0, lenient(): void {} };

/** A term that finds nothing on a cluster matters only if it found a row here, or if it takes rows away. */
function whenFound({ stage, isNegated, operator }: TermSite, found: MaybeQuery): RuleFinding['when'] {
  if (isNegated || operator === '!=' || !found) return true;
  return { rows: stage.outputRows, test: (batch) => selectRows(matcher(found), batch).length > 0 };
}

export const searchDifferences: readonly Difference[] = [
  {
    id: 'search-time-with-space',
    effect: 'differs',
    cluster: "A cluster's search does not read a time with a space in it, and finds no rows by it.",
    advice: 'Write a `T` between the date and the time.',
    sample: 'source=weblogs @timestamp>="2025-03-11 12:00:00" | stats count()',
    rule: eachTerm((site, query) => {
      const { term, field, operator, stage } = site;
      if (!field || !isTemporal(field.value.type) || !/^\d{4}-\d\d-\d\d \d/.test(term.text)) return false;
      // A mapping's own format may have the space, and then only a range goes wrong.
      const formats = stage.output.find(field.name)?.index?.dateFormats ?? [];
      if (!isRange(operator) && formats.some((format) => format.includes(' '))) return false;
      const found = isRange(operator)
        ? rangeQuery(field, [{ operator, text: term.text }], LENIENT)
        : phraseQuery(field, term.text, LENIENT);
      const fix = formats.length === 0 && replacing(term, textOf(query, term).replace(' ', 'T').replace(' ', ''));
      return { at: term, when: whenFound(site, found), ...fix };
    }),
  },
  {
    id: 'search-range-bound',
    effect: 'differs',
    cluster: "A cluster's search loses a bound that has a space, a `*` or a `?` in it, and finds other rows.",
    advice: 'Compare in `where`.',
    sample: 'source=tickets owner<"Mia Berg" | stats count()',
    rule: eachTerm(
      ({ term, field, operator }) =>
        field &&
        isText(field) &&
        isRange(operator) &&
        (term.text.includes(' ') || hasWildcard(term.text)) && { at: term },
    ),
  },
  {
    id: 'search-negative-number',
    effect: 'fails',
    cluster: "A cluster's search takes this minus sign for NOT, and fails or finds other rows.",
    advice: 'Put the number in quotes.',
    sample: 'source=tickets balance=-5 | stats count()',
    rule: eachTerm(
      ({ term, operator, isQuoted }) =>
        !isQuoted &&
        !isRange(operator) &&
        term.text.startsWith('-') && { at: term, ...replacing(term, `"${term.text}"`) },
    ),
  },
  {
    id: 'search-angle-bracket',
    effect: 'differs',
    cluster: "A cluster's search reads a leading `<` or `>` as a comparison, even inside quotes, and finds other rows.",
    advice: 'Leave it out, since it is no part of a word.',
    sample: 'source=tickets "<printer>" | stats count()',
    rule: eachTerm(
      ({ term, operator }, query) =>
        !operator &&
        /^[<>][^ ]+$/.test(term.text) && { at: term, ...replacing(term, textOf(query, term).replace(/[<>]+/, '')) },
    ),
  },
  {
    id: 'search-beyond-latin-1',
    effect: 'fails',
    cluster: 'A cluster fails on a search for characters beyond Latin-1, such as Greek, Chinese or `€`.',
    advice: 'The search command and `query_string` take them as escapes, such as `\\u20ac`.',
    sample: 'source=tickets summary="принтер" | stats count()',
    rule: allOf(
      eachTerm(({ term }, query) => {
        const typed = textOf(query, term);
        const escaped = typed.replace(
          BEYOND_LATIN_1,
          (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
        );
        // Only a prefix keeps its escapes among wildcards.
        return (
          escaped !== typed && { at: term, ...(!hasWildcard(term.text.replace(/\*$/, '')) && replacing(term, escaped)) }
        );
      }),
      eachCall(
        relevanceFunctions.map(({ name }) => name),
        ({ node }) =>
          node.args.map((arg) => arg.kind === 'literal' && arg.text.search(BEYOND_LATIN_1) >= 0 && { at: arg }),
      ),
    ),
  },
  {
    id: 'search-quoted-value',
    effect: 'differs',
    since: '3.9',
    cluster: 'From 3.9, a cluster looks for this value as a phrase. Here, as in 3.8, any one of its words is enough.',
    advice: 'Write the words with spaces between them, which makes a phrase in both.',
    sample: { query: 'source=tickets summary="printer=jam" | stats count()', options: { version: '3.9' } },
    rule: eachTerm(({ term, field, operator, isQuoted }) => {
      if (
        !field ||
        field.isKeyword ||
        !isQuoted ||
        isRange(operator) ||
        term.text.includes(' ') ||
        hasWildcard(term.text)
      )
        return false;
      const text = unescaped(term.text);
      const words = field.searchAnalyzer.tokens(text).map(({ from, to }) => text.slice(from, to));
      return (
        words.length > 1 && { at: term, ...(!/["\\]/.test(words.join('')) && replacing(term, `"${words.join(' ')}"`)) }
      );
    }),
  },
  {
    id: 'search-wildcard-with-space',
    effect: 'differs',
    since: '3.9',
    cluster:
      'From 3.9, wildcards work in a value with a space, if the field is a keyword. Here, as in 3.8, they are ordinary characters.',
    advice: '`like` in `where` has wildcards in both.',
    sample: { query: 'source=tickets owner="Mia B*" | stats count()', options: { version: '3.9' } },
    rule: eachTerm(({ term, field, operator }) => {
      const isKeyword = field?.isKeyword && isText(field) && field.name === field.storedAs;
      return isKeyword && !isRange(operator) && term.text.includes(' ') && hasWildcard(term.text) && { at: term };
    }),
  },
];
