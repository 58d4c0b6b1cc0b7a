// A cluster writes a search expression out as a query string, so its terms mean what they would mean there.
import { at, PplError, replacing } from '../../common/errors.ts';
import type * as Ast from '../../language/ast/index.ts';
import { relativeTime } from '../../values/relative-time.ts';
import { instantOfMillis } from '../../values/temporal.ts';
import type { Binder } from '../binder/binder.ts';
import { compare } from '../expressions/comparison.ts';
import { constant } from '../expressions/expression.ts';
import { forAny } from '../expressions/multi-valued.ts';
import { existsQuery } from './field-queries.ts';
import { type Targets, targetsOf } from './multi-field.ts';
import { bool, condition, joined, type MaybeQuery, NOTHING, negated, present, type TextQuery } from './query.ts';
import { parseQueryString, type QueryStringOptions, rangeIn } from './query-string.ts';
import { unescaped } from './query-string-lexer.ts';
import { originOf, type SearchSource } from './source.ts';

export interface SearchLeaf {
  readonly node: Ast.SearchTerm | Ast.SearchComparison | Ast.SearchIn | Ast.SearchTime;
  readonly terms: readonly Ast.SearchTerm[];
  readonly isNegated: boolean;
}

/**
 * Builds the query for one term. Wildcards and backslashes keep their meaning, and a value with a space is a phrase.
 */
function termQuery(term: Ast.SearchTerm, targets: Targets, options: QueryStringOptions): MaybeQuery {
  if (term.text === '') {
    throw new PplError('ARGUMENT', "A search cannot look for empty text. Use | where field = ''.", term);
  }
  const text = term.text.replace(/\\.|([-+&|!(){}[\]^"~:/])/gs, (pair, special) => (special ? `\\${special}` : pair));
  return at(term, () => parseQueryString(text.includes(' ') ? `"${text}"` : text, targets, options));
}

/** Resolves a name to the fields to search. An unknown field matches nothing, as on a cluster. */
export function searchedFields(node: Ast.Name, source: SearchSource, binder: Binder): Targets {
  const { scope } = source.scan;
  const qualified = scope.find(node.name);
  const fields = source.named((qualified && originOf(qualified.value)?.field.name) ?? node.name);
  if (fields.length === 0) {
    const error = scope.notFound(node);
    binder.warn('UNKNOWN_FIELD', `${error.message} As on a cluster, it matches no row.`, error);
  }
  return targetsOf(fields);
}

/** Warns of a word that ends at a `?`, which is a wildcard only inside quotes. */
function checkQuestionMark({ from, to }: Ast.SearchTerm, binder: Binder): void {
  if (binder.text[to - 1] !== '?' || binder.text[from - 1] === '?') return;
  const word = binder.text.slice(from, to) + /^[\w*?-]*/.exec(binder.text.slice(to))?.[0];
  const range = { from, to: from + word.length };
  const message = `As on a cluster, a ? outside quotes is dropped, and splits the word. For a wildcard, write "${word}".`;
  binder.warn('NO_EFFECT', message, { ...range, ...replacing(range, `"${word}"`) });
}

/** Lists the parts of a search that look for something, each with whether a NOT stands above it. */
export function searchLeaves(node: Ast.SearchExpression, isNegated = false): SearchLeaf[] {
  if (node.kind === 'not') return searchLeaves(node.operand, true);
  if ('operands' in node) return node.operands.flatMap((operand) => searchLeaves(operand, isNegated));
  return [{ node, isNegated, terms: node.kind === 'term' ? [node] : node.kind === 'in' ? node.values : [node.value] }];
}

export function bindSearch(root: Ast.SearchExpression, source: SearchSource, binder: Binder): TextQuery {
  for (const { terms } of searchLeaves(root)) for (const term of terms) checkQuestionMark(term, binder);
  const everywhere = targetsOf(source.named('*'));
  const silentOptions: QueryStringOptions = { source, now: binder.now, lenient() {} };
  const warningOptions: QueryStringOptions = {
    ...silentOptions,
    lenient: (problem) => binder.warn('NO_EFFECT', `${problem} As on a cluster, it matches no row.`),
  };

  function timeQuery({ bound, value, from }: Ast.SearchTime): TextQuery {
    const time = /^\d+(\.\d+)?$/.test(value.text)
      ? instantOfMillis(Number(`${value.text}e3`))
      : at(value, () => relativeTime(value.text, binder.now, bound === 'latest'));
    if (time === undefined) throw new PplError('ARGUMENT', 'This is past the year 9999. Count in seconds.', value);
    const [field] = searchedFields({ name: '@timestamp', from, to: value.to }, source, binder).keys();
    if (field && field.value.type !== 'timestamp')
      warningOptions.lenient?.(`${bound} needs @timestamp to be a timestamp.`);
    if (field?.value.type !== 'timestamp') return NOTHING;
    const limit = constant(time, 'timestamp');
    return condition(forAny(field.value, (one) => compare(bound === 'latest' ? '<=' : '>=', one, limit)));
  }

  function comparison({ field, operator, value }: Ast.SearchComparison): MaybeQuery {
    const targets = searchedFields(field, source, binder);
    if (operator !== '=' && operator !== '!=') {
      return at(value, () => rangeIn(targets, [{ operator, text: unescaped(value.text) }], warningOptions));
    }
    const equal = termQuery(value, targets, warningOptions);
    if (operator === '=') return equal;
    const exists = joined('or', [...targets.keys()].map(existsQuery)) ?? NOTHING;
    return bool({ must: [exists], mustNot: present([equal]) });
  }

  /** Binds an OR. In a query string, NOT removes rows from what precedes it, even after an OR. */
  function either(operands: readonly Ast.SearchExpression[]): MaybeQuery {
    let [should, mustNot]: MaybeQuery[][] = [[], []];
    const soFar = (): MaybeQuery =>
      present(mustNot).length > 0 ? bool({ should: present(should), mustNot: present(mustNot) }) : joined('or', should);
    for (const [index, operand] of operands.entries()) {
      if (operand.kind === 'not' && !operand.parenthesized) {
        const advice = 'To add the rows that do not match, put it in parentheses: a OR (NOT b).';
        binder.warn('NO_EFFECT', `As on a cluster, a NOT beside an OR only takes rows away. ${advice}`);
        mustNot.push(bind(operand.operand));
      } else {
        if (index > 1 && mustNot.length > 0) [should, mustNot] = [[soFar()], []];
        should.push(bind(operand));
      }
    }
    return soFar();
  }

  function bind(node: Ast.SearchExpression): MaybeQuery {
    switch (node.kind) {
      case 'and':
        return joined('and', node.operands.map(bind));
      case 'or':
        return either(node.operands);
      case 'not': {
        const operand = bind(node.operand);
        return operand && negated(operand);
      }
      case 'term':
        return termQuery(node, everywhere, silentOptions);
      case 'time':
        return timeQuery(node);
      case 'comparison':
        return comparison(node);
      case 'in': {
        const targets = searchedFields(node.field, source, binder);
        const choices = node.values.map((value) => termQuery(value, targets, warningOptions));
        return joined('or', choices);
      }
    }
  }
  return bind(root) ?? NOTHING;
}
